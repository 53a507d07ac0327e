//! An element's model. The engine makes two errors on the way, and drops them unused.

use crate::raw::{element_lock, sample, unless_locked};
use autosar_data::{AutosarDataError, AutosarModel, Element};
use std::hash::{Hash, Hasher};
use std::hint::black_box;

type Owner = Result<AutosarModel, AutosarDataError>;

/// For `Element::model`.
#[unsafe(no_mangle)]
fn quick_owner(element: &Element) -> Owner {
    // SAFETY: nothing is edited here.
    let model = unsafe { unless_locked(element_lock(element)) }.and_then(|element| element.model());
    model.map_or_else(|| black_box::<fn(&Element) -> Owner>(original_owner)(element), Ok)
}

#[unsafe(no_mangle)]
fn original_owner(_element: &Element) -> Owner {
    unreachable!("the build has not put the code for models here")
}

pub fn add_samples(digest: &mut impl Hasher) {
    let (model, file) = sample();
    let elements = Vec::from_iter(model.elements_dfs().map(|(_, element)| element));
    let mut add_all = || elements.iter().for_each(|e| black_box(e).model().ok().map(|own| own == model).hash(digest));
    add_all();
    model.remove_file(&file);
    add_all();
}
