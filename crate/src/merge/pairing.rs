//! Which child of an element in the model is the same as a child of that element in a new file.

use super::compare::meaning_hash;
use crate::model::Model;
use crate::model::lookup::Lookup;
use crate::schema::{is_single, order_matters};
use crate::tree::{attribute_text, child, child_text, children, nearest_named};
use autosar_data::{AttributeName, Element, ElementName};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::VecDeque;

/// What makes two children of one kind the same element.
#[derive(PartialEq, Eq, Hash)]
enum Key {
    /// A short name, definition, language or the like.
    Word(String),
    /// All that they hold. Entries that differ are different entries, so such lists join.
    Content(u64),
    /// Only their turn among their like.
    Turn,
}

fn label(element: &Element) -> Option<String> {
    child_text(&child(element, ElementName::VariationPoint)?, ElementName::ShortLabel)
}

fn is_reference_entry(element: &Element) -> bool {
    let name = element.element_name().to_str();
    element.is_reference() || ["-REF-CONDITIONAL", "-IREF", "-REFERENCE-VALUE"].iter().any(|end| name.ends_with(end))
}

/// The children of an element in the model that have no partner yet.
pub struct Candidates<'a> {
    parent: &'a Element,
    is_ordered: bool,
    taken: FxHashSet<Element>,
    /// Built for a kind when the first partner of that kind is sought.
    by_kind: FxHashMap<ElementName, FxHashMap<Key, VecDeque<Element>>>,
}

impl<'a> Candidates<'a> {
    pub fn new(parent: &'a Element, own_parent: &Element) -> Self {
        let is_ordered = parent.element_type().is_ordered()
            || (parent.element_type().splittable() == 0 && (order_matters(parent) || order_matters(own_parent)));
        Self { parent, is_ordered, taken: FxHashSet::default(), by_kind: FxHashMap::default() }
    }

    pub fn is_ordered(&self) -> bool {
        self.is_ordered
    }

    fn key(&self, child: &Element) -> Key {
        let (name, parent_type) = (child.element_name(), self.parent.element_type());
        if let Some(item_name) = child.item_name() {
            return Key::Word(item_name);
        }
        if is_single(parent_type, name) {
            return Key::Turn;
        }
        if is_reference_entry(child) {
            let is_sequence = self.is_ordered && parent_type.splittable() == 0;
            return if is_sequence { Key::Turn } else { Key::Content(meaning_hash(child)) };
        }
        if name.to_str().ends_with("-CONDITIONAL") {
            return Key::Turn;
        }
        let definition = child_text(child, ElementName::DefinitionRef)
            .map(|definition| definition + " " + &child_text(child, ElementName::Index).unwrap_or_default());
        let word = definition
            .or_else(|| attribute_text(child, AttributeName::L))
            .or_else(|| attribute_text(child, AttributeName::Gid))
            .or_else(|| child_text(child, ElementName::ShortLabel).filter(|_| name == ElementName::ReferenceBase))
            .or_else(|| {
                let mut named = Vec::new();
                nearest_named(child, &mut named);
                named.iter().filter_map(Element::item_name).min()
            });
        match word {
            Some(word) => Key::Word(word),
            None if parent_type.splittable() != 0 && !self.is_ordered => Key::Content(meaning_hash(child)),
            None => Key::Turn,
        }
    }

    pub fn take_partner(&mut self, own: &Element, model: &Model) -> Option<Element> {
        // The usual cases need no look at the siblings: a new path, or one element on it and no variants.
        let is_plain = |element: &Element| element.get_sub_element(ElementName::VariationPoint).is_none();
        let partner = match own.item_name().map(|name| model.named_child(self.parent, &name)) {
            Some(Lookup::Absent) => return None,
            Some(Lookup::Found(found)) if is_plain(&found) && is_plain(own) && !self.taken.contains(&found) => found,
            _ => self.by_key(own)?,
        };
        self.taken.insert(partner.clone());
        Some(partner)
    }

    fn by_key(&mut self, own: &Element) -> Option<Element> {
        let (name, key) = (own.element_name(), self.key(own));
        if !self.by_kind.contains_key(&name) {
            let mut keyed: FxHashMap<Key, VecDeque<Element>> = FxHashMap::default();
            for child in children(self.parent).filter(|child| child.element_name() == name) {
                keyed.entry(self.key(&child)).or_default().push_back(child);
            }
            self.by_kind.insert(name, keyed);
        }
        let queue = self.by_kind.get_mut(&name)?.get_mut(&key)?;
        let own_label = label(own);
        let may_pair = |candidate: &Element| {
            !self.taken.contains(candidate)
                && (is_single(self.parent.element_type(), name)
                    || label(candidate).zip(own_label.as_ref()).is_none_or(|(a, b)| a == *b))
        };
        let first = queue.iter().position(may_pair)?;
        let is_decided = queue.len() == 1 || (self.is_ordered && key == Key::Turn);
        let preferred = (!is_decided).then(|| {
            let meaning = meaning_hash(own);
            let same = queue.iter().position(|candidate| may_pair(candidate) && meaning_hash(candidate) == meaning);
            same.or_else(|| queue.iter().position(|candidate| may_pair(candidate) && label(candidate) == own_label))
        });
        queue.remove(preferred.flatten().unwrap_or(first))
    }

    /// Takes a child that has no partner and that `own` cannot stand beside.
    pub fn take_rival(&mut self, excludes: impl Fn(&Element) -> bool) -> Option<Element> {
        let rival = children(self.parent).find(|child| !self.taken.contains(child) && excludes(child))?;
        self.taken.insert(rival.clone());
        Some(rival)
    }
}

/// How a load knows an element when two files have it.
pub enum Identity {
    /// By its name, or as the only one of its kind.
    Name,
    /// By something that it holds.
    Content,
    /// By its turn among its like.
    Turn { earlier: Vec<Element>, later: Vec<Element> },
}

pub fn identity_of(element: &Element) -> Identity {
    let (Ok(Some(parent)), name) = (element.parent(), element.element_name()) else { return Identity::Name };
    if element.is_identifiable() || is_single(parent.element_type(), name) {
        return Identity::Name;
    }
    let candidates = Candidates::new(&parent, &parent);
    let key = candidates.key(element);
    if matches!(key, Key::Content(_)) {
        return Identity::Content;
    }
    let mut alike = children(&parent).filter(|child| child.element_name() == name && candidates.key(child) == key);
    let earlier: Vec<_> = alike.by_ref().take_while(|child| child != element).collect();
    let later: Vec<_> = alike.collect();
    if key == Key::Turn || !earlier.is_empty() || !later.is_empty() {
        Identity::Turn { earlier, later }
    } else {
        Identity::Content
    }
}
