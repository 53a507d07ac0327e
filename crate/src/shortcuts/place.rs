//! Where a new element may go among its siblings, without a search in the schema for each of them.

use super::memo::Memo;
use crate::raw::{RawElement, element_lock, sample, unless_locked};
use autosar_data::{AutosarDataError, AutosarVersion, ElementContent, ElementName};
use autosar_data_specification::{ContentMode, ElementType};
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::hint::black_box;

type Range = Result<(usize, usize), AutosarDataError>;
type Key = (ElementType, ElementName, u32);

thread_local! {
    static RANKS: Memo<Key, Option<u16>> = const { Memo::new() };
}

/// The position, in the parent's type, of the sub-element or of the group that has it.
#[inline(always)]
fn rank(key: Key) -> Option<u16> {
    RANKS.with(|ranks| ranks.get(key)).unwrap_or_else(|| learn_rank(key))
}

#[cold]
fn learn_rank(key @ (parent, name, release): Key) -> Option<u16> {
    let rank = parent.find_sub_element(name, release).map(|(_, indexes)| indexes[0] as u16);
    RANKS.with(|ranks| ranks.set(key, rank));
    rank
}

/// Nothing, if the element may be refused, or if a group decides its place.
fn ordinary_range(parent: &RawElement, name: ElementName, release: AutosarVersion) -> Option<(usize, usize)> {
    let rank_of = |name| rank((parent.element_type, name, release as u32));
    let new_rank = rank_of(name)?;
    match parent.element_type.content_mode() {
        ContentMode::Bag | ContentMode::Mixed => return Some((0, parent.content.len())),
        ContentMode::Sequence => {}
        ContentMode::Choice | ContentMode::Characters => return None,
    }
    for (position, item) in parent.content.iter().enumerate() {
        let ElementContent::Element(sibling) = item else { return None };
        // SAFETY: nothing is edited here.
        match new_rank.cmp(&rank_of(unsafe { unless_locked(element_lock(sibling)) }?.name)?) {
            Ordering::Less => return Some((position, position)),
            Ordering::Equal => return None,
            Ordering::Greater => {}
        }
    }
    Some((parent.content.len(), parent.content.len()))
}

/// For `ElementRaw::calc_element_insert_range`.
#[unsafe(no_mangle)]
fn quick_place(parent: &RawElement, name: ElementName, release: AutosarVersion) -> Range {
    let original = || black_box::<fn(&RawElement, ElementName, AutosarVersion) -> Range>(original_place);
    ordinary_range(parent, name, release).map_or_else(|| original()(parent, name, release), Ok)
}

#[unsafe(no_mangle)]
fn original_place(_parent: &RawElement, _name: ElementName, _release: AutosarVersion) -> Range {
    unreachable!("the build has not put the code for places here")
}

/// Each sub-element that the sample's elements can have, as they fill up.
pub fn add_samples(digest: &mut impl Hasher) {
    let (model, _) = sample();
    for (_, parent) in Vec::from_iter(model.elements_dfs()) {
        let names = Vec::from_iter(parent.element_type().sub_element_spec_iter().map(|(name, ..)| name));
        for &added in names.iter().rev().step_by(3).take(8) {
            for &name in &names {
                for release in [AutosarVersion::Autosar_4_0_1, AutosarVersion::LATEST] {
                    parent.calc_element_insert_range(name, release).ok().hash(digest);
                }
            }
            parent.create_sub_element(added).is_ok().hash(digest);
        }
    }
}
