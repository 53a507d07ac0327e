//! Renaming, copying and moving.

use super::Model;
use super::edit::{check_depth, is_child};
use super::notes::Notes;
use super::versions::Difference;
use crate::fault::{Fault, Result};
use crate::references::follow::PathChange;
use crate::schema::allows_value;
use crate::tree::{children, height, lineage, nearest_named, nearest_path, set_detached_text, text, visit};
use autosar_data::{ArxmlFile, AutosarDataError, AutosarModel, AutosarVersion, Element, ElementName};
use rustc_hash::FxHashMap;
use std::rc::Rc;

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

fn is_valid_name(element: &Element, name: &str) -> bool {
    let spec = children(element).next().and_then(|short_name| short_name.element_type().chardata_spec());
    spec.is_some_and(|spec| allows_value(spec, name, AutosarVersion::LATEST))
}

/// Whether the schema lets `parent` have one more element of this kind.
fn has_room_for(parent: &Element, arriving: &Element) -> bool {
    parent.min_version().is_ok_and(|release| parent.calc_element_insert_range(arriving.element_name(), release).is_ok())
}

fn owner_path(element: &Element) -> String {
    element.parent().ok().flatten().and_then(|parent| nearest_path(&parent)).unwrap_or_default()
}

impl Model {
    pub fn rename(&mut self, element: &Element, new_name: &str) -> Result<()> {
        self.renaming(element, new_name, || Ok(element.set_item_name(new_name)?))
    }

    /// Lets `edit` rename an element through the engine, and does what the engine leaves undone.
    pub fn renaming<T>(&mut self, element: &Element, new_name: &str, edit: impl FnOnce() -> Result<T>) -> Result<T> {
        let is_possible = element.model().is_ok() && is_valid_name(element, new_name);
        let Some(old_name) = element.item_name().filter(|old_name| is_possible && old_name != new_name) else {
            return edit();
        };
        let names = FxHashMap::from_iter([(old_name.clone(), new_name.into())]);
        let change = PathChange { old_owner: owner_path(element), new_owner: owner_path(element), names };
        let followers = self.followers(element, None, &change);
        followers.check(&change)?;
        let result = edit()?;
        self.rename_in_versions(element, &old_name, new_name);
        self.reindex_variants(&change);
        self.follow(followers, &change);
        Ok(result)
    }

