//! Remembers where the schema has a sub-element. The specification crate searches its lists anew each time, several
//! times for each element that is made.

use super::memo::Memo;
use autosar_data::{AutosarVersion, ElementName};
use autosar_data_specification::ElementType;
use rustc_hash::FxHashSet;
use std::hash::{Hash, Hasher};
use std::hint::black_box;

type Found = Option<(ElementType, Vec<usize>)>;
type Search = fn(u16, ElementName, u32) -> Found;

const DEEPEST: usize = 5;

#[derive(Clone, Copy)]
struct Entry {
    found: Option<ElementType>,
    place: [u16; DEEPEST],
    depth: u8,
}

thread_local! {
    static CACHE: Memo<(u16, ElementName, u32), Entry> = const { Memo::new() };
}

/// For `ElementType::find_sub_element_internal`.
#[unsafe(no_mangle)]
fn quick_search(parent: u16, name: ElementName, releases: u32) -> Found {
    let key = (parent, name, releases);
    if let Some(entry) = CACHE.with(|cache| cache.get(key)) {
        return Some((entry.found?, entry.place.iter().take(entry.depth.into()).map(|&index| index.into()).collect()));
    }
    // The optimizer must assume nothing about a body that will be replaced.
    let found = black_box::<Search>(original_search)(parent, name, releases);
    let indexes = found.as_ref().map_or(&[][..], |found| &found.1);
    if indexes.len() <= DEEPEST {
        let place = std::array::from_fn(|level| indexes.get(level).map_or(0, |&index| index as u16));
        let entry = Entry { found: found.as_ref().map(|found| found.0), place, depth: indexes.len() as u8 };
        CACHE.with(|cache| cache.set(key, entry));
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
            assert!(name != ElementName::ShortName || parent.is_named());
            for releases in [u32::MAX, AutosarVersion::Autosar_4_0_1 as u32, u32::MAX] {
                parent.find_sub_element(name, releases).hash(digest);
            }
            waiting.extend(seen.insert(child).then_some(child));
        }
    }
}
