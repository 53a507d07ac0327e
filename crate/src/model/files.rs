//! A model's files.

use super::notes::Notes;
use super::versions::OwnVersion;
use super::view::View;
use super::{Holding, Model};
use crate::fault::Result;
use crate::limits::check_room;
use crate::schema::is_header_attribute;
use crate::tree::visit;
use autosar_data::{ArxmlFile, Element};
use rustc_hash::{FxHashMap, FxHashSet};
use std::path::Path;
use std::rc::Rc;

impl Model {
    /// The files in the order in which they were loaded or created.
    pub fn files_by_age(&self) -> Vec<ArxmlFile> {
        let earlier: FxHashSet<_> = self.earlier_order.iter().collect();
        self.earlier_order.iter().cloned().chain(self.engine.files().filter(|file| !earlier.contains(file))).collect()
    }

    pub(super) fn has_file_named(&self, name: &Path) -> bool {
        // Comparing whole paths is slow, and those of a project mostly differ in their last part.
        self.engine
            .files()
            .map(|file| file.filename())
            .any(|taken| taken.file_name() == name.file_name() && taken == name)
    }

    pub fn remove_file(&mut self, file: &ArxmlFile) {
        if !self.engine.files().any(|own| own == *file) {
            return;
        }
        self.earlier_order = self.files_by_age().into_iter().filter(|other| other != file).collect();
        self.engine.remove_file(file);
        if self.engine.files().next().is_none() {
            *self =
                Self { engine: self.engine.clone(), problems: std::mem::take(&mut self.problems), ..Self::default() };
            return;
        }
        if let Some(origin) = self.origins.remove(file) {
            // What was set aside stays only on elements that were moved into another file.
            let origins = &self.origins;
            for (element, notes) in &mut self.notes {
                let is_from_file = |source| Rc::ptr_eq(source, &origin.source);
                if notes.asides.iter().any(|aside| is_from_file(&aside.source))
                    && origins.values().any(|other| other.node(element).is_some())
                {
                    notes.asides.retain(|aside| aside.is_adopted || !Rc::ptr_eq(&aside.source, &origin.source));
                }
            }
        }
        self.promote_versions();
    }

    pub fn duplicate(&self) -> Result<Self> {
        check_room("a duplicate", 0, self.engine.elements_dfs().count())?;
        let engine = self.engine.duplicate()?;
        let (root, root_copy) = (self.engine.root_element(), engine.root_element());
        // The engine copies only what is inside the root.
        root_copy.set_comment(root.comment());
        for attribute in root.attributes().filter(|attribute| !is_header_attribute(attribute.attrname)) {
            let _ = root_copy.set_attribute(attribute.attrname, attribute.content);
        }

        let mut copies = Vec::new();
        visit(&root_copy, &mut |copy| copies.push(copy.clone()));
        let mut pairs: Vec<_> = root.elements_dfs().map(|(_, element)| element).zip(copies).collect();
        for own in self.notes.keys().flat_map(|element| self.own_elements(element)) {
            View::of(self, None).copy(own, Holding::All, &mut pairs);
        }
        let elements: FxHashMap<_, _> = pairs.into_iter().collect();
        let element = |original: &Element| elements.get(original).unwrap_or(original).clone();
        let files: FxHashMap<_, _> = self.engine.files().zip(engine.files()).collect();
        let file = |original: &ArxmlFile| files.get(original).unwrap_or(original).clone();
        let version =
            |v: &OwnVersion| OwnVersion { source: v.source.clone(), difference: v.difference.translated(&element) };
        let notes = |notes: &Notes| Notes {
            asides: notes.asides.iter().map(|aside| aside.translated(&element)).collect(),
            versions: notes.versions.iter().map(version).collect(),
            literal_breaks: notes.literal_breaks.clone(),
        };
        Ok(Self {
            origins: self.origins.iter().map(|(key, origin)| (file(key), origin.translated(element))).collect(),
            notes: self.notes.iter().map(|(key, value)| (element(key), notes(value))).collect(),
            variant_names: self.variant_names.clone(),
            has_unindexed_names: self.has_unindexed_names,
            has_versions: self.has_versions,
            problems: self.problems.clone(),
            long_lists: Default::default(),
            earlier_order: self.earlier_order.iter().map(file).collect(),
            engine,
        })
    }
}
