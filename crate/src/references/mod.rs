//! References wherever they stand: in the tree, in a file's own version of an element, and in foreign content.
//!
//! The engine knows only those in the tree, and of the relative ones only those whose base has a `PACKAGE-REF`.

mod bases;
mod concerned;
pub mod follow;
pub mod foreign;
pub mod hidden;

use crate::tree::{attribute_text, text};
use autosar_data::{AttributeName, Element};

/// A reference as it is written.
#[derive(Clone, PartialEq)]
pub struct Spelling {
    pub path: String,
    pub base: Option<String>,
}

impl Spelling {
    /// Nothing, unless the element is a reference with a path.
    fn of(element: &Element) -> Option<Self> {
        let path = element.is_reference().then(|| text(element))?.filter(|path| !path.is_empty())?;
        Some(Self { path, base: attribute_text(element, AttributeName::Base) })
    }

    fn is_absolute(&self) -> bool {
        self.base.is_none() && self.path.starts_with('/')
    }
}
