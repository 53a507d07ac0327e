//! After the engine's merge: which element each node of the new file became.

use super::disagreement::Disagreement;
use super::plan::{Content, Entry, Level, Pair};
use crate::model::origin::Origin;
use crate::model::versions::Difference;
use crate::read::source::NodeId;
use crate::tree::children;
use autosar_data::{Element, ElementName};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::VecDeque;

impl Pair {
    /// Also finds the differences that show only now: in comments, and in order.
    pub fn link(&self, origin: &mut Origin, found: &mut Vec<Disagreement>) {
        let (own, shown) = (origin.source.comment(self.node).map(String::from), self.shown.comment());
        if own != shown {
            let difference = Difference::Comment { own, shown };
            found.push(Disagreement { element: self.shown.clone(), node: self.node, difference });
        }
        match &self.content {
            Content::Same => origin.link_subtree(self.node, &self.shown),
            Content::Differs => origin.link_subtree(self.node, &self.own),
            Content::Merged(level) => link_level(&self.shown, self.node, level, origin, found),
        }
        origin.link(self.node, &self.shown);
    }
}

fn link_level(parent: &Element, node: NodeId, level: &Level, origin: &mut Origin, found: &mut Vec<Disagreement>) {
    // The engine keeps the old children in their order, and the new ones of each kind in theirs.
    let mut added: FxHashMap<ElementName, VecDeque<Element>> = FxHashMap::default();
    let mut old = level.before.iter().peekable();
    for child in children(parent).filter(|child| old.next_if_eq(&child).is_none()) {
        added.entry(child.element_name()).or_default().push_back(child);
    }
    let mut own = Vec::new();
    for entry in &level.entries {
        match entry {
            Entry::Paired(pair) => {
                pair.link(origin, found);
                own.push(pair.shown.clone());
            }
            Entry::New { own: parsed, node } => {
                let element = added.get_mut(&parsed.element_name()).and_then(VecDeque::pop_front);
                let element = element.expect("the engine's merge follows the plan");
                origin.link_subtree(*node, &element);
                own.push(element);
            }
        }
    }
    debug_assert!(added.values().all(VecDeque::is_empty));

    let mut rest = children(parent);
    if own.len() > 1 && !own.iter().all(|element| rest.any(|child| child == *element)) {
        let held: FxHashSet<_> = own.iter().collect();
        let shown = children(parent).filter(|child| held.contains(child)).collect();
        found.push(Disagreement { element: parent.clone(), node, difference: Difference::Order { own, shown } });
    }
}
