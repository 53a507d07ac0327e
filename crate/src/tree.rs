//! Small readers of the engine's tree.

use autosar_data::{AttributeName, CharacterData, Element, ElementName};
use std::hash::{Hash, Hasher};

/// The sub-elements, as they are now.
pub fn children(parent: &Element) -> impl DoubleEndedIterator<Item = Element> + '_ {
    (0..parent.content_item_count()).filter_map(|position| parent.get_sub_element_at(position))
}

/// Visits an element and all below it, in document order.
pub fn visit(element: &Element, visitor: &mut impl FnMut(&Element)) {
    visitor(element);
    children(element).for_each(|child| visit(&child, visitor));
}

/// The element itself and then its ancestors.
pub fn lineage(element: &Element) -> impl Iterator<Item = Element> + use<> {
    std::iter::successors(Some(element.clone()), |element| element.parent().ok().flatten())
}

/// The number of levels in a subtree.
pub fn height(element: &Element) -> usize {
    1 + children(element).map(|child| height(&child)).max().unwrap_or(0)
}

/// The identifiable elements below `element` that have no other identifiable element between it and them.
pub fn nearest_named(element: &Element, found: &mut Vec<Element>) {
    for child in children(element) {
        if child.is_identifiable() { found.push(child) } else { nearest_named(&child, found) }
    }
}

/// The path of the element, or of the nearest ancestor that has one.
pub fn nearest_path(element: &Element) -> Option<String> {
    lineage(element).find(Element::is_identifiable)?.path().ok()
}

pub fn text(element: &Element) -> Option<String> {
    element.character_data().map(into_text)
}

/// The first sub-element of a kind. A long list is not searched for a kind that it cannot have.
pub fn child(element: &Element, name: ElementName) -> Option<Element> {
    if element.content_item_count() > 200 {
        element.element_type().find_sub_element(name, u32::MAX)?;
    }
    element.get_sub_element(name)
}

pub fn child_text(element: &Element, name: ElementName) -> Option<String> {
    text(&child(element, name)?)
}

pub fn attribute_text(element: &Element, name: AttributeName) -> Option<String> {
    element.attribute_value(name).map(into_text)
}

pub fn into_text(value: CharacterData) -> String {
    match value {
        CharacterData::String(text) => text,
        other => other.to_string(),
    }
}

/// The number that the engine hashes a value by: for an element, the address of its lock.
pub fn identity(value: &impl Hash) -> u64 {
    struct Capture(u64);
    impl Hasher for Capture {
        fn finish(&self) -> u64 {
            self.0
        }
        fn write(&mut self, bytes: &[u8]) {
            self.0 = bytes.iter().fold(self.0, |value, &byte| value << 8 | u64::from(byte));
        }
        fn write_u16(&mut self, value: u16) {
            self.0 = self.0 << 16 | u64::from(value);
        }
        fn write_usize(&mut self, value: usize) {
            self.0 = value as u64;
        }
    }
    let mut capture = Capture(0);
    value.hash(&mut capture);
    capture.0
}
