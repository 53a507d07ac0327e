//! Renaming, copying and moving.

use super::Model;
use super::edit::{check_depth, is_child};
use super::notes::Notes;
use super::versions::Difference;
use crate::fault::{Fault, Result};
use crate::schema::allows_value;
use crate::tree::{attribute_text, child_text, children, height, lineage, nearest_named, nearest_path, text, visit};
use autosar_data::{AttributeName, AutosarDataError, AutosarModel, AutosarVersion, Element, ElementName};
use rustc_hash::FxHashMap;
use std::rc::Rc;

fn is_within(path: &str, prefix: &str) -> bool {
    path.strip_prefix(prefix).is_some_and(|rest| rest.is_empty() || rest.starts_with('/'))
}

/// The identifiable elements whose paths change when `element` moves, and that no other of them contains.
fn moving_roots(element: &Element) -> Vec<Element> {
    let mut roots = Vec::new();
    if element.is_identifiable() {
        roots.push(element.clone())
    } else {
        nearest_named(element, &mut roots)
    }
    roots
}

/// The engine's error when it cannot write a path into a reference.
fn check_path(reference: &Element, path: &str) -> Result<()> {
    if reference.element_type().chardata_spec().is_some_and(|spec| !allows_value(spec, path, AutosarVersion::LATEST)) {
        let reason = format!("A reference would become \"{path}\", which is not a valid path");
        let fault = Fault::from(AutosarDataError::IncorrectContentType { element: reference.element_name() });
        return Err(fault.because("InvalidReferencePath", reason).at_path(nearest_path(reference)));
    }
    Ok(())
}

/// The package that the nearest reference base with this label stands for.
fn base_package(reference: &Element, label: &str) -> Option<Element> {
    let mut lists = lineage(reference).filter_map(|ancestor| ancestor.get_sub_element(ElementName::ReferenceBases));
    let has_label = |base: &Element| child_text(base, ElementName::ShortLabel).as_deref() == Some(label);
    lists
        .find_map(|list| children(&list).find(has_label))?
        .get_sub_element(ElementName::PackageRef)?
        .get_reference_target()
        .ok()
}

impl Model {
    /// The engine rewrites references one by one and gives up, half done, at the first whose new path is not valid.
    fn check_references_can_follow(&self, scope: &Element, changes: &[(String, String)]) -> Result<()> {
        let references = scope.elements_dfs().map(|(_, element)| element).filter(Element::is_reference);
        for reference in references.filter(|reference| reference.attribute_value(AttributeName::Base).is_none()) {
            let path = text(&reference).unwrap_or_default();
            if let Some((old, new)) = changes.iter().find(|(old, _)| is_within(&path, old)) {
                check_path(&reference, &format!("{new}{}", &path[old.len()..]))?;
            }
        }
        Ok(())
    }

    /// The engine changes DEST and its index before it finds that it cannot write the path.
    pub(super) fn check_target(&self, reference: &Element, target: &Element, base: Option<&str>) -> Result<()> {
        match target.path() {
            Ok(path) if reference.is_reference() => {
                let is_base = base.and_then(|label| base_package(reference, label)).as_ref() == Some(target);
                check_path(reference, if is_base { "" } else { &path })
            }
            _ => Ok(()),
        }
    }

    pub fn rename(&mut self, element: &Element, new_name: &str) -> Result<()> {
        if self.has_invalid_text
            && let (Some(old_name), Ok(path)) = (element.item_name(), element.path())
            && old_name != new_name
            && children(element)
                .next()
                .and_then(|name| name.element_type().chardata_spec())
                .is_some_and(|spec| allows_value(spec, new_name, AutosarVersion::LATEST))
        {
            let new_path = format!("{}{new_name}", &path[..path.len() - old_name.len()]);
            self.check_references_can_follow(&self.engine.root_element(), &[(path, new_path)])?;
        }
        Ok(element.set_item_name(new_name)?)
    }

