//! XML parsers change a carriage return in text, and any line break or tab in an attribute, unless it is written as a
//! reference. The engine keeps both spellings as the character, so we note which was which.

use crate::xml::escape::unescape;
use autosar_data::AttributeName;

#[derive(Clone)]
pub struct LiteralBreaks {
    /// Nothing, for the element's text.
    pub attribute: Option<AttributeName>,
    pub value: String,
    /// Where in the value a character stands that was written as such.
    pub offsets: Vec<usize>,
}

impl LiteralBreaks {
    pub fn in_attribute(name: AttributeName, written: &str) -> Self {
        let mut breaks = Self { attribute: Some(name), value: String::new(), offsets: Vec::new() };
        for piece in written.split_inclusive(['\n', '\t', '\r']) {
            breaks.value += &unescape(piece);
            breaks.offsets.extend(piece.ends_with(['\n', '\t', '\r']).then(|| breaks.value.len() - 1));
        }
        breaks
    }
}

/// The offsets of the literal breaks in a value, in order. An edit may have put more text around it.
pub fn literal_offsets(noted: &[LiteralBreaks], attribute: Option<AttributeName>, text: &str) -> Vec<usize> {
    let candidates = noted.iter().filter(|breaks| breaks.attribute == attribute);
    let found = candidates.filter_map(|breaks| Some((breaks, text.find(&breaks.value)?)));
    let longest = found.max_by_key(|(breaks, _)| breaks.value.len());
    longest.map(|(breaks, start)| breaks.offsets.iter().map(|offset| start + offset).collect()).unwrap_or_default()
}
