//! Small helpers for the engine's tree.

use autosar_data::{Attribute, AttributeName, AutosarModel, CharacterData, Element, ElementContent, ElementName};
use smallvec::SmallVec;

pub type Attributes = SmallVec<[Attribute; 1]>;

#[inline]
pub fn elements_in(content: &[ElementContent]) -> impl Iterator<Item = &Element> {
    content.iter().filter_map(|item| if let ElementContent::Element(child) = item { Some(child) } else { None })
}

/// The text that some content starts with.
#[inline]
pub fn plain_text(content: &[ElementContent]) -> Option<&str> {
    if let Some(ElementContent::CharacterData(CharacterData::String(text))) = content.first() {
        Some(text)
    } else {
        None
    }
}

/// The sub-elements, as they are now.
pub fn children(parent: &Element) -> impl DoubleEndedIterator<Item = Element> + '_ {
    (0..parent.content_item_count()).filter_map(|position| parent.get_sub_element_at(position))
}

/// Visits an element and all below it, in document order. The visitor may edit them.
pub fn visit(element: &Element, visitor: &mut impl FnMut(&Element)) {
    visitor(element);
    children(element).for_each(|child| visit(&child, visitor));
}

/// Like `visit`, and quicker, for a visitor that edits nothing.
pub fn inspect_all(element: &Element, visitor: &mut impl FnMut(&Element)) {
    visitor(element);
    elements_in(&element.inspect().content).for_each(|child| inspect_all(child, visitor));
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

pub fn is_in_model(element: &Element, model: &AutosarModel) -> bool {
    element.model().is_ok_and(|own| own == *model)
}

/// An element of the same kind as `like` that belongs to no model. The engine's copies need a model, and leave out what
/// its release lacks.
pub fn detached(
    like: &Element,
    attributes: Attributes,
    comment: Option<String>,
    content: Vec<ElementContent>,
) -> Element {
    let element = Element::new_unchecked(like.element_name(), like.element_type(), attributes, comment);
    element.extend_unchecked(false, content.into_iter(), None);
    element
}

pub fn detached_copy(element: &Element) -> Element {
    let copy_item = |item| match item {
        ElementContent::Element(child) => ElementContent::Element(detached_copy(&child)),
        text => text,
    };
    detached(element, element.attributes().collect(), element.comment(), element.content().map(copy_item).collect())
}

/// Sets the text of an element that belongs to no model, which the engine refuses to edit.
pub fn set_detached_text(element: &Element, text: String) {
    element.extend_unchecked(true, [ElementContent::CharacterData(text.into())].into_iter(), None);
}

/// Gives an element its own sub-elements in another order.
pub fn reorder(list: &Element, entries: Vec<Element>) {
    list.extend_unchecked(true, entries.into_iter().map(ElementContent::Element), list.model().ok().as_ref());
}
