//! Judges a file's text as a validating XML parser would with the XSD of its release. It needs no model, so it sees
//! what a load sets aside or smooths over, and what an edit has brought about.

mod attributes;
mod exceptions;
pub mod format;
mod paths;
mod report;
mod respell;
pub mod slots;
mod syntax;
mod walk;

pub use report::{Report, Violation, allowed_in};

use crate::xml::entities::expand;
use autosar_data_specification::AutosarVersion;

/// `text` is that of a file which loads. The root's namespace counts as AUTOSAR's: judging the header is the load's job.
pub fn validate(text: &str, release: AutosarVersion) -> Report {
    let expanded = expand(text).ok().flatten();
    walk::Walk::new(expanded.as_ref().map_or(text, |expanded| &expanded.0), release).run()
}