    /// `from` is the model of `original`, if that is another.
    pub fn copy(
        &mut self,
        parent: &Element,
        original: &Element,
        position: Option<usize>,
        from: Option<&Model>,
    ) -> Result<Element> {
        if !lineage(parent).any(|ancestor| ancestor == *original) {
            check_depth(parent, height(original))?;
            self.check_paths_are_free(parent, original)?;
        }
        let copy = match position {
            Some(position) => parent.create_copied_sub_element_at(original, position),
            None => parent.create_copied_sub_element(original),
        }?;
        let from = from.unwrap_or(self);
        let (mut copied_notes, has_invalid_text) = (Vec::new(), from.has_invalid_text);
        if !from.notes.is_empty() {
            from.copy_notes(original, &copy, &mut copied_notes);
        }
        self.notes.extend(copied_notes);
        self.has_invalid_text |= has_invalid_text;
        Ok(copy)
    }

    pub(super) fn copy_notes(&self, original: &Element, copy: &Element, copied: &mut Vec<(Element, Notes)>) {
        // A copy lacks what its release does not allow. Such a child is represented by the copy before it.
        let (mut copies, mut previous) = (children(copy).peekable(), None);
        let mut counterparts = FxHashMap::default();
        for child in children(original) {
            if let Some(child_copy) = copies.next_if(|candidate| candidate.element_name() == child.element_name()) {
                self.copy_notes(&child, &child_copy, copied);
                previous = Some(child_copy);
            }
            counterparts.extend(previous.clone().map(|counterpart| (child, counterpart)));
        }
        if let Some(notes) = self.notes_of(original) {
            let translate = |anchor: &Element| counterparts.get(anchor).unwrap_or(anchor).clone();
            let asides = notes.asides.iter().map(|aside| aside.translated(&translate)).collect();
            copied.push((copy.clone(), Notes { asides, versions: Vec::new(), literal_breaks: notes.literal_breaks }));
        }
    }

    /// `from` is the model of `moved`, if that is another.
    pub fn move_here(
        &mut self,
        parent: &Element,
        moved: &Element,
        position: Option<usize>,
        mut from: Option<&mut Model>,
    ) -> Result<()> {
        let old_parent = moved.parent().ok().flatten();
        let stays = is_child(parent, moved);
        if !stays && !lineage(parent).any(|ancestor| ancestor == *moved) {
            self.check_move(parent, moved, from.as_deref())?;
        }
        let source = from.as_deref_mut().unwrap_or(self);
        let saved_notes = old_parent.as_ref().and_then(|old_parent| source.notes.get(old_parent).cloned());
        if let Some(old_parent) = old_parent.as_ref().filter(|_| !stays || position.is_some()) {
            source.release_anchor(old_parent, moved);
        }
        let result = match engine_move(parent, moved, position) {
            Err(AutosarDataError::ParentElementLocked) => move_up(parent, moved, position),
            result => result.map_err(Fault::from),
        };
        if result.is_err() {
            source.notes.extend(old_parent.zip(saved_notes));
            return result;
        }
        if stays {
            if position.is_some() {
                self.end_versions(parent, |difference| matches!(difference, Difference::Order { .. }));
            }
            return Ok(());
        }
        visit(moved, &mut |element| drop(source.absences.remove(element)));
        if let Some(from) = from {
            self.has_invalid_text |= from.has_invalid_text;
            visit(moved, &mut |element| {
                let notes = from.notes.remove(element).map(|notes| Notes { versions: Vec::new(), ..notes });
                self.notes.extend(notes.map(|notes| (element.clone(), notes)));
            });
        }
        if !self.notes.is_empty() {
            let files = self.files_of(moved)?.1;
            let sources: Vec<_> =
                files.iter().filter_map(|file| self.origins.get(file)).map(|origin| &origin.source).collect();
            visit(moved, &mut |element| {
                for aside in self.notes.get_mut(element).into_iter().flat_map(|notes| &mut notes.asides) {
                    aside.is_adopted = !sources.iter().any(|source| Rc::ptr_eq(source, &aside.source));
                }
            });
        }
        Ok(())
    }

