//! Whether two elements are the same: to the letter, or in meaning.

use crate::tree::{into_text, lineage};
use autosar_data::{AttributeName, CharacterData, Element, ElementContent, ElementName};
use autosar_data_specification::CharacterDataSpec;
use std::hash::{DefaultHasher, Hash, Hasher};

/// UUIDs, timestamps and checksums, on which files may disagree without a warning.
pub fn is_silent_attribute(name: AttributeName) -> bool {
    matches!(name, AttributeName::Uuid | AttributeName::T | AttributeName::S)
}

fn hash_with(feed: impl FnOnce(&mut DefaultHasher)) -> u64 {
    let mut hasher = DefaultHasher::new();
    feed(&mut hasher);
    hasher.finish()
}

fn sorted_attributes(element: &Element, counts: impl Fn(AttributeName) -> bool) -> Vec<(u16, String)> {
    let attributes = element.attributes().filter(|attribute| counts(attribute.attrname));
    let mut list: Vec<_> =
        attributes.map(|attribute| (attribute.attrname as u16, into_text(attribute.content))).collect();
    list.sort();
    list
}

/// Covers all between an element's tags.
pub fn content_hash(element: &Element) -> u64 {
    hash_with(|hasher| {
        for item in element.content() {
            match item {
                ElementContent::Element(child) => (child.comment(), exact_hash(&child)).hash(hasher),
                ElementContent::CharacterData(value) => into_text(value).hash(hasher),
            }
        }
    })
}

/// Covers all but the element's own comment.
pub fn exact_hash(element: &Element) -> u64 {
    hash_with(|hasher| {
        (element.element_name(), sorted_attributes(element, |_| true), content_hash(element)).hash(hasher)
    })
}

/// One spelling for a number or truth value, and one for a line end.
fn plain_value(element: &Element, parent: Option<ElementName>, value: CharacterData) -> String {
    if matches!(element.element_type().chardata_spec(), Some(CharacterDataSpec::Pattern { .. }))
        || parent == Some(ElementName::EcucNumericalParamValue)
    {
        let whole = value.parse_integer::<i128>().or(value.parse_bool().map(i128::from));
        if let Some(number) = whole.map(|n| n.to_string()).or_else(|| Some(value.parse_float()?.to_string())) {
            return number;
        }
    }
    into_text(value).replace("\r\n", "\n")
}

fn parent_name(element: &Element) -> Option<ElementName> {
    Some(element.parent().ok()??.element_name())
}

fn meaning_in(parent: Option<ElementName>, element: &Element) -> u64 {
    hash_with(|hasher| {
        let name = element.element_name();
        (name, sorted_attributes(element, |name| !is_silent_attribute(name))).hash(hasher);
        for item in element.content() {
            match item {
                ElementContent::Element(child) if child.element_name() == ElementName::DocRevisions => {}
                ElementContent::Element(child) => meaning_in(Some(name), &child).hash(hasher),
                ElementContent::CharacterData(CharacterData::String(text)) if text.is_empty() => {}
                ElementContent::CharacterData(value) => plain_value(element, parent, value).hash(hasher),
            }
        }
    })
}

/// Leaves out comments, silent attributes, document revisions and the spelling of values.
pub fn meaning_hash(element: &Element) -> u64 {
    meaning_in(parent_name(element), element)
}

/// `own` is a file's version of `shown`, and has no parent of its own.
pub fn same_meaning(own: &Element, shown: &Element) -> bool {
    meaning_in(parent_name(shown), own) == meaning_hash(shown)
}

/// Whether an element, or one of its attributes, only says how its file is written: in which language, and how spaces count.
pub fn is_file_metadata(element: &Element, attribute: Option<AttributeName>) -> bool {
    use ElementName::{AdminData, Autosar, Language, UsedLanguages};
    match Vec::from_iter(lineage(element).map(|step| step.element_name())).as_slice() {
        [.., Language | UsedLanguages, AdminData, Autosar] => true,
        [.., AdminData, Autosar] => attribute == Some(AttributeName::xmlSpace),
        _ => false,
    }
}