    /// A file's own version of a text or a choice may have the same named element in it.
    fn rename_in_versions(&self, element: &Element, old_name: &str, new_name: &str) {
        let around = lineage(element).skip(1).take_while(|ancestor| !ancestor.is_identifiable());
        let mut named = Vec::new();
        around.for_each(|ancestor| self.own_elements(&ancestor).for_each(|own| nearest_named(own, &mut named)));
        for twin in named.iter().filter(|twin| twin.item_name().as_deref() == Some(old_name)) {
            children(twin).take(1).for_each(|short_name| set_detached_text(&short_name, new_name.into()));
        }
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
            if has_room_for(parent, original) {
                self.names_on_arrival(parent, original)?;
            }
        }
        let copy = match position {
            Some(position) => parent.create_copied_sub_element_at(original, position),
            None => parent.create_copied_sub_element(original),
        }?;
        let from = from.unwrap_or(self);
        let (mut copied_notes, variant_names) = (Vec::new(), from.variant_names_in(original));
        if !from.notes.is_empty() {
            from.copy_notes(original, &copy, &mut copied_notes);
        }
        self.notes.extend(copied_notes);
        self.variant_names.extend(variant_names);
        self.has_unindexed_names |= copy.element_name() == ElementName::ShortName;
        Ok(copy)
    }

    fn copy_notes(&self, original: &Element, copy: &Element, copied: &mut Vec<(Element, Notes)>) {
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
            copied.push((
                copy.clone(),
                Notes { asides, versions: Vec::new(), literal_breaks: notes.literal_breaks.clone() },
            ));
        }
    }

    /// `from` is the model of `moved`, if that is another.
    pub fn move_here(
        &mut self,
        parent: &Element,
        moved: &Element,
        position: Option<usize>,
        from: Option<&mut Model>,
    ) -> Result<()> {
        if is_child(parent, moved) {
            return self.reorder(parent, moved, position);
        }
        let Some(change) = self.check_move(parent, moved)? else {
            return Ok(engine_move(parent, moved, position)?);
        };
        match from {
            Some(from) => self.move_from(from, parent, moved, position, change)?,
            None => self.move_within(parent, moved, position, change)?,
        }
        self.adopt_asides(moved)
    }

    fn reorder(&mut self, parent: &Element, moved: &Element, position: Option<usize>) -> Result<()> {
        if position.is_none() {
            return Ok(engine_move(parent, moved, None)?);
        }
        self.take_from_place(parent, moved, position)?;
        self.end_versions(parent, |difference| matches!(difference, Difference::Order { .. }));
        Ok(())
    }

    fn move_within(
        &mut self,
        parent: &Element,
        moved: &Element,
        position: Option<usize>,
        change: PathChange,
    ) -> Result<()> {
        let followers = self.followers(moved, Some(parent), &change);
        followers.check(&change)?;
        let disagreeing = self.files_that_disagree_in(moved);
        self.take_from_place(parent, moved, position)?;
        // What moves is in the files of its new parent. A version that no other file has would be lost by that.
        disagreeing.iter().for_each(|file| self.add_with_path(moved, file));
        let change = with_actual_name(change, moved);
        self.reindex_variants(&change);
        self.follow(followers, &change);
        Ok(())
    }

    fn move_from(
        &mut self,
        from: &mut Model,
        parent: &Element,
        moved: &Element,
        position: Option<usize>,
        change: PathChange,
    ) -> Result<()> {
        let followers = from.followers_within(moved, &change);
        followers.check(&change)?;
        from.take_from_place(parent, moved, position)?;
        visit(moved, &mut |element| {
            let notes = from.notes.remove(element).map(|notes| Notes { versions: Vec::new(), ..notes });
            self.notes.extend(notes.map(|notes| (element.clone(), notes)));
        });
        from.reindex_variants(&change);
        self.variant_names.extend(from.variant_names_in(moved));
        self.follow(followers, &change);
        Ok(())
    }

    /// Has the engine move an element of this model. The asides that stood after it stay where they are.
    fn take_from_place(&mut self, parent: &Element, moved: &Element, position: Option<usize>) -> Result<()> {
        let old_parent = moved.parent().ok().flatten();
        let saved_asides = old_parent.as_ref().map(|old_parent| self.asides_of(old_parent).to_vec());
        if let Some(old_parent) = &old_parent {
            self.release_anchor(old_parent, moved);
        }
        let result = match engine_move(parent, moved, position) {
            Err(AutosarDataError::ParentElementLocked) => move_up(parent, moved, position),
            result => result.map_err(Fault::from),
        };
        if result.is_err()
            && let Some(notes) = old_parent.and_then(|old_parent| self.notes.get_mut(&old_parent))
        {
            notes.asides = saved_asides.unwrap_or_default();
        }
        result
    }

    /// The files that hold something in `top` on whose value they disagree.
    fn files_that_disagree_in(&self, top: &Element) -> Vec<ArxmlFile> {
        let mut files = Vec::new();
        if self.has_versions {
            visit(top, &mut |element| {
                let mut versions = self.notes_of(element).into_iter().flat_map(|notes| &notes.versions);
                if versions.any(|version| version.difference.is_conflict(element)) {
                    let holders = self.files_of(element).map(|(_, holders)| holders).unwrap_or_default();
                    files.extend(holders.into_iter().filter(|file| !files.contains(file)).collect::<Vec<_>>());
                }
            });
        }
        files
    }

    fn adopt_asides(&mut self, moved: &Element) -> Result<()> {
        if self.notes.is_empty() {
            return Ok(());
        }
        let files = self.files_of(moved)?.1;
        let sources: Vec<_> =
            files.iter().filter_map(|file| self.origins.get(file)).map(|origin| &origin.source).collect();
        visit(moved, &mut |element| {
            for aside in self.notes.get_mut(element).into_iter().flat_map(|notes| &mut notes.asides) {
                aside.is_adopted = !sources.iter().any(|source| Rc::ptr_eq(source, &aside.source));
            }
        });
        Ok(())
    }

    /// The new name for each old one. The engine finds a free name for an element that arrives, without a look at its
    /// length, and none for those inside an element that has no name.
    fn names_on_arrival(&mut self, parent: &Element, arriving: &Element) -> Result<FxHashMap<String, String>> {
        let prefix = nearest_path(parent).unwrap_or_default();
        let holder = |name: &str| self.engine.get_element_by_path(&format!("{prefix}/{name}"));
        let new_name = |root: &Element, old: &str| {
            let taken = AutosarDataError::DuplicateItemName { element: root.element_name(), item_name: old.into() };
            match holder(old) {
                Some(_) if root == arriving => {
                    let free = (1..).map(|count| format!("{old}_{count}")).find(|name| holder(name).is_none());
                    let reason = "The name is taken here, and is too long to have a number added. Rename it first";
                    free.filter(|free| is_valid_name(root, free) || !is_valid_name(root, old))
                        .ok_or_else(|| Fault::from(taken).because("DuplicateItemName", reason))
                }
                // Elements of one kind may share a path, as variants.
                Some(other) if other.element_name() != root.element_name() => Err(taken.into()),
                _ => Ok(old.into()),
            }
        };
        let roots = moving_roots(arriving);
        let named = roots.iter().filter_map(|root| Some((root, root.item_name()?)));
        let names: FxHashMap<_, _> =
            named.map(|(root, old)| new_name(root, &old).map(|new| (old, new))).collect::<Result<_>>()?;
        let taken: Vec<_> = names.values().filter(|name| holder(name).is_some()).cloned().collect();
        self.variant_names.extend(taken);
        Ok(names)
    }

    /// Refuses, while nothing has changed yet, the moves that the engine would leave half done. Gives nothing for those
    /// that the engine refuses in good time, and in its own words.
    fn check_move(&mut self, parent: &Element, moved: &Element) -> Result<Option<PathChange>> {
        if lineage(parent).any(|ancestor| ancestor == *moved)
            || !has_room_for(parent, moved)
            || moved.min_version().ok() != parent.min_version().ok()
        {
            return Ok(None);
        }
        check_depth(parent, height(moved))?;
        let names = self.names_on_arrival(parent, moved)?;
        if moved.element_name() == ElementName::ShortName {
            return Err(AutosarDataError::ShortNameRemovalForbidden.into());
        }
        Ok(Some(PathChange {
            old_owner: owner_path(moved),
            new_owner: nearest_path(parent).unwrap_or_default(),
            names,
        }))
    }
}

