//! Where files disagree, the tree shows the file that was loaded first, and each other file keeps its own version.
//!
//! A version remembers what the tree showed when it was set aside. It holds for as long as the tree still shows that,
//! so an edit ends it, whoever makes the edit. What sets no value, as a rename does, rebases the versions around it.

use super::Model;
use super::edit::is_child;
use crate::merge::compare::{exact_hash, is_file_metadata, is_silent_attribute, same_meaning};
use crate::read::source::{NodeId, Source};
use crate::tree::inspect_all;
use autosar_data::{AttributeName, CharacterData, Element, ElementName};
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
                shown.iter().filter(|entry| is_child(element, entry)).is_sorted_by_key(Element::position)
            }
        }
    }

    /// Whether the files disagree on a value, rather than on bookkeeping.
    pub fn is_conflict(&self, element: &Element) -> bool {
        match self {
            Self::Element { own, .. } => {
                element.element_name() != ElementName::DocRevisions
                    && !same_meaning(own, element)
                    && !is_file_metadata(element, None)
            }
            Self::Attribute { name, own, shown } => {
                !is_silent_attribute(*name)
                    && own.is_some()
                    && shown.is_some()
                    && own != shown
                    && !is_file_metadata(element, Some(*name))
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

    pub fn has_same_subject(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Attribute { name, .. }, Self::Attribute { name: other, .. }) => name == other,
            _ => std::mem::discriminant(self) == std::mem::discriminant(other),
        }
    }

    pub fn translated(&self, translate: &impl Fn(&Element) -> Element) -> Self {
        match self {
            Self::Element { own, node, shown } => Self::Element { own: translate(own), node: *node, shown: *shown },
            Self::Order { own, shown } => {
                let [own, shown] = [own, shown].map(|list| list.iter().map(translate).collect());
                Self::Order { own, shown }
            }
            other => other.clone(),
        }
    }
}

impl Model {
    pub(crate) fn end_versions(&mut self, element: &Element, ends: impl Fn(&Difference) -> bool) {
        if let Some(notes) = self.notes.get_mut(element) {
            notes.versions.retain(|version| !ends(&version.difference));
        }
    }

    pub(crate) fn is_disputed(&self, element: &Element) -> bool {
        self.notes_of(element).is_some_and(|notes| !notes.versions.is_empty())
    }

    /// The whole elements that files have in the place of `element`.
    pub(crate) fn own_elements(&self, element: &Element) -> impl Iterator<Item = &Element> {
        let versions = self.notes_of(element).into_iter().flat_map(|notes| &notes.versions);
        versions.filter_map(|v| if let Difference::Element { own, .. } = &v.difference { Some(own) } else { None })
    }

    /// To be called before an edit that is to end no version. Forgets those that have ended, and returns the elements
    /// that have any left.
    pub(crate) fn keep_holding_versions(&mut self, elements: impl IntoIterator<Item = Element>) -> Vec<Element> {
        if !self.has_versions {
            return Vec::new();
        }
        let mut seen = FxHashSet::default();
        let has_versions = |element: &Element| {
            let Some(notes) = self.notes.get_mut(element).filter(|_| seen.insert(element.clone())) else {
                return false;
            };
            notes.versions.retain(|version| version.difference.holds(element));
            !notes.versions.is_empty()
        };
        elements.into_iter().filter(has_versions).collect()
    }

    /// To be called after such an edit, so that the versions still hold.
    pub(crate) fn rebase_versions(&mut self, elements: &[Element]) {
        for element in elements {
            let versions = self.notes.get_mut(element).into_iter().flat_map(|notes| &mut notes.versions);
            versions.for_each(|version| version.difference.rebase(element));
        }
    }

    /// Each version that still holds, with its element, in document order.
    pub(crate) fn own_versions(&self) -> Vec<(Element, &OwnVersion)> {
        let mut found = Vec::new();
        if self.has_versions {
            inspect_all(&self.engine.root_element(), &mut |element| {
                let versions = self.notes_of(element).into_iter().flat_map(|notes| &notes.versions);
                found
                    .extend(versions.filter(|v| v.difference.holds(element)).map(|version| (element.clone(), version)));
            });
        }
        found
    }
}
