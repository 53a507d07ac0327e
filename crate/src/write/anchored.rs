//! Where the asides in an element's content are written.

use crate::model::notes::{Aside, Place};
use crate::model::view::Gap;
use autosar_data::Element;
use rustc_hash::FxHashMap;

/// The asides in an element's content, by the child that they follow.
pub struct Anchored<'a> {
    by_anchor: FxHashMap<Option<Element>, Vec<&'a Aside>>,
    all: Vec<&'a Aside>,
    /// The anchors that have left the model.
    removed: Vec<Option<Element>>,
}

impl<'a> Anchored<'a> {
    pub fn new(asides: &[&'a Aside]) -> Self {
        let all: Vec<_> =
            asides.iter().copied().filter(|a| matches!(a.place, Place::Inside { .. } | Place::End)).collect();
        let mut by_anchor: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for aside in all.iter().filter(|aside| aside.place != Place::End) {
            by_anchor.entry(aside.anchor().cloned()).or_default().push(*aside);
        }
        let removed = by_anchor
            .keys()
            .filter(|anchor| anchor.as_ref().is_some_and(|anchor| anchor.parent().is_err()))
            .cloned()
            .collect();
        Self { by_anchor, all, removed }
    }

    pub fn is_empty(&self) -> bool {
        self.all.is_empty()
    }

    #[inline]
    pub fn take_after(&mut self, anchor: Option<&Element>) -> Vec<&'a Aside> {
        if self.by_anchor.is_empty() {
            return Vec::new();
        }
        // The abstraction crate sets a value by removing its element and making another.
        let replaces = |old: &&Option<Element>| {
            old.as_ref()
                .zip(anchor)
                .is_some_and(|(old, new)| old.element_name() == new.element_name() && !new.is_identifiable())
        };
        let replaced = self.removed.iter().find(replaces).and_then(|old| self.by_anchor.remove(old));
        let mut asides = self.by_anchor.remove(&anchor.cloned()).unwrap_or_default();
        asides.extend(replaced.into_iter().flatten());
        asides
    }

    pub fn for_gap(&mut self, previous: Option<&Element>, gap: &Gap) -> Vec<&'a Aside> {
        let mut asides = self.take_after(previous);
        if gap.next.is_none() {
            asides.extend(self.rest());
        }
        asides
    }

    /// Those at the end, and those whose anchor is gone.
    pub fn rest(&self) -> Vec<&'a Aside> {
        let is_left =
            |aside: &&Aside| aside.place == Place::End || self.by_anchor.contains_key(&aside.anchor().cloned());
        self.all.iter().copied().filter(is_left).collect()
    }
}