    /// The engine finds a free name for an element that arrives, but not for those inside one that has no name.
    fn check_paths_are_free(&self, parent: &Element, arriving: &Element) -> Result<()> {
        let fits = || {
            parent
                .min_version()
                .is_ok_and(|release| parent.calc_element_insert_range(arriving.element_name(), release).is_ok())
        };
        if arriving.is_identifiable() || !fits() {
            return Ok(());
        }
        let prefix = nearest_path(parent).unwrap_or_default();
        for root in moving_roots(arriving) {
            let (element, item_name) = (root.element_name(), root.item_name().unwrap_or_default());
            // Elements of one kind may share a path, as variants.
            if self
                .engine
                .get_element_by_path(&format!("{prefix}/{item_name}"))
                .is_some_and(|other| other.element_name() != element)
            {
                return Err(AutosarDataError::DuplicateItemName { element, item_name }.into());
            }
        }
        Ok(())
    }

    /// Refuses, while nothing has changed yet, the moves that the engine would leave half done.
    fn check_move(&self, parent: &Element, moved: &Element, from: Option<&Model>) -> Result<()> {
        let fits = parent
            .min_version()
            .is_ok_and(|release| parent.calc_element_insert_range(moved.element_name(), release).is_ok());
        if !fits || moved.min_version().ok() != parent.min_version().ok() {
            // The engine refuses these in good time, and in its own words.
            return Ok(());
        }
        check_depth(parent, height(moved))?;
        self.check_paths_are_free(parent, moved)?;
        if moved.element_name() == ElementName::ShortName {
            return Err(AutosarDataError::ShortNameRemovalForbidden.into());
        }
        if self.has_invalid_text || from.is_some_and(|from| from.has_invalid_text) {
            let new_prefix = nearest_path(parent).unwrap_or_default();
            let change = |root: &Element| Some((root.path().ok()?, format!("{new_prefix}/{}", root.item_name()?)));
            let changes: Vec<_> = moving_roots(moved).iter().filter_map(change).collect();
            let scope = if from.is_some() { moved.clone() } else { self.engine.root_element() };
            self.check_references_can_follow(&scope, &changes)?;
        }
        Ok(())
    }
}

fn engine_move(parent: &Element, moved: &Element, position: Option<usize>) -> Result<(), AutosarDataError> {
    match position {
        Some(position) => parent.move_element_here_at(moved, position).map(drop),
        None => parent.move_element_here(moved).map(drop),
    }
}

/// Moves an element into one of its ancestors, which the engine has locked when it asks for the element's old path.
///
/// The way leads through a scratch model. Between models the engine updates only the references inside the element.
fn move_up(parent: &Element, moved: &Element, position: Option<usize>) -> Result<()> {
    let model = parent.model()?;
    let mut incoming = Vec::new();
    visit(moved, &mut |target| {
        let path = if target.is_identifiable() { target.path().ok() } else { None };
        let references = path.map(|path| model.get_references_to(&path)).unwrap_or_default();
        incoming.extend(references.iter().filter_map(|weak| Some((weak.upgrade()?, target.clone()))));
    });

    let (_scratch, stand_in) = scratch_twin(parent)?;
    stand_in.move_element_here(moved)?;
    engine_move(parent, moved, position)?;

    for (reference, target) in incoming {
        let base = attribute_text(&reference, AttributeName::Base);
        // A relative reference whose base no longer contains the target becomes absolute.
        if base.is_none_or(|base| reference.set_relative_reference_target(&target, &base).is_err()) {
            let _ = reference.remove_attribute(AttributeName::Base);
            reference.set_character_data(target.path()?)?;
        }
    }
    Ok(())
}

/// A new model that has an empty element of the same kind, in the same place.
pub(super) fn scratch_twin(element: &Element) -> Result<(AutosarModel, Element)> {
    let scratch = AutosarModel::new();
    scratch.create_file("scratch", element.min_version()?)?;
    let mut twin = scratch.root_element();
    for name in lineage(element).map(|step| step.element_name()).collect::<Vec<_>>().into_iter().rev().skip(1) {
        twin = twin.create_sub_element(name).or_else(|_| twin.create_named_sub_element(name, "InTransit"))?;
    }
    Ok((scratch, twin))
}
