//! Carries out a plan: the file's new elements join the tree, and each shared element learns of the file.

use super::disagreement::Disagreement;
use super::placement::place_new;
use super::plan::{Content, Entry, Pair};
use crate::model::origin::Origin;
use crate::model::versions::Difference;
use crate::read::source::NodeId;
use crate::schema::Places;
use crate::tree::{children, elements_in, reorder, visit};
use autosar_data::{AutosarModel, Element, ElementContent, WeakArxmlFile};
use rustc_hash::FxHashSet;
use std::cell::LazyCell;

pub struct Merge<'a> {
    pub model: &'a AutosarModel,
    pub file: WeakArxmlFile,
    pub origin: &'a mut Origin,
    /// Gets the differences that show only now: in comments, and in order.
    pub disagreements: &'a mut Vec<Disagreement>,
    /// The outermost nodes whose elements have joined the tree, in document order.
    pub joined: Vec<NodeId>,
    pub places: Places,
}

impl Merge<'_> {
    pub fn pair(&mut self, Pair { shown, own, node, content }: &Pair) {
        if own.comment() != shown.comment() {
            self.disagree(shown, *node, Difference::Comment { own: own.comment(), shown: shown.comment() });
        }
        match content {
            Content::Same | Content::Differs => {
                self.origin.link_subtree(*node, if matches!(content, Content::Same) { shown } else { own });
                visit(shown, &mut |element| self.share(element));
            }
            Content::Merged(entries) => {
                self.level(shown, *node, entries);
                self.share(shown);
            }
        }
        self.origin.link(*node, shown);
    }

    fn disagree(&mut self, element: &Element, node: NodeId, difference: Difference) {
        self.disagreements.push(Disagreement { element: element.clone(), node, difference });
    }

    /// An element without a set of files is in those of its parent.
    fn share(&self, element: &Element) {
        if element.inspect().file_membership.is_some() {
            element.restrict_unchecked(false, [self.file.clone()]);
        }
    }

    fn level(&mut self, parent: &Element, node: NodeId, entries: &[Entry]) {
        let mut own = Vec::with_capacity(entries.len());
        for entry in entries {
            match entry {
                Entry::Paired(pair) => {
                    self.pair(pair);
                    own.push(pair.shown.clone());
                }
                Entry::New { own: element, node } => {
                    element.restrict_unchecked(true, [self.file.clone()]);
                    self.joined.push(*node);
                    own.push(element.clone());
                }
            }
        }
        let shared = entries.iter().filter(|entry| matches!(entry, Entry::Paired(_))).count();
        if shared < parent.content_item_count() {
            keep_out_of_file(parent, &own);
        }
        if shared < entries.len() {
            self.insert(parent, entries);
        }
        if !own.iter().is_sorted_by_key(Element::position) {
            let mut shown = own.clone();
            shown.sort_by_cached_key(Element::position);
            self.disagree(parent, node, Difference::Order { own, shown });
        }
    }

    fn insert(&mut self, parent: &Element, entries: &[Entry]) {
        let placed = place_new(parent, entries, self.origin.source.release, &mut self.places);
        if placed.iter().all(|(position, _)| *position == parent.content_item_count()) {
            let items = placed.into_iter().map(|(_, element)| ElementContent::Element(element));
            return parent.extend_unchecked(false, items, Some(self.model));
        }
        let (mut placed, mut all) = (placed.into_iter().peekable(), Vec::new());
        for (position, old) in children(parent).enumerate() {
            all.extend(std::iter::from_fn(|| placed.next_if(|new| new.0 == position)).map(|new| new.1));
            all.push(old);
        }
        all.extend(placed.map(|new| new.1));
        reorder(parent, all);
    }
}

/// Gives the children that a new file lacks the files that their parent has had so far.
fn keep_out_of_file(parent: &Element, held: &[Element]) {
    let held: FxHashSet<_> = held.iter().collect();
    let files = LazyCell::new(|| parent.file_membership().map(|(_, files)| files).unwrap_or_default());
    for child in elements_in(&parent.inspect().content) {
        if child.inspect().file_membership.is_none() && !held.contains(child) {
            child.restrict_unchecked(true, files.iter().cloned());
        }
    }
}
