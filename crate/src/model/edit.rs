//! Edits that need more than the engine's call: a check first, or a change to the notes after.

use super::Model;
use super::notes::Place;
use super::versions::Difference;
use crate::fault::{Fault, Result};
use crate::limits::{MAX_DEPTH, too_deep};
use crate::references::follow::check_path;
use crate::schema::is_single;
use crate::tree::{child_text, children, lineage, nearest_path, visit};
use crate::xml::escape::first_forbidden;
use crate::xml::namespaces::split_name;
use autosar_data::{AttributeName, AutosarDataError, CharacterData, Element, ElementName};

/// Refuses text that no XML parser would read back.
pub fn check_text(element: &Element, text: &str) -> Result<()> {
    let Some(character) = first_forbidden(text) else { return Ok(()) };
    let message =
        format!("XML cannot hold the character U+{:04X}, given for {}", u32::from(character), element.xml_path());
    Err(Fault::new("ForbiddenCharacter", message).at_path(nearest_path(element)))
}

fn check_value(element: &Element, value: &CharacterData) -> Result<()> {
    if let CharacterData::String(text) = value { check_text(element, text) } else { Ok(()) }
}

/// Refuses to put `levels` more levels below an element, if the result could not be saved and loaded.
pub fn check_depth(parent: &Element, levels: usize) -> Result<()> {
    if lineage(parent).count() + levels > MAX_DEPTH { Err(too_deep()) } else { Ok(()) }
}

impl Model {
    pub fn create(
        parent: &Element,
        name: ElementName,
        item_name: Option<&str>,
        position: Option<usize>,
    ) -> Result<Element> {
        check_depth(parent, 1 + usize::from(item_name.is_some()))?;
        Ok(match (item_name, position) {
            (None, None) => parent.create_sub_element(name),
            (None, Some(position)) => parent.create_sub_element_at(name, position),
            (Some(item_name), None) => parent.create_named_sub_element(name, item_name),
            (Some(item_name), Some(position)) => parent.create_named_sub_element_at(name, item_name, position),
        }?)
    }

    pub fn get_or_create(&self, parent: &Element, name: ElementName, item_name: Option<&str>) -> Result<Element> {
        check_depth(parent, 1 + usize::from(item_name.is_some()))?;
        Ok(match item_name {
            None => parent.get_or_create_sub_element(name),
            // The engine would search the whole list. It takes an empty name for that of an element without one.
            Some(item_name) if item_name.is_empty() || parent.model().is_err() => {
                parent.get_or_create_named_sub_element(name, item_name)
            }
            Some(item_name) => match self.get_named(parent, Some(name), item_name) {
                Some(found) => Ok(found),
                None => parent.create_named_sub_element(name, item_name),
            },
        }?)
    }

    pub fn remove(&mut self, parent: &Element, child: &Element) -> Result<()> {
        if !self.notes.is_empty() && child.element_name() != ElementName::ShortName && is_child(parent, child) {
            self.release_anchor(parent, child);
            visit(child, &mut |element| drop(self.notes.remove(element)));
        }
        let shared_path = self.variant_path(child);
        parent.remove_sub_element(child.clone())?;
        shared_path.inspect(|path| self.reindex(path));
        Ok(())
    }

    pub fn set_value(&mut self, element: &Element, value: Option<CharacterData>) -> Result<()> {
        match value {
            Some(value) => {
                check_value(element, &value)?;
                check_short_name(element, &value)?;
                self.note_raw_name(element);
                element.set_character_data(value)?;
            }
            None => element.remove_character_data()?,
        }
        if let Some(notes) = self.notes.get_mut(element) {
            notes.asides.retain(|aside| aside.place != Place::Value);
            notes.literal_breaks.retain(|breaks| breaks.attribute.is_some());
            // What divided the old value goes after the new one.
            notes.asides.iter_mut().filter(|aside| aside.offset() > 0).for_each(|aside| aside.place = Place::End);
        }
        self.drop_superseded(element);
        self.end_versions(element, |difference| matches!(difference, Difference::Element { .. }));
        Ok(())
    }

