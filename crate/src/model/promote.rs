//! When the file that the tree showed no longer holds an element, the tree shows the next file's version.

use super::notes::Notes;
use super::versions::{Difference, OwnVersion};
use super::view::View;
use super::{Holding, Model};
use crate::merge::compare::exact_hash;
use crate::read::source::{NodeId, Source};
use crate::tree::lineage;
use autosar_data::{ArxmlFile, AttributeName, Element};
use autosar_data_specification::ContentMode;
use rustc_hash::FxHashMap;
use std::rc::Rc;

impl Model {
    pub(crate) fn promote_versions(&mut self) {
        let mut disputed = self.keep_holding_versions(self.notes.keys().cloned().collect::<Vec<_>>());
        // Outermost first, since a version of a whole element covers those inside it.
        disputed.sort_by_cached_key(|element| lineage(element).count());
        disputed.iter().for_each(|element| self.promote(element));
        self.rebase_versions(&self.notes.keys().cloned().collect::<Vec<_>>());
    }

    fn promote(&mut self, element: &Element) {
        let Ok((_, files)) = self.files_of(element) else { return };
        let origins = files.iter().filter_map(|file| Some((file, self.origins.get(file)?)));
        let holders: Vec<_> =
            origins.filter_map(|(file, origin)| Some((origin.source.clone(), origin.node(element)?, file))).collect();
        let is_from = |version: &OwnVersion, source: &Rc<Source>| Rc::ptr_eq(source, &version.source);
        let mut versions = self.notes_of(element).map(|notes| notes.versions.clone()).unwrap_or_default();
        versions.retain(|v| holders.iter().any(|holder| is_from(v, &holder.0)));

        let of_first =
            versions.iter().filter(|version| holders.first().is_some_and(|first| is_from(version, &first.0)));
        let promoted: Vec<_> = of_first.map(|version| version.difference.clone()).collect();
        // The files that agreed with the tree disagree with it from now on.
        for difference in &promoted {
            for (source, node, file) in &holders {
                if !versions
                    .iter()
                    .any(|version| is_from(version, source) && version.difference.has_same_subject(difference))
                {
                    let kept = self.as_shown(element, difference, *node, file);
                    versions.extend(kept.map(|difference| OwnVersion { source: source.clone(), difference }));
                }
            }
        }
        let shown = promoted.iter().fold(element.clone(), |shown, difference| self.show(&shown, difference));

        self.notes.entry(shown).or_default().versions = versions;
    }

    /// What the tree shows on the subject of `difference`, as the version of a file that has the element at `node`.
    fn as_shown(
        &mut self,
        element: &Element,
        difference: &Difference,
        node: NodeId,
        file: &ArxmlFile,
    ) -> Option<Difference> {
        Some(match difference {
            Difference::Attribute { name, .. } => {
                Difference::Attribute { name: *name, own: element.attribute_value(*name), shown: None }
            }
            Difference::Comment { .. } => Difference::Comment { own: element.comment(), shown: None },
            Difference::Order { .. } => return None,
            Difference::Element { .. } => Difference::Element { own: self.copy_for(file, element), node, shown: 0 },
        })
    }

    /// From now on, a file that has agreed with the tree on an element keeps that as its own version.
    pub(crate) fn keep_own_version(&mut self, element: &Element, file: &ArxmlFile) {
        let Some(origin) = self.origins.get(file) else { return };
        let (Some(node), source) = (origin.node(element), origin.source.clone()) else { return };
        let difference = Difference::Element { own: self.copy_for(file, element), node, shown: exact_hash(element) };
        let versions = &mut self.notes.entry(element.clone()).or_default().versions;
        versions.retain(|version| {
            !Rc::ptr_eq(&version.source, &source)
                || !matches!(version.difference, Difference::Attribute { name: AttributeName::Base, .. })
        });
        versions.push(OwnVersion { source, difference });
        self.has_versions = true;
    }

    /// An element as a loaded file has it. The copy takes over the links of what is inside to the file's text.
    fn copy_for(&mut self, file: &ArxmlFile, element: &Element) -> Element {
        let (view, mut copies) = (View::of(self, Some(file)), Vec::new());
        let own = view.copy(element, Holding::Shared, &mut copies);
        let counterparts: FxHashMap<_, _> = copies.iter().cloned().collect();
        let translate = |anchor: &Element| counterparts.get(anchor).unwrap_or(anchor).clone();
        let (mut notes, mut links) = (Vec::new(), Vec::new());
        for (original, copy) in &copies {
            if let Some(literal_breaks) = self.notes_of(original).map(|notes| notes.literal_breaks.clone()) {
                let asides = view.asides(original).into_iter().map(|aside| aside.translated(&translate)).collect();
                notes.push((copy.clone(), Notes { asides, versions: Vec::new(), literal_breaks }));
            }
            links.extend(self.origins[file].node(original).filter(|_| *copy != own).map(|node| (node, copy)));
        }
        self.notes.extend(notes);
        if let Some(origin) = self.origins.get_mut(file) {
            links.into_iter().for_each(|(node, copy)| origin.link(node, copy));
        }
        own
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
                if own.attribute_value(AttributeName::Base).is_none() {
                    let _ = element.remove_attribute(AttributeName::Base);
                }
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
        let is_in_fewer_files = holders != self.files_of(&parent).ok()?.1;

        parent.remove_sub_element(old.clone()).ok()?;
        let new = parent
            .create_copied_sub_element_at(with, position)
            .or_else(|_| parent.create_copied_sub_element(with))
            .ok()?;
        new.set_comment(old.comment());
        if let Some(notes) = self.notes.get_mut(&parent) {
            let hand_over = |element: &Element| if element == old { new.clone() } else { element.clone() };
            notes.asides.iter_mut().for_each(|aside| *aside = aside.translated(&hand_over));
            notes
                .versions
                .iter_mut()
                .for_each(|version| version.difference = version.difference.translated(&hand_over));
        }
        if is_in_fewer_files {
            new.restrict_unchecked(true, holders.iter().map(ArxmlFile::downgrade));
        }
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
}
