//! Remembers where the schema has a sub-element. The specification crate searches its lists anew each time, several
//! times for each element that is made.

use autosar_data::{AutosarVersion, ElementName};
use autosar_data_specification::ElementType;
use rustc_hash::FxHashSet;
use std::cell::Cell;
use std::hash::{Hash, Hasher};
use std::hint::black_box;

type Found = Option<(ElementType, Vec<usize>)>;
type Search = fn(u16, ElementName, u32) -> Found;

const ENTRIES: usize = 1 << 12;
const DEEPEST: usize = 5;

#[derive(Clone, Copy)]
struct Entry {
    key: u64,
    found: Option<ElementType>,
    place: [u16; DEEPEST],
    depth: u8,
}

thread_local! {
    static CACHE: [Cell<Option<Entry>>; ENTRIES] = const { [const { Cell::new(None) }; ENTRIES] };
}

/// For `ElementType::find_sub_element_internal`.
#[unsafe(no_mangle)]
fn quick_search(parent: u16, name: ElementName, releases: u32) -> Found {
    let key = u64::from(releases) << 32 | u64::from(parent) << 16 | name as u64;
    let slot = (key.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - ENTRIES.ilog2())) as usize;
    if let Some(entry) = CACHE.with(|cache| cache[slot].get()).filter(|entry| entry.key == key) {
        return Some((entry.found?, entry.place.iter().take(entry.depth.into()).map(|&index| index.into()).collect()));
    }
    // The optimizer must assume nothing about a body that will be replaced.
    let found = black_box::<Search>(original_search)(parent, name, releases);
    let indexes = found.as_ref().map_or(&[][..], |found| &found.1);
    if indexes.len() <= DEEPEST {
        let place = std::array::from_fn(|level| indexes.get(level).map_or(0, |&index| index as u16));
        let entry = Entry { key, found: found.as_ref().map(|found| found.0), place, depth: indexes.len() as u8 };
        CACHE.with(|cache| cache[slot].set(Some(entry)));
    }
    found
}

#[unsafe(no_mangle)]
fn original_search(_parent: u16, _name: ElementName, _releases: u32) -> Found {
    unreachable!("the build has not put the search here")
}

/// Searches all over the schema.
pub fn add_samples(digest: &mut impl Hasher) {
    let (mut seen, mut waiting) = (FxHashSet::default(), vec![ElementType::ROOT]);
    while let Some(parent) = waiting.pop() {
        for (name, child, ..) in parent.sub_element_spec_iter() {
            for releases in [u32::MAX, AutosarVersion::Autosar_4_0_1 as u32, u32::MAX] {
                parent.find_sub_element(name, releases).hash(digest);
            }
            waiting.extend(seen.insert(child).then_some(child));
        }
    }
}