    /// An element with an unknown value was set aside whole. Giving it a value again is an edit of that.
    pub fn drop_superseded(&mut self, element: &Element) {
        let name = element.element_name();
        if !self.notes.is_empty()
            && let Ok(Some(parent)) = element.parent()
            && let Some(notes) = self.notes.get_mut(&parent)
            && is_single(parent.element_type(), name)
        {
            notes.asides.retain(|aside| aside.place == Place::Tag || split_name(aside.name()).1 != name.to_str());
        }
    }

    pub fn insert_text(element: &Element, text: &str, position: usize) -> Result<()> {
        check_text(element, text)?;
        Ok(element.insert_character_content_item(text, position)?)
    }

    pub fn set_attribute(&mut self, element: &Element, name: AttributeName, value: CharacterData) -> Result<()> {
        check_value(element, &value)?;
        // With another namespace the file would no longer be ARXML.
        if matches!(name, AttributeName::xmlns | AttributeName::xmlnsXsi)
            && element.attribute_value(name).is_some_and(|old| old != value)
        {
            return Err(AutosarDataError::InvalidAttributeValue.into());
        }
        element.set_attribute(name, value)?;
        self.forget_attribute(element, name);
        Ok(())
    }

    pub fn remove_attribute(&mut self, element: &Element, name: AttributeName) -> bool {
        self.forget_attribute(element, name);
        element.remove_attribute(name)
    }

    fn forget_attribute(&mut self, element: &Element, edited: AttributeName) {
        if let Some(notes) = self.notes.get_mut(element) {
            notes.literal_breaks.retain(|breaks| breaks.attribute != Some(edited));
        }
        self.end_versions(
            element,
            |difference| matches!(difference, Difference::Attribute { name, .. } if *name == edited),
        );
    }

    pub fn set_reference(&mut self, element: &Element, target: &Element, base: Option<&str>) -> Result<()> {
        check_target(element, target, base)?;
        match base {
            Some(base) => element.set_relative_reference_target(target, base),
            None => element.set_reference_target(target),
        }?;
        self.end_versions(element, |difference| matches!(difference, Difference::Element { .. }));
        Ok(())
    }

    pub fn set_comment(&mut self, element: &Element, comment: Option<String>) -> Result<()> {
        check_text(element, comment.as_deref().unwrap_or_default())?;
        element.set_comment(comment);
        self.end_versions(element, |difference| matches!(difference, Difference::Comment { .. }));
        Ok(())
    }
}

pub fn is_child(parent: &Element, child: &Element) -> bool {
    child.parent().is_ok_and(|actual| actual.as_ref() == Some(parent))
}

/// The package that the engine takes the nearest reference base with this label to stand for.
fn base_package(reference: &Element, label: &str) -> Option<Element> {
    let mut lists = lineage(reference).filter_map(|ancestor| ancestor.get_sub_element(ElementName::ReferenceBases));
    let has_label = |base: &Element| child_text(base, ElementName::ShortLabel).as_deref() == Some(label);
    lists
        .find_map(|list| children(&list).find(has_label))?
        .get_sub_element(ElementName::PackageRef)?
        .get_reference_target()
        .ok()
}

/// The engine changes DEST and its index before it finds that it cannot write the path.
fn check_target(reference: &Element, target: &Element, base: Option<&str>) -> Result<()> {
    match target.path() {
        Ok(path) if reference.is_reference() => {
            let is_base = base.and_then(|label| base_package(reference, label)).as_ref() == Some(target);
            check_path(reference, if is_base { "" } else { &path })
        }
        _ => Ok(()),
    }
}

/// The engine lets a SHORT-NAME's text take the path of another element, which then drops out of its index.
fn check_short_name(element: &Element, value: &CharacterData) -> Result<()> {
    let (ElementName::ShortName, Ok(Some(owner)), Ok(model)) =
        (element.element_name(), element.parent(), element.model())
    else {
        return Ok(());
    };
    let (Some(old_name), Ok(path), item_name) = (owner.item_name(), owner.path(), value.to_string()) else {
        return Ok(());
    };
    let new_path = format!("{}{item_name}", &path[..path.len() - old_name.len()]);
    if old_name != item_name && model.get_element_by_path(&new_path).is_some() {
        return Err(AutosarDataError::DuplicateItemName { element: owner.element_name(), item_name }.into());
    }
    Ok(())
}
