//! An element's path, without a copy of each name on the way.

use crate::raw::{Parent, RawElement, element_lock, sample, unless_locked};
use autosar_data::{AutosarDataError, ElementContent, ElementName};
use smallvec::SmallVec;
use std::hash::{Hash, Hasher};
use std::hint::black_box;

type Path = Result<String, AutosarDataError>;

/// Nothing, if an element on the way is locked, removed or oddly named.
fn ordinary_path(mut element: &RawElement) -> Option<String> {
    let mut names = SmallVec::<[&str; 16]>::new();
    loop {
        if let Some(ElementContent::Element(first)) = element.content.first() {
            // SAFETY: nothing is edited here.
            let first = unsafe { unless_locked(element_lock(first)) }?;
            // Only named types have a SHORT-NAME, as `search::add_samples` makes sure.
            if first.name == ElementName::ShortName {
                names.push(first.text().filter(|_| first.content.len() == 1)?);
            }
        }
        element = match &element.parent {
            // SAFETY: the parent lives, and nothing is edited here.
            Parent::Element(parent, _) if parent.strong_count() > 0 => unsafe { unless_locked(&*parent.as_ptr()) }?,
            Parent::Model(_) => break,
            _ => return None,
        };
    }
    let mut path = String::with_capacity(names.iter().map(|name| 1 + name.len()).sum());
    for name in names.iter().rev() {
        path.push('/');
        path.push_str(name);
    }
    Some(path)
}

/// For `ElementRaw::path_unchecked`.
#[unsafe(no_mangle)]
fn quick_path(element: &RawElement) -> Path {
    ordinary_path(element).map_or_else(|| black_box::<fn(&RawElement) -> Path>(original_path)(element), Ok)
}

#[unsafe(no_mangle)]
fn original_path(_element: &RawElement) -> Path {
    unreachable!("the build has not put the path's code here")
}

pub fn add_samples(digest: &mut impl Hasher) {
    let (model, _) = sample();
    let elements = Vec::from_iter(model.elements_dfs().map(|(_, element)| element));
    elements.iter().for_each(|element| element.path().ok().hash(digest));
    let _editing = element_lock(&elements[1]).write();
    model.get_element_by_path("/P/U").map(|unit| unit.path().is_ok()).hash(digest);
}
