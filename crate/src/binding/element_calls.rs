//! The members of `Element`.

use super::reply::{encoding, record};
use super::request::Guest;
use super::value::Value;
use crate::model::Model;
use crate::model::foreign::{ForeignContent, Node};
use crate::tree::{child_text, children, visit};
use crate::write::Layout;
use autosar_data::{ArxmlFile, AttributeName, AutosarDataError, Element, ElementName};

calls! {
    fn element_parent(_, this: Element) { this.parent()? }
    fn element_named_parent(_, this: Element) { this.named_parent()? }
    fn element_type(_, this: Element) { this.element_type() }
    fn element_item_name(_, this: Element) { this.item_name() }
    fn element_is_identifiable(_, this: Element) { this.is_identifiable() }
    fn element_is_reference(_, this: Element) { this.is_reference() }
    fn element_path(_, this: Element) { this.path()? }
    fn element_xml_path(_, this: Element) { this.xml_path() }
    fn element_check_in_model(_, this: Element) { drop(this.model()?) }
    fn element_position(_, this: Element) { this.position() }
    fn element_min_version(_, this: Element) { this.min_version()? }
    fn element_comment(_, this: Element) { this.comment() }
    fn element_content_item_count(_, this: Element) { this.content_item_count() }
    fn element_reference_target(_, this: Element) { this.get_reference_target()? }
    fn element_reference_path(open, this: Element) { open.model.reference_path(&this) }
    fn element_attribute_value(_, this: Element, name: AttributeName) { this.attribute_value(name) }
    fn element_name_index(_, _: (), name: ElementName) { name as u32 }
    fn element_get_sub_element_at(_, this: Element, position: usize) { this.get_sub_element_at(position) }
    fn element_serialize(open, this: Element, layout: Layout) { open.model.write_element(&this, layout) }
    fn element_file_membership(open, this: Element) { open.model.files_of(&this)? }
    fn element_locations(open, this: Element) { open.model.locations(&this) }
    fn element_foreign_content(open, this: Element) { open.model.foreign_content(&this) }

    fn element_get_named_sub_element(open, this: Element, item_name: String) { open.model.get_named(&this, None, &item_name) }

    fn element_get_bsw_sub_element(_, this: Element, wanted: String) {
        let is_wanted = |definition: String| definition == wanted || definition.rsplit('/').next() == Some(&wanted);
        children(&this).find(|child| child_text(child, ElementName::DefinitionRef).is_some_and(is_wanted))
    }

    fn element_valid_sub_elements(_, this: Element) {
        let infos = this.list_valid_sub_elements().into_iter();
        infos.map(|info| (info.element_name, info.is_named, info.is_allowed)).collect::<Vec<_>>()
    }

    fn element_rename(open, this: Element, name: String) { open.model.rename(&this, &name)? }
    fn element_set_comment(open, this: Element, comment: Option<String>) { open.model.set_comment(&this, comment)? }
    fn element_remove(open, this: Element, child: Element) { open.model.remove(&this, &child)? }
    fn element_remove_character_data(open, this: Element) { open.model.set_value(&this, None)? }
    fn element_remove_attribute(open, this: Element, name: AttributeName) { open.model.remove_attribute(&this, name) }
    fn element_insert_text(_, this: Element, text: String, position: usize) { Model::insert_text(&this, &text, position)? }
    fn element_remove_text(_, this: Element, position: usize) { this.remove_character_content_item(position)? }
    fn element_sort(open, this: Element) { open.model.sort(&this) }
    fn element_add_to_file(open, this: Element, file: ArxmlFile) { open.model.add_to_file(&this, &file)? }
    fn element_remove_from_file(open, this: Element, file: ArxmlFile) { open.model.remove_from_file(&this, &file)? }

    fn element_create(_, this: Element, name: ElementName, item_name: Option<String>, position: Option<usize>) {
        Model::create(&this, name, item_name.as_deref(), position)?
    }

    fn element_get_or_create(open, this: Element, name: ElementName, item_name: Option<String>) {
        open.model.get_or_create(&this, name, item_name.as_deref())?
    }

    fn element_remove_kind(open, this: Element, name: ElementName) {
        match this.get_sub_element(name) {
            Some(child) => open.model.remove(&this, &child)?,
            None => this.remove_sub_element_kind(name)?,
        }
    }

    fn element_set_reference(open, this: Element, target: Element, base: Option<String>) {
        open.model.set_reference(&this, &target, base.as_deref())?
    }

    fn element_set_character_data(open, this: Element, value: Value) {
        let no_text = || AutosarDataError::IncorrectContentType { element: this.element_name() };
        let value = value.convert(this.element_type().chardata_spec().ok_or_else(no_text)?)?;
        open.model.set_value(&this, Some(value))?
    }

    fn element_set_attribute(open, this: Element, name: AttributeName, value: Value) {
        let spec = this.element_type().find_attribute_spec(name).ok_or(AutosarDataError::InvalidAttribute)?.spec;
        open.model.set_attribute(&this, name, value.convert(spec)?)?
    }

    fn element_copy(open, this: Element, original: Guest, position: Option<usize>) {
        let from = original.from.as_ref().map(|from| from.borrow());
        open.model.copy(&this, &original.element, position, from.as_ref().map(|from| &from.model))?
    }

    // Returns, for a move between models, the old and the new number of each element that JavaScript knows.
    fn element_move(open, this: Element, moved: Guest, position: Option<usize>) {
        let mut from = moved.from.as_ref().map(|from| from.borrow_mut());
        open.model.move_here(&this, &moved.element, position, from.as_mut().map(|from| &mut from.model))?;
        let mut renumbered = Vec::new();
        if let Some(from) = from {
            visit(&moved.element, &mut |element| {
                renumbered.extend(from.handles.known_number(element).map(|old| (old, open.handles.number(element))));
            });
        }
        renumbered
    }
}

encoding! {
    Node => |node, reply| match node {
        Node::Element { name, attributes, children } => {
            let attributes: Vec<_> = attributes.into_iter().map(|(name, value)| Node::Attribute { name, value }).collect();
            record!(reply; kind: "element", name: name, attributes: attributes, children: children)
        }
        Node::Attribute { name, value } => record!(reply; kind: "attribute", name: name, value: value),
        Node::Text(text) => record!(reply; kind: "text", text: text),
        Node::Comment(text) => record!(reply; kind: "comment", text: text),
        Node::Instruction { target, text } => record!(reply; kind: "instruction", name: target, text: text),
        Node::Doctype(text) => record!(reply; kind: "doctype", text: text),
    };
    ForeignContent => |ForeignContent { node, file, line, place, position, offset }, reply| {
        record!(reply; node: node, file: file, line: line, place: place, position: position, offset: offset)
    };
}
