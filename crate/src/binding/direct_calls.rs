//! What scripts ask for most often. These calls take plain numbers, and so need no request.

use super::handles::kind_index;
use super::open_model;
use super::reply::Reply;
use crate::tree::elements_in;
use autosar_data::{Element, ElementContent};
use wasm_bindgen::prelude::wasm_bindgen;

/// Where the text of an element's name is. JavaScript asks once for each kind.
#[wasm_bindgen]
pub fn element_name_address(model: u32, element: u32) -> usize {
    name_of(model, element).as_ptr().addr()
}

#[wasm_bindgen]
pub fn element_name_length(model: u32, element: u32) -> usize {
    name_of(model, element).len()
}

fn name_of(model: u32, element: u32) -> &'static str {
    open_model(model).borrow().handles.element(element).element_name().to_str()
}

/// One more than the number of the first sub-element with a name, or 0.
#[wasm_bindgen]
pub fn sub_element_named(model: u32, parent: u32, name_index: u16) -> u32 {
    let shared = open_model(model);
    let handles = &mut shared.borrow_mut().handles;
    let parent = handles.element(parent);
    let parent = parent.inspect();
    let found = elements_in(&parent.content).find(|child| child.element_name() as u16 == name_index);
    found.map_or(0, |child| handles.number(child) + 1)
}

/// The address of some words: the position of the next sub-element, whether content follows those that stand in a row
/// with it, their count, and the number and kind of each.
///
/// As the engine's iterator does, this stays on a position until it no longer finds there what it gave out last. `last`
/// is one more than the number of that, or 0.
#[wasm_bindgen]
pub fn sub_elements(model: u32, parent: u32, start: usize, last: u32, limit: usize) -> usize {
    let shared = open_model(model);
    let handles = &mut shared.borrow_mut().handles;
    let (parent, last) = (handles.element(parent), last.checked_sub(1).map(|number| handles.element(number)));
    let content = &*parent.inspect().content;
    let is_next = |item: &ElementContent| as_element(item).is_some_and(|child| Some(child) != last.as_ref());
    let first = (start..content.len()).find(|&position| is_next(&content[position])).unwrap_or(content.len());
    Reply::send_words(|words| {
        words.extend([first as u32, 0, 0]);
        for child in content[first..].iter().take(limit).map_while(as_element) {
            words.extend([handles.number(child), kind_index(child)]);
            words[2] += 1;
        }
        words[1] = u32::from(first + (words[2] as usize) < content.len());
    })
}

fn as_element(item: &ElementContent) -> Option<&Element> {
    if let ElementContent::Element(element) = item { Some(element) } else { None }
}

/// The address of a reply.
#[wasm_bindgen]
pub fn character_data(model: u32, element: u32) -> usize {
    let shared = open_model(model);
    let handles = &mut shared.borrow_mut().handles;
    let value = handles.element(element).character_data();
    Reply::send(handles, Ok(value))
}
