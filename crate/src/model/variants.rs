//! Variants share a path, but the engine's index has one element for each. When one variant leaves the path, the engine
//! moves or drops that entry, whichever variant it is for.

use super::Model;
use crate::references::follow::PathChange;
use crate::tree::{child, inspect_all, lineage, nearest_named, nearest_path};
use autosar_data::{Element, ElementName};
use rustc_hash::FxHashSet;

fn named_children(owners: &[Element]) -> Vec<Element> {
    let mut named = Vec::new();
    owners.iter().for_each(|owner| nearest_named(owner, &mut named));
    named
}

impl Model {
    /// To be called when a second element takes a path.
    pub(super) fn note_variant(&mut self, path: &str) {
        self.variant_names.extend(path.rsplit('/').next().map(String::from));
    }

    /// The names in a subtree that variants may share, for the model that gets it or a copy of it.
    pub(super) fn variant_names_in(&self, top: &Element) -> Vec<String> {
        let mut names = Vec::new();
        if !self.variant_names.is_empty() {
            inspect_all(top, &mut |element| {
                names.extend(element.item_name().filter(|name| self.variant_names.contains(name)))
            });
        }
        names
    }

    /// False, if no two elements have this path or one above it.
    pub(super) fn may_be_variant(&self, path: &str) -> bool {
        !self.variant_names.is_empty() && path.split('/').any(|name| self.variant_names.contains(name))
    }

    /// The nearest path of an element that is a variant or lies in one, unless no path would go with it.
    pub(super) fn variant_path(&self, element: &Element) -> Option<String> {
        let is_variant =
            |element: Element| element.is_identifiable() && child(&element, ElementName::VariationPoint).is_some();
        let has_paths = || element.is_identifiable() || !named_children(std::slice::from_ref(element)).is_empty();
        let is_possible = !self.variant_names.is_empty() && lineage(element).any(is_variant) && has_paths();
        is_possible.then(|| nearest_path(element))?.filter(|path| self.may_be_variant(path))
    }

    fn elements_at(&self, path: &str) -> Vec<Element> {
        path.split('/').skip(1).fold(vec![self.engine.root_element()], |owners, name| {
            named_children(&owners).into_iter().filter(|element| element.item_name().as_deref() == Some(name)).collect()
        })
    }

    /// To be called after a rename or a move.
    pub(super) fn reindex_variants(&self, change: &PathChange) {
        let is_shared = |old: &String| self.may_be_variant(&format!("{}/{old}", change.old_owner));
        if !change.names.keys().any(is_shared) {
            return;
        }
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
        let mut present = FxHashSet::default();
        for (key, element) in entries.into_iter().filter(|entry| present.insert(entry.0.clone())) {
            self.engine.add_identifiable(key, element);
        }
        let stale = self.engine.paths_from(path).into_iter().filter(|key| !present.contains(key));
        stale.for_each(|key| self.engine.remove_identifiable(&key));
    }
}
