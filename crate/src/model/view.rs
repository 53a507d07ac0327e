//! The model as one file has it: the tree, less what the file does not hold, with the file's own versions and asides.

use super::notes::{Aside, Notes, Place};
use super::origin::Origin;
use super::versions::Difference;
use super::{Holding, Model};
use crate::read::source::Source;
use crate::schema::{holds_text, is_in_order, order_matters};
use crate::tree::{children, detached, into_text};
use crate::write::Layout;
use autosar_data::{ArxmlFile, Attribute, Element, ElementContent};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

#[derive(Clone, Copy)]
pub struct View<'a> {
    pub model: &'a Model,
    /// Nothing, for all files as one.
    pub file: Option<&'a ArxmlFile>,
    pub origin: Option<&'a Origin>,
}

/// The text up to a sub-element, or up to the end tag.
pub struct Gap {
    pub text: String,
    pub next: Option<Element>,
}

impl<'a> View<'a> {
    pub fn of(model: &'a Model, file: Option<&'a ArxmlFile>) -> Self {
        Self { model, file, origin: file.and_then(|file| model.origins.get(file)) }
    }

    pub fn is_own(&self, source: &Rc<Source>) -> bool {
        self.origin.is_some_and(|origin| Rc::ptr_eq(&origin.source, source))
    }

