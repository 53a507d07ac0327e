//! Where files disagree, the tree shows the file that was loaded first, and each other file keeps its own version.
//!
//! A version remembers what the tree showed when it was set aside. It holds for as long as the tree still shows that,
//! so any edit ends it, whoever makes the edit.

use super::Model;
use crate::merge::compare::{exact_hash, is_silent_attribute, same_meaning};
use crate::read::source::{NodeId, Source};
use crate::tree::{children, visit};
use autosar_data::{AttributeName, CharacterData, Element, ElementName};
use autosar_data_specification::ContentMode;
use rustc_hash::FxHashSet;
use std::rc::Rc;

#[derive(Clone)]
pub enum Difference {
    /// The whole element. `own` belongs to no model.
    Element {
        own: Element,
        node: NodeId,
        shown: u64,
    },
    Attribute {
        name: AttributeName,
        own: Option<CharacterData>,
        shown: Option<CharacterData>,
    },
    Comment {
        own: Option<String>,
        shown: Option<String>,
    },
    /// The order of the sub-elements that the file holds.
    Order {
        own: Vec<Element>,
        shown: Vec<Element>,
    },
}

#[derive(Clone)]
pub struct OwnVersion {
    pub source: Rc<Source>,
    pub difference: Difference,
}

impl Difference {
    pub fn holds(&self, element: &Element) -> bool {
        match self {
            Self::Element { shown, .. } => *shown == exact_hash(element),
            Self::Attribute { name, shown, .. } => *shown == element.attribute_value(*name),
            Self::Comment { shown, .. } => *shown == element.comment(),
            Self::Order { shown, .. } => {
                let (before, now): (FxHashSet<_>, FxHashSet<_>) = (shown.iter().collect(), children(element).collect());
                children(element)
                    .filter(|child| before.contains(child))
                    .eq(shown.iter().filter(|c| now.contains(c)).cloned())
            }
        }
    }

    /// Whether the files disagree on a value, rather than on bookkeeping.
    pub fn is_conflict(&self, element: &Element) -> bool {
        match self {
            Self::Element { own, .. } => {
                element.element_name() != ElementName::DocRevisions && !same_meaning(own, element)
            }
            Self::Attribute { name, own, shown } => {
                !is_silent_attribute(*name) && own.is_some() && shown.is_some() && own != shown
            }
            Self::Comment { .. } | Self::Order { .. } => false,
        }
    }

    /// Whether one file for all would lack something that this file has.
    pub fn has_own_content(&self, element: &Element) -> bool {
        match self {
            Self::Element { own, .. } => exact_hash(own) != exact_hash(element),
            Self::Attribute { own, shown, .. } => own.is_some() && own != shown,
            Self::Comment { own, shown } => own.is_some() && own != shown,
            Self::Order { .. } => false,
        }
    }

    /// Takes what the tree shows now as what it has shown all along.
    pub fn rebase(&mut self, element: &Element) {
        match self {
            Self::Element { shown, .. } => *shown = exact_hash(element),
            Self::Attribute { name, shown, .. } => *shown = element.attribute_value(*name),
            Self::Comment { shown, .. } => *shown = element.comment(),
            Self::Order { .. } => {}
        }
    }

    fn has_same_subject(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Attribute { name, .. }, Self::Attribute { name: other, .. }) => name == other,
            _ => std::mem::discriminant(self) == std::mem::discriminant(other),
        }
    }

    pub fn translated(&self, translate: &impl Fn(&Element) -> Element) -> Self {
        let Self::Order { own, shown } = self else { return self.clone() };
        let [own, shown] = [own, shown].map(|list| list.iter().map(translate).collect());
        Self::Order { own, shown }
    }
}

impl Model {
    pub(crate) fn end_versions(&mut self, element: &Element, ends: impl Fn(&Difference) -> bool) {
        if let Some(notes) = self.notes.get_mut(element) {
            notes.versions.retain(|version| !ends(&version.difference));
        }
    }

