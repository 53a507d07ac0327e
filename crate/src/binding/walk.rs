//! Iteration. JavaScript keeps the position, so an abandoned iterator costs nothing here, and each step sees the tree
//! as it is now, as the engine's own iterators do.

use super::handles::{Handles, kind_index};
use super::reply::Words;
use crate::model::Holding;
use crate::schema::holds_text;
use crate::tree::inspect_all;
use autosar_data::{ArxmlFile, Element, ElementContent, ElementName, WeakElement};
use rustc_hash::FxHashSet;

/// An element as JavaScript gets it in a batch: its number, its kind and depth, and the position after it in its parent.
#[inline]
fn step(handles: &mut Handles, element: &Element, depth: usize, next_position: usize) -> [u32; 3] {
    [handles.number(element), kind_index(element) | (depth as u32) << 16, next_position as u32]
}

/// The first sub-element from a position on, which then is the one after it.
#[inline]
fn next_child(parent: &Element, position: &mut usize) -> Option<Element> {
    parent.inspect().content.get(*position..)?.iter().find_map(|item| {
        *position += 1;
        item.unwrap_element()
    })
}

/// The references that are still in the tree, as steps.
pub fn in_document_order(handles: &mut Handles, root: &Element, references: Vec<WeakElement>) -> Words {
    let (wanted, mut steps) = (FxHashSet::from_iter(references), Vec::new());
    if !wanted.is_empty() {
        inspect_all(root, &mut |element| {
            if element.is_reference() && wanted.contains(&element.downgrade()) {
                steps.push(step(handles, element, 0, 0));
            }
        });
    }
    Words(steps.into_flattened())
}

calls! {
    // Goes on with a depth-first walk. `path` and `positions` are the open elements, the outermost at depth `base`, and
    // where each goes on.
    fn walk(open, _: (), path: Vec<Element>, positions: Vec<usize>, base: usize, max_depth: usize, file: Option<ArxmlFile>, limit: usize) {
        let resume = |(element, position)| {
            let is_all = file.as_ref().is_none_or(|file| Holding::of(&element, file) == Holding::All);
            (element, position, if is_all { Holding::All } else { Holding::Shared })
        };
        let mut stack: Vec<(Element, usize, Holding)> = path.into_iter().zip(positions).map(resume).collect();
        let mut found = Vec::with_capacity(3 * limit);
        while found.len() < 3 * limit {
            let depth = base + stack.len();
            let Some((parent, position, parent_holding)) = stack.last_mut() else { break };
            let Some(child) = next_child(parent, position).filter(|_| max_depth == 0 || depth <= max_depth) else {
                stack.pop();
                continue;
            };
            let held = file.as_ref().map_or(Holding::All, |file| parent_holding.of_child(&child, file));
            if held != Holding::No {
                found.extend(step(&mut open.handles, &child, depth, *position));
                stack.push((child, 0, held));
            }
        }
        Words(found)
    }

    fn element_content_at(_, this: Element, position: usize) {
        this.get_sub_element_at(position).map(ElementContent::Element).or_else(|| {
            (position < this.content_item_count() && holds_text(this.element_type())).then(|| this.content().nth(position))?
        })
    }

    fn element_attribute_at(_, this: Element, position: usize) {
        this.attributes().nth(position).map(|attribute| (attribute.attrname, attribute.content))
    }

    // Entries of the path index: the steps, each with the position after it; their paths in a row; and where each ends.
    fn model_identifiables(open, _: (), start: usize, limit: usize) {
        let index = &open.model.engine.inspect().identifiables;
        let entries = (start..index.len()).filter_map(|at| index.get_index(at).and_then(|(path, weak)| Some((at, path, weak.upgrade()?))));
        let (mut steps, mut paths, mut ends, mut end) = (Vec::new(), String::new(), Vec::new(), 0);
        for (at, path, element) in entries.take(limit) {
            steps.extend(step(&mut open.handles, &element, 0, at + 1));
            paths.push_str(path);
            end += if path.is_ascii() { path.len() } else { path.encode_utf16().count() };
            ends.push(end as u32);
        }
        (Words(steps), paths, Words(ends))
    }

    fn element_find_all(_, this: Element, name: ElementName) {
        let mut found = Vec::new();
        inspect_all(&this, &mut |element| found.extend((element.element_name() == name).then(|| element.clone())));
        found
    }
}
