//! Finds a sub-element by its name through the index of paths, so that a long list takes no longer than a short one.

use super::Model;
use super::edit::is_child;
use crate::tree::{children, nearest_path};
use autosar_data::{Element, ElementName};

/// Up to this length, a look at each entry is quicker than making a path.
const SHORT_LIST: usize = 8;

pub enum Lookup {
    Found(Element),
    Absent,
    /// Several elements may have the path, and the index has only one.
    Unknown,
}

impl Model {
    pub(crate) fn named_child(&self, parent: &Element, name: &str) -> Lookup {
        let path = format!("{}/{name}", nearest_path(parent).unwrap_or_default());
        match self.engine.get_element_by_path(&path) {
            _ if self.may_be_variant(&path) || name.contains('/') => Lookup::Unknown,
            Some(found) if is_child(parent, &found) => Lookup::Found(found),
            Some(_) => Lookup::Unknown,
            None if self.has_unindexed_names => Lookup::Unknown,
            None => Lookup::Absent,
        }
    }

    /// To be called before a `SHORT-NAME` gets a text by another way than a rename. The engine's index
    /// follows only a plain change of the text.
    pub(super) fn note_raw_name(&mut self, short_name: &Element) {
        if short_name.element_name() == ElementName::ShortName {
            let is_plain = short_name.character_data().is_some()
                && nearest_path(short_name).is_some_and(|path| !self.may_be_variant(&path));
            self.has_unindexed_names |= !is_plain;
        }
    }

    /// The first sub-element with a name, and of a kind if one is given.
    pub fn get_named(&self, parent: &Element, kind: Option<ElementName>, name: &str) -> Option<Element> {
        let is_of_kind = |child: &Element| kind.is_none_or(|kind| child.element_name() == kind);
        let is_indexed = parent.content_item_count() > SHORT_LIST && parent.model().is_ok();
        match if is_indexed { self.named_child(parent, name) } else { Lookup::Unknown } {
            Lookup::Found(found) if found.item_name().as_deref() == Some(name) => Some(found).filter(is_of_kind),
            Lookup::Absent => None,
            _ => children(parent).filter(is_of_kind).find(|child| child.item_name().as_deref() == Some(name)),
        }
    }
}