    /// After a file has left: where no remaining file says what the tree shows, the tree shows the next file's version.
    pub(crate) fn promote_versions(&mut self) {
        if !self.has_versions {
            return;
        }
        let disputed: Vec<_> =
            self.notes.iter().filter(|entry| !entry.1.versions.is_empty()).map(|e| e.0.clone()).collect();
        for element in disputed {
            let Ok((_, files)) = self.files_of(&element) else { continue };
            let sources: Vec<_> = files.iter().map(|file| self.origins.get(file).map(|o| o.source.clone())).collect();
            let is_from = |version: &OwnVersion, source: &Option<Rc<Source>>| {
                source.as_ref().is_some_and(|source| Rc::ptr_eq(source, &version.source))
            };
            let mut versions = std::mem::take(&mut self.notes.entry(element.clone()).or_default().versions);
            versions.retain(|v| sources.iter().any(|source| is_from(v, source)) && v.difference.holds(&element));

            let mut shown = element.clone();
            for (index, version) in versions.iter().enumerate() {
                let is_rival = |other: &&OwnVersion| other.difference.has_same_subject(&version.difference);
                let rivals: Vec<_> = versions.iter().filter(is_rival).collect();
                let is_first = !versions[..index].iter().any(|earlier| is_rival(&earlier));
                if is_first && sources.iter().all(|source| rivals.iter().any(|rival| is_from(rival, source))) {
                    shown = self.show(&shown, &version.difference);
                }
            }
            versions.iter_mut().for_each(|version| version.difference.rebase(&shown));
            self.notes.entry(shown).or_default().versions = versions;
        }
    }

    /// Puts a version into the tree as far as the engine accepts it, and returns the element that shows it. The version
    /// stays on record, so its file is saved as it was in any case.
    fn show(&mut self, element: &Element, difference: &Difference) -> Element {
        match difference {
            Difference::Attribute { name, own: Some(value), .. } => drop(element.set_attribute(*name, value.clone())),
            Difference::Attribute { name, own: None, .. } => drop(element.remove_attribute(*name)),
            Difference::Comment { own, .. } => element.set_comment(own.clone()),
            Difference::Order { .. } => {}
            Difference::Element { own, .. } => {
                let is_leaf = element.element_type().content_mode() == ContentMode::Characters;
                if !is_leaf || own.element_name() != element.element_name() {
                    return self.replace(element, own).unwrap_or_else(|| element.clone());
                }
                let _ = own
                    .character_data()
                    .map_or_else(|| element.remove_character_data(), |v| element.set_character_data(v));
                for attribute in own.attributes() {
                    let _ = element.set_attribute(attribute.attrname, attribute.content);
                }
            }
        }
        element.clone()
    }

    fn replace(&mut self, old: &Element, with: &Element) -> Option<Element> {
        let (parent, position) = (old.parent().ok()??, old.position()?);
        let release = parent.min_version().ok()?;
        parent.element_type().find_sub_element(with.element_name(), release as u32)?;
        let holders = self.files_of(old).ok()?.1;
        let others: Vec<_> =
            self.files_of(&parent).ok()?.1.into_iter().filter(|file| !holders.contains(file)).collect();
        self.release_anchor(&parent, old);
        parent.remove_sub_element(old.clone()).ok()?;
        let new = parent
            .create_copied_sub_element_at(with, position)
            .or_else(|_| parent.create_copied_sub_element(with))
            .ok()?;
        new.set_comment(old.comment());
        others.iter().for_each(|file| self.exclude(&new, file));
        for origin in self.origins.values_mut() {
            if let Some(node) = origin.node(old) {
                origin.link(node, &new);
            }
        }
        if let Some(notes) = self.notes.remove(old) {
            self.notes.insert(new.clone(), notes);
        }
        Some(new)
    }

    /// Each version that still holds, with its element, in document order.
    pub(crate) fn own_versions(&self) -> Vec<(Element, &OwnVersion)> {
        let mut found = Vec::new();
        if self.has_versions {
            visit(&self.engine.root_element(), &mut |element| {
                let versions = self.notes_of(element).into_iter().flat_map(|notes| &notes.versions);
                found
                    .extend(versions.filter(|v| v.difference.holds(element)).map(|version| (element.clone(), version)));
            });
        }
        found
    }
}
