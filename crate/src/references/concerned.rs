//! Finds the references in the tree that a rename or a move may concern, without a look at all the others.

use super::Spelling;
use super::follow::PathChange;
use crate::model::Model;
use crate::tree::{child, child_text, children, inspect_all, lineage, plain_text};
use autosar_data::{Element, ElementName, WeakElement};
use rustc_hash::FxHashSet;
use std::ops::Bound::{Excluded, Included, Unbounded};

impl Model {
    /// `top` is the element that is renamed or moved.
    pub(super) fn concerned_references(&self, top: &Element, change: &PathChange) -> Vec<Element> {
        let engine = &self.engine;
        let old_paths = change.names.keys().flat_map(|name| engine.paths_from(&format!("{}/{name}", change.old_owner)));
        let mut found: Vec<_> = old_paths.flat_map(|path| engine.get_references_to(&path)).collect();

        // The engine takes a path without a `BASE` for absolute.
        let ranges = [(Unbounded, Excluded("/")), (Included("0"), Unbounded)];
        let without_slash = ranges.map(|range| engine.paths_in(range)).concat();
        if !without_slash.is_empty() || !engine.inspect().relative_references.is_empty() {
            self.add_relative(top, change, &without_slash, &mut found);
        }
        let mut seen = FxHashSet::default();
        found.iter().filter_map(WeakElement::upgrade).filter(|reference| seen.insert(reference.clone())).collect()
    }

    /// A relative reference stays right unless it moves, or its base does, or it has a name in it that changes.
    fn add_relative(&self, top: &Element, change: &PathChange, without_slash: &[String], found: &mut Vec<WeakElement>) {
        let is_relative = |element: &Element| Spelling::of(element).is_some_and(|spelling| !spelling.is_absolute());
        let mut names: FxHashSet<_> = change.names.values().cloned().collect();
        inspect_all(top, &mut |element| {
            names.extend(element.item_name());
            found.extend(is_relative(element).then(|| element.downgrade()));
        });
        let moves_base = lineage(top).any(|element| element.element_name() == ElementName::ReferenceBases);
        let mentions = |path: &str| moves_base || path.split('/').any(|name| names.contains(name));
        let has_mention = |reference: &Element| plain_text(&reference.inspect().content).is_some_and(mentions);
        let by_default_base = without_slash.iter().filter(|path| mentions(path));
        found.extend(by_default_base.flat_map(|path| self.engine.get_references_to(path)));

        // Where the engine has resolved a reference rightly, its index has told of that already.
        let (root, indexes) = (self.engine.root_element(), self.engine.inspect());
        if moves_base || !self.has_plain_bases(&root) {
            let resolved = indexes.relative_references.iter().filter(|(_, path)| path.as_deref().is_some_and(mentions));
            found.extend(resolved.map(|entry| entry.0.clone()));
        }
        let unresolved = indexes
            .unresolved_references
            .iter()
            .filter(|reference| indexes.relative_references.contains_key(reference));
        found.extend(
            unresolved
                .filter(|reference| reference.upgrade().is_some_and(|reference| has_mention(&reference)))
                .cloned(),
        );
        let disputed = self.notes.iter().filter(|(_, notes)| !notes.versions.is_empty()).map(|entry| entry.0);
        found.extend(disputed.filter(|element| is_relative(element) && has_mention(element)).map(Element::downgrade));
    }

    /// Whether each base in the packages of `owner` is one absolute path for all files, and no more than that.
    fn has_plain_bases(&self, owner: &Element) -> bool {
        let entries = |list| child(owner, list).into_iter().flat_map(|list| children(&list).collect::<Vec<_>>());
        let mut labels = FxHashSet::default();
        let is_plain = |base: Element| {
            labels.insert(child_text(&base, ElementName::ShortLabel))
                && child_text(&base, ElementName::PackageRef).is_some_and(|path| path.starts_with('/'))
                && !matches!(child_text(&base, ElementName::IsGlobal).as_deref(), Some("true" | "1"))
                && !children(&base).any(|part| self.is_disputed(&part))
        };
        entries(ElementName::ReferenceBases).all(is_plain)
            && entries(ElementName::ArPackages).all(|package| self.has_plain_bases(&package))
    }
}