/// On its way through a scratch model, an element frees its old path and may keep its name after all.
fn with_actual_name(mut change: PathChange, moved: &Element) -> PathChange {
    if let Some(actual) = moved.item_name() {
        change.names.values_mut().for_each(|name| name.clone_from(&actual));
    }
    change
}

fn engine_move(parent: &Element, moved: &Element, position: Option<usize>) -> Result<(), AutosarDataError> {
    match position {
        Some(position) => parent.move_element_here_at(moved, position).map(drop),
        None => parent.move_element_here(moved).map(drop),
    }
}

/// Moves an element into one of its ancestors, which the engine has locked when it asks for the element's old path.
/// The way leads through a scratch model.
fn move_up(parent: &Element, moved: &Element, position: Option<usize>) -> Result<()> {
    let (_scratch, stand_in) = scratch_twin(parent)?;
    let mut references = Vec::new();
    visit(moved, &mut |element| references.extend(element.is_reference().then(|| (element.clone(), text(element)))));
    stand_in.move_element_here(moved)?;
    engine_move(parent, moved, position)?;
    // The path that it had on the way may be one that its references name. Those that are to follow do so later.
    for (reference, path) in references.into_iter().filter(|(reference, path)| text(reference) != *path) {
        let _ = reference.set_character_data(path.unwrap_or_default());
    }
    Ok(())
}

/// A new model that has an empty element of the same kind, in the same place.
fn scratch_twin(element: &Element) -> Result<(AutosarModel, Element)> {
    let scratch = AutosarModel::new();
    scratch.create_file("scratch", element.min_version()?)?;
    let mut twin = scratch.root_element();
    for name in lineage(element).map(|step| step.element_name()).collect::<Vec<_>>().into_iter().rev().skip(1) {
        twin = twin.create_sub_element(name).or_else(|_| twin.create_named_sub_element(name, "InTransit"))?;
    }
    Ok((scratch, twin))
}
