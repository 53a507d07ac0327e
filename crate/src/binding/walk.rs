//! Iteration. JavaScript keeps the position, so an abandoned iterator costs nothing here, and each step sees the tree
//! as it is now, as the engine's own iterators do.

use super::handles::Handles;
use super::reply::Words;
use crate::model::Holding;
use crate::raw::{element_lock, model_lock};
use crate::schema::holds_text;
use crate::tree::visit;
use autosar_data::{ArxmlFile, Element, ElementContent, ElementName, WeakElement};
use rustc_hash::FxHashSet;

/// Goes on with a walk that has just given out the last of `path`, without touching the tree.
fn replay(handles: &mut Handles, path: &[Element], base: usize, limit: usize) -> Option<Vec<u32>> {
    let (number, steps) = handles.loaded_steps(path.last()?)?;
    let start_depth = (steps[0].name_and_depth >> 16).checked_sub(path.len() as u32 - 1)?;
    let shift = (base as u32).wrapping_sub(start_depth) << 16;
    let inside = steps[1..].iter().take(limit).take_while(|step| step.name_and_depth >> 16 > start_depth);
    let mut found = Vec::with_capacity(3 * limit);
    for (step, number) in inside.zip(number + 1..) {
        found.extend([number, step.name_and_depth.wrapping_add(shift), step.next_position]);
    }
    Some(found)
}

/// The elements that still live, packed as the steps of a walk are. Each is touched once, since they lie far apart.
pub fn in_document_order(handles: &mut Handles, root: &Element, elements: Vec<WeakElement>) -> Words {
    let is_as_loaded = handles.loaded_steps(root).is_some();
    let mut step = |element: &Element| [handles.number(element), element_lock(element).read().name as u32, 0];
    let living = elements.into_iter().filter_map(|element| element.upgrade());
    let mut steps = Vec::new();
    if is_as_loaded {
        steps.extend(living.map(|element| step(&element)));
        steps.sort_unstable_by_key(|step| step[0]);
    } else {
        let wanted: FxHashSet<_> = living.collect();
        if !wanted.is_empty() {
            visit(root, &mut |element| steps.extend(wanted.get(element).map(&mut step)));
        }
    }
    Words(steps.into_flattened())
}

/// The elements of one kind in a subtree, if that takes no look at the tree.
fn find_loaded(handles: &mut Handles, top: &Element, name: ElementName) -> Option<Vec<Element>> {
    let (first, steps) = handles.loaded_steps(top)?;
    let depth = steps[0].name_and_depth >> 16;
    let inside =
        (first..).zip(steps).take_while(|(number, step)| *number == first || step.name_and_depth >> 16 > depth);
    let numbers: Vec<_> =
        inside.filter(|(_, step)| step.name_and_depth as u16 == name as u16).map(|found| found.0).collect();
    Some(numbers.into_iter().map(|number| handles.element(number)).collect())
}

calls! {
    // Goes on with a depth-first walk. `path` and `positions` are the open elements, the outermost at depth `base`, and
    // where each goes on. An element found is three words: number, name and depth, and position in its parent.
    fn walk(open, _: (), path: Vec<Element>, positions: Vec<usize>, base: usize, max_depth: usize, file: Option<ArxmlFile>, limit: usize) {
        let is_plain = file.is_none() && max_depth == 0 && positions.last() == Some(&0);
        if is_plain && let Some(found) = replay(&mut open.handles, &path, base, limit) {
            return Ok(Words(found));
        }
        let holding = |element: &Element, parent| file.as_ref().map_or(Holding::All, |file| open.model.holding(file, element, parent));
        let resume = |(element, position)| {
            let held = Some(holding(&element, Holding::Shared)).filter(|held| *held == Holding::All);
            (element, position, held.unwrap_or(Holding::Shared))
        };
        let mut stack: Vec<(Element, usize, Holding)> = path.into_iter().zip(positions).map(resume).collect();
        let mut found = Vec::with_capacity(3 * limit);
        while found.len() < 3 * limit {
            let depth = base + stack.len();
            let Some((parent, position, parent_holding)) = stack.last_mut() else { break };
            if (max_depth != 0 && depth > max_depth) || *position >= parent.content_item_count() {
                stack.pop();
                continue;
            }
            *position += 1;
            let Some(child) = parent.get_sub_element_at(*position - 1) else { continue };
            let held = holding(&child, *parent_holding);
            if held != Holding::No {
                found.extend([open.handles.number(&child), child.element_name() as u32 | (depth as u32) << 16, *position as u32]);
                stack.push((child, 0, held));
            }
        }
        Words(found)
    }

    // The engine's iterator stays on a position until it no longer finds there what it gave out last.
    fn element_next_child(_, this: Element, start: usize, last: Option<Element>) {
        let at = |position| Some((position, this.get_sub_element_at(position).filter(|child| Some(child) != last.as_ref())?));
        (start..this.content_item_count()).find_map(at)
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
        let index = &model_lock(&open.model.engine).read().identifiables;
        let entries = (start..index.len()).filter_map(|at| index.get_index(at).and_then(|(path, weak)| Some((at, path, weak.upgrade()?))));
        let (mut steps, mut paths, mut ends, mut end) = (Vec::new(), String::new(), Vec::new(), 0);
        for (at, path, element) in entries.take(limit) {
            steps.extend([open.handles.number(&element), element.element_name() as u32, at as u32 + 1]);
            paths.push_str(path);
            end += if path.is_ascii() { path.len() } else { path.encode_utf16().count() };
            ends.push(end as u32);
        }
        (Words(steps), paths, Words(ends))
    }

    fn element_find_all(open, this: Element, name: ElementName) {
        if let Some(found) = find_loaded(&mut open.handles, &this, name) {
            return Ok(found);
        }
        let mut found = Vec::new();
        visit(&this, &mut |element| found.extend((element.element_name() == name).then(|| element.clone())));
        found
    }
}
