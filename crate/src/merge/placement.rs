//! Where a file's new entries go among those that an element has.

use super::plan::Entry;
use crate::schema::{Places, is_free_list};
use crate::tree::elements_in;
use autosar_data::{AutosarVersion, Element, ElementName};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// Each new entry in its turn, with the number of old entries before it.
pub fn place_new(
    parent: &Element,
    entries: &[Entry],
    release: AutosarVersion,
    places: &mut Places,
) -> Vec<(usize, Element)> {
    let (raw, parent_type) = (parent.inspect(), parent.element_type());
    let mut place_of = |name: ElementName| places.find(parent_type, name, release).place.clone();

    // As the engine's merge does, go through both lists at once. Of two kinds, that which the schema has first is first.
    let (mut old, mut passed, mut placed) = (elements_in(&raw.content).peekable(), 0, Vec::new());
    for entry in entries {
        let (own, partner) = match entry {
            Entry::Paired(pair) => (&pair.own, Some(&pair.shown)),
            Entry::New { own, .. } => (own, None),
        };
        let name = own.element_name();
        let mut is_before = |other: ElementName| other == name || place_of(other) < place_of(name);
        while let Some(sibling) = old.next_if(|sibling| is_before(sibling.element_name())) {
            passed += 1;
            if Some(sibling) == partner {
                break;
            }
        }
        match partner {
            // What follows a shared entry in the file follows it in the list.
            Some(partner) => {
                let after = partner.position().map_or(0, |position| position + 1);
                passed += old.by_ref().take(after.saturating_sub(passed)).count();
            }
            None => placed.push((passed, own.clone())),
        }
    }
    if is_free_list(parent_type) {
        return placed;
    }

    // Elsewhere the schema has the last word.
    let old: Vec<Rc<[usize]>> = elements_in(&raw.content).map(|sibling| place_of(sibling.element_name())).collect();
    let mut ranges = FxHashMap::default();
    for (position, own) in &mut placed {
        let (first, last) = *ranges.entry(own.element_name()).or_insert_with_key(|&name| {
            let place = place_of(name);
            let last = old.iter().position(|other| *other > place).unwrap_or(old.len());
            (old[..last].iter().rposition(|other| *other < place).map_or(0, |index| index + 1), last)
        });
        *position = (*position).clamp(first, last);
    }
    placed.sort_by_cached_key(|(position, own)| (*position, place_of(own.element_name())));
    placed
}