    fn differences(&self, element: &Element) -> impl Iterator<Item = &'a Difference> {
        let versions =
            self.model.notes_of(element).filter(|_| self.file.is_some()).into_iter().flat_map(|notes| &notes.versions);
        versions
            .filter(|version| self.is_own(&version.source) && version.difference.holds(element))
            .map(|v| &v.difference)
    }

    pub fn own_element(&self, element: &Element) -> Option<&'a Element> {
        self.differences(element).find_map(|difference| match difference {
            Difference::Element { own, .. } => Some(own),
            _ => None,
        })
    }

    pub fn comment(&self, element: &Element) -> Option<String> {
        let own = self.differences(element).find_map(|difference| match difference {
            Difference::Comment { own, .. } => Some(own.clone()),
            _ => None,
        });
        own.unwrap_or_else(|| element.comment())
    }

    pub fn attributes(&self, element: &Element) -> Vec<Attribute> {
        let mut attributes: Vec<_> = element.attributes().collect();
        for difference in self.differences(element) {
            if let Difference::Attribute { name, own, .. } = difference {
                let index = attributes.iter().position(|attribute| attribute.attrname == *name);
                let replaced = index.map_or(attributes.len()..attributes.len(), |index| index..index + 1);
                attributes.splice(replaced, own.clone().map(|content| Attribute { attrname: *name, content }));
            }
        }
        attributes
    }

    #[inline]
    pub fn holding(&self, child: &Element, parent: Holding) -> Holding {
        self.file.map_or(parent, |file| parent.of_child(child, file))
    }

    pub fn children(&self, parent: &Element, holding: Holding, layout: Layout) -> Vec<(Element, Holding)> {
        let held =
            |child: Element| Some(self.holding(&child, holding)).filter(|h| *h != Holding::No).map(|h| (child, h));
        let shared = self.file.filter(|_| holding == Holding::Shared);
        let mut list: Vec<_> = match shared.and_then(|file| self.model.long_lists.candidates(parent, file)) {
            Some(candidates) => candidates.into_iter().filter_map(held).collect(),
            None => children(parent).filter_map(held).collect(),
        };
        for difference in self.differences(parent) {
            if let Difference::Order { own, .. } = difference
                && (layout == Layout::Preserve || order_matters(parent) || !self.allows_order(parent, &list))
            {
                let ranks: FxHashMap<_, _> = own.iter().zip(0..).collect();
                // A new child stays behind the one that it follows in the tree.
                let mut rank = -1;
                let mut ranked: Vec<_> = (list.drain(..))
                    .map(|entry| {
                        rank = ranks.get(&entry.0).copied().unwrap_or(rank);
                        (rank, entry)
                    })
                    .collect();
                ranked.sort_by_key(|entry| entry.0);
                list.extend(ranked.into_iter().map(|entry| entry.1));
            }
        }
        list
    }

    fn allows_order(&self, parent: &Element, list: &[(Element, Holding)]) -> bool {
        let entries = list.iter().map(|entry| &entry.0);
        self.file.is_none_or(|file| is_in_order(parent, entries, file.version()))
    }

    /// An exact copy that belongs to no model. `copies` gets each element with its copy, the innermost first.
    pub fn copy(&self, element: &Element, holding: Holding, copies: &mut Vec<(Element, Element)>) -> Element {
        let (own, holding) = self.own_element(element).map_or((element, holding), |own| (own, Holding::All));
        let mut copy_of = |child: &Element, holding| ElementContent::Element(self.copy(child, holding, copies));
        let content = if holds_text(own.element_type()) {
            let copy_item = |item| match item {
                ElementContent::Element(child) => {
                    Some(self.holding(&child, holding)).filter(|held| *held != Holding::No).map(|h| copy_of(&child, h))
                }
                text => Some(text),
            };
            own.content().filter_map(copy_item).collect()
        } else {
            self.children(own, holding, Layout::Preserve).iter().map(|(child, held)| copy_of(child, *held)).collect()
        };
        let copy = detached(own, self.attributes(own).into(), self.comment(element), content);
        copies.push((element.clone(), copy.clone()));
        copies.extend((own != element).then(|| (own.clone(), copy.clone())));
        copy
    }

    /// The content of an element that may hold text. There is always a last gap.
    pub fn gaps(&self, element: &Element, holding: Holding) -> Vec<Gap> {
        let (mut gaps, mut text) = (Vec::new(), String::new());
        for item in element.content() {
            match item {
                ElementContent::CharacterData(value) => text += &into_text(value),
                ElementContent::Element(child) if self.holding(&child, holding) == Holding::No => {}
                ElementContent::Element(child) => gaps.push(Gap { text: std::mem::take(&mut text), next: Some(child) }),
            }
        }
        gaps.push(Gap { text, next: None });
        gaps
    }

    #[inline]
    pub fn asides(&self, element: &Element) -> Vec<&'a Aside> {
        self.model.notes_of(element).map(|notes| self.select(element, notes).0).unwrap_or_default()
    }

    pub fn count_left_out(&self, element: &Element) -> usize {
        self.model.notes_of(element).map_or(0, |notes| self.select(element, notes).1)
    }

    /// A file has its own asides on the elements that it brought, and those of all files on any other. All files as one
    /// have all, but only the first file's comments on an element that it has.
    fn select(&self, element: &Element, notes: &'a Notes) -> (Vec<&'a Aside>, usize) {
        let (own, mut others): (Vec<_>, Vec<_>) = notes.asides.iter().partition(|aside| self.is_own(&aside.source));
        if others.is_empty() {
            return (own, 0);
        }
        let is_native = !own.is_empty() || self.origin.is_some_and(|origin| origin.node(element).is_some());
        // A loaded file that has come to share an element does not repeat what another file saves there.
        let is_saved_elsewhere = |aside: &Aside| {
            let holds = |file| Holding::of(element, file) != Holding::No;
            self.origin.is_some() && self.model.file_from(&aside.source).is_some_and(holds)
        };
        others.retain(|aside| aside.is_adopted || self.file.is_none() || !(is_native || is_saved_elsewhere(aside)));
        let (mut selected, mut left_out) = (own, 0);
        for group in others.chunk_by(|a, b| Rc::ptr_eq(&a.source, &b.source)) {
            let known: FxHashSet<_> = selected.iter().map(|aside| format!("{:?}", aside.node())).collect();
            let names: FxHashSet<_> = selected.iter().filter(|a| a.place == Place::Tag).map(|a| a.name()).collect();
            for &aside in
                group.iter().filter(|aside| known.is_empty() || !known.contains(&format!("{:?}", aside.node())))
            {
                if (is_native && aside.is_remark()) || (aside.place == Place::Tag && names.contains(aside.name())) {
                    left_out += 1;
                } else {
                    selected.push(aside);
                }
            }
        }
        (selected, left_out)
    }
}
