//! Variants share a path, but the engine's index has one element for each. When one variant leaves the path, the engine
//! moves or drops that entry, whichever variant it is for.

use super::Model;
use crate::raw::model_lock;
use crate::references::follow::PathChange;
use crate::tree::{child, lineage, nearest_named, nearest_path};
use autosar_data::{Element, ElementName};
use rustc_hash::FxHashMap;

/// The nearest path of an element that is a variant or lies in one, unless no path would go with it.
pub fn variant_path(element: &Element) -> Option<String> {
    let is_variant =
        |element: Element| element.is_identifiable() && child(&element, ElementName::VariationPoint).is_some();
    let has_paths = || element.is_identifiable() || !named_children(std::slice::from_ref(element)).is_empty();
    (lineage(element).any(is_variant) && has_paths()).then(|| nearest_path(element))?
}

fn named_children(owners: &[Element]) -> Vec<Element> {
    let mut named = Vec::new();
    owners.iter().for_each(|owner| nearest_named(owner, &mut named));
    named
}

impl Model {
    fn elements_at(&self, path: &str) -> Vec<Element> {
        path.split('/').skip(1).fold(vec![self.engine.root_element()], |owners, name| {
            named_children(&owners).into_iter().filter(|element| element.item_name().as_deref() == Some(name)).collect()
        })
    }

    /// To be called after a rename or a move.
    pub(super) fn reindex_variants(&self, change: &PathChange) {
        let left = named_children(&self.elements_at(&change.old_owner));
        for (old, new) in left.iter().filter_map(|element| change.names.get_key_value(&element.item_name()?)) {
            self.reindex(&format!("{}/{new}", change.new_owner));
            self.reindex(&format!("{}/{old}", change.old_owner));
        }
    }

    /// Makes the index anew for a path and those below it. As after a load, the first variant stands for a path.
    pub(super) fn reindex(&self, path: &str) {
        let (mut level, mut entries) = (self.elements_at(path), Vec::new());
        while !level.is_empty() {
            entries.extend(level.iter().filter_map(|element| Some((element.path().ok()?, element.downgrade()))));
            level = named_children(&level);
        }
        let is_within = |key: &str| key.strip_prefix(path).is_some_and(|rest| rest.is_empty() || rest.starts_with('/'));
        let index = &mut model_lock(&self.engine).write().identifiables;
        let first_variants: FxHashMap<_, _> = entries.iter().rev().cloned().collect();
        index.retain(|key, _| !is_within(key) || first_variants.contains_key(key));
        for (key, _) in entries {
            index.insert(key.clone(), first_variants[&key].clone());
        }
    }
}
