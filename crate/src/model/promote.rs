//! When the file that the tree showed no longer holds an element, the tree shows the next file's version.

use super::Model;
use super::relocate::scratch_twin;
use super::versions::{Difference, OwnVersion};
use crate::read::source::{NodeId, Source};
use autosar_data::Element;
use autosar_data_specification::ContentMode;
use std::rc::Rc;

impl Model {
    pub(crate) fn promote_versions(&mut self) {
        if self.has_versions {
            let disputed = self.notes.iter().filter(|(_, notes)| !notes.versions.is_empty());
            disputed
                .map(|(element, _)| element.clone())
                .collect::<Vec<_>>()
                .iter()
                .for_each(|element| self.promote(element));
        }
    }

    fn promote(&mut self, element: &Element) {
        let Ok((_, files)) = self.files_of(element) else { return };
        let origins = files.iter().filter_map(|file| self.origins.get(file));
        let holders: Vec<_> =
            origins.filter_map(|origin| Some((origin.source.clone(), origin.node(element)?))).collect();
        let is_from = |version: &OwnVersion, source: &Rc<Source>| Rc::ptr_eq(source, &version.source);
        let mut versions = std::mem::take(&mut self.notes.entry(element.clone()).or_default().versions);
        versions.retain(|v| holders.iter().any(|holder| is_from(v, &holder.0)) && v.difference.holds(element));

        let of_first =
            versions.iter().filter(|version| holders.first().is_some_and(|first| is_from(version, &first.0)));
        let promoted: Vec<_> = of_first.map(|version| version.difference.clone()).collect();
        // The files that agreed with the tree disagree with it from now on.
        for difference in &promoted {
            for (source, node) in &holders {
                if !versions
                    .iter()
                    .any(|version| is_from(version, source) && version.difference.has_same_subject(difference))
                {
                    let kept = self.as_shown(element, difference, *node);
                    versions.extend(kept.map(|difference| OwnVersion { source: source.clone(), difference }));
                }
            }
        }
        let shown = promoted.iter().fold(element.clone(), |shown, difference| self.show(&shown, difference));
        versions.iter_mut().for_each(|version| version.difference.rebase(&shown));
        self.notes.entry(shown).or_default().versions = versions;
    }

    /// What the tree shows on the subject of `difference`, as the version of a file that has the element at `node`.
    fn as_shown(&mut self, element: &Element, difference: &Difference, node: NodeId) -> Option<Difference> {
        Some(match difference {
            Difference::Attribute { name, .. } => {
                Difference::Attribute { name: *name, own: element.attribute_value(*name), shown: None }
            }
            Difference::Comment { .. } => Difference::Comment { own: element.comment(), shown: None },
            Difference::Order { .. } => return None,
            Difference::Element { .. } => {
                let (_scratch, twin) = scratch_twin(&element.parent().ok()??).ok()?;
                let own = twin.create_copied_sub_element(element).ok()?;
                let mut notes = Vec::new();
                self.copy_notes(element, &own, &mut notes);
                self.notes.extend(notes);
                Difference::Element { own, node, shown: 0 }
            }
        })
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
}
