//! Pairs a new file's elements with the model's.

use super::compare::{content_hash, exact_hash};
use super::pairing::Candidates;
use crate::model::Model;
use crate::read::source::{NodeId, Source};
use crate::schema::{exclude_each_other, holds_text, is_free_list};
use crate::tree::{children, detached_copy, nearest_named};
use autosar_data::{Element, ElementName};

/// An element that both the model and the new file have.
pub struct Pair {
    pub shown: Element,
    pub own: Element,
    pub node: NodeId,
    pub content: Content,
}

pub enum Content {
    Same,
    /// The file keeps its own version of the whole element. `own` then belongs to no model.
    Differs,
    /// The file's children, in its order.
    Merged(Vec<Entry>),
}

pub enum Entry {
    Paired(Pair),
    New { own: Element, node: NodeId },
}

struct Planner<'a> {
    model: &'a Model,
    source: &'a Source,
    unmergeable: Vec<u32>,
}

/// The pair of the roots, or else the offsets of the elements that cannot be added.
pub fn plan(model: &Model, root: &Element, source: &Source) -> Result<Pair, Vec<u32>> {
    let mut planner = Planner { model, source, unmergeable: Vec::new() };
    let pair = planner.pair(model.engine.root_element(), root.clone(), 0);
    if planner.unmergeable.is_empty() { Ok(pair) } else { Err(planner.unmergeable) }
}

fn has_named(element: &Element) -> bool {
    let mut named = Vec::new();
    nearest_named(element, &mut named);
    element.is_identifiable() || !named.is_empty()
}

/// Whether two lists whose order has meaning cannot be laid side by side.
fn differ_in_shape(a: &Element, b: &Element) -> bool {
    let names = |list| children(list).map(|child| child.element_name());
    a.content_item_count() > 0 && b.content_item_count() > 0 && !names(a).eq(names(b))
}

impl Planner<'_> {
    fn pair(&mut self, shown: Element, own: Element, node: NodeId) -> Pair {
        let is_atomic = holds_text(shown.element_type()) || holds_text(own.element_type());
        let content = if shown.element_name() != own.element_name() || shown.item_name() != own.item_name() {
            Content::Differs
        } else if is_atomic {
            let is_same = shown.character_data() == own.character_data() && content_hash(&shown) == content_hash(&own);
            if is_same { Content::Same } else { Content::Differs }
        } else if shown.element_name() == ElementName::DocRevisions {
            if exact_hash(&shown) == exact_hash(&own) { Content::Same } else { Content::Differs }
        } else {
            self.level(&shown, &own, node)
        };
        let own = if matches!(content, Content::Differs) { detached_copy(&own) } else { own };
        Pair { shown, own, node, content }
    }

    fn level(&mut self, shown: &Element, own: &Element, node: NodeId) -> Content {
        let (mut candidates, parent_type) = (Candidates::new(shown, own), shown.element_type());
        let is_whole = candidates.is_ordered() && parent_type.splittable() == 0;
        if is_whole && differ_in_shape(shown, own) && !has_named(shown) && !has_named(own) {
            return Content::Differs;
        }
        let partners: Vec<_> =
            children(own).map(|child| (candidates.take_partner(&child, self.model), child)).collect();

        let has_rules = partners.iter().any(|(partner, _)| partner.is_none()) && !is_free_list(parent_type);
        let mut present: Vec<_> =
            if has_rules { children(shown).map(|child| child.element_name()).collect() } else { Vec::new() };
        present.dedup();
        let mut entries = Vec::with_capacity(partners.len());
        for ((partner, child), node) in partners.into_iter().zip(self.source.children(node)) {
            let name = child.element_name();
            let excludes = |other: ElementName| exclude_each_other(parent_type, name, other, self.source.release);
            let is_excluded = partner.is_none() && present.iter().any(|&other| excludes(other));
            let rival = || is_excluded.then(|| candidates.take_rival(|other| excludes(other.element_name()))).flatten();
            if let Some(partner) = partner.or_else(rival) {
                entries.push(Entry::Paired(self.pair(partner, child, node)));
                continue;
            }
            // The same element may have another type in the file's release.
            let has_place = parent_type == own.element_type() || parent_type.find_sub_element(name, u32::MAX).is_some();
            if is_excluded || !has_place {
                self.unmergeable.push(self.source.node(node).span.start);
                continue;
            }
            if has_rules && present.last() != Some(&name) {
                present.push(name);
            }
            entries.push(Entry::New { own: child, node });
        }
        Content::Merged(entries)
    }
}
