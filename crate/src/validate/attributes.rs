//! The attributes of a start tag.

use super::format::Format;
use super::report::{Vocabulary, allowed_in, alternatives};
use super::slots::Slot;
use super::walk::Walk;
use crate::xml::escape::unescape;
use crate::xml::namespaces::{declared_prefix, split_name};
use crate::xml::tokens::{Attribute, Tag, attributes};
use autosar_data_specification::{AttributeName, ElementName};
use smallvec::SmallVec;

const XSI_NAMESPACE: &str = "http://www.w3.org/2001/XMLSchema-instance";

impl Walk<'_> {
    /// The rules of XML itself, which hold for elements that the schema lacks too.
    pub(super) fn attribute_syntax(&mut self, tag: Tag, offset: u32) {
        let mut names = SmallVec::<[&str; 8]>::new();
        for attribute in attributes(tag.attributes) {
            names.push(attribute.name);
            if attribute.value.contains('&') {
                self.out.references(attribute.value, &format!("The attribute {} of {}", attribute.name, tag.name));
            }
        }
        names.sort_unstable();
        for repeated in names.chunk_by(|a, b| a == b).filter(|run| run.len() > 1) {
            let message = format!("{} may have the attribute {} only once", tag.name, repeated[0]);
            self.out.add("DuplicateAttributeError", message, offset);
        }
    }

    pub(super) fn attributes(&mut self, slot: &Slot, tag: Tag, offset: u32) {
        for attribute in attributes(tag.attributes) {
            if !self.is_for_parser(attribute.name) {
                self.attribute(slot, attribute, offset);
            }
        }
        // The specification crate lists the root's namespaces as its attributes.
        if !slot.needs_attributes || slot.name == ElementName::Autosar {
            return;
        }
        for (name, _, is_required) in slot.element_type.attribute_spec_iter() {
            if is_required
                && attributes(tag.attributes).all(|given| given.name != name.to_str())
                && let Ok(format) = slot.attribute(name)
            {
                let wanted = format.describe(self.release);
                let message = format!("{} lacks the attribute {name}, which must be {wanted}", slot.name);
                self.out.add("RequiredAttributeMissing", message, offset);
            }
        }
    }

    /// Whether XML or XSD itself allows the attribute on every element.
    fn is_for_parser(&self, name: &str) -> bool {
        let (prefix, local) = split_name(name);
        declared_prefix(name).is_some()
            || (!prefix.is_empty()
                && matches!(local, "schemaLocation" | "noNamespaceSchemaLocation" | "type")
                && self.scope.namespace(prefix) == XSI_NAMESPACE)
    }

    fn attribute(&mut self, slot: &Slot, attribute: Attribute, offset: u32) {
        let (owner, written, release) = (slot.name, attribute.name, self.release);
        let name = AttributeName::from_bytes(written.as_bytes()).ok();
        match name.map_or(Err(0), |name| slot.attribute(name)) {
            Ok(Format::Text) => {}
            Ok(format) => {
                let value = unescape(attribute.value);
                let value = if name == Some(AttributeName::xmlSpace) { value.trim_ascii() } else { &value };
                if !format.allows(value, release) {
                    self.wrong_value(slot, name, format, value, offset);
                }
            }
            Err(_) if written.starts_with("xsi:") && self.scope.namespace("xsi").is_empty() => {
                let reason = format!("{owner} has the attribute {written}, but no xmlns:xsi declares its prefix");
                self.out.malformed(&reason, offset);
            }
            Err(0) if name.and_then(|name| slot.element_type.find_attribute_spec(name)).is_none() => {
                let all = slot.element_type.attribute_spec_iter().map(|(name, ..)| name);
                let allowed: Vec<_> = all.filter(|&name| slot.attribute(name).is_ok()).map(|n| n.to_str()).collect();
                let wanted = if allowed.is_empty() { "none".into() } else { alternatives(&allowed) };
                let message = format!("{owner} has the unknown attribute {written}. It may have {wanted}");
                self.out.add("UnknownAttributeError", message, offset);
                self.out.misspelt(written, Vocabulary::Attributes(slot.element_type), || allowed);
            }
            Err(mask) => {
                let message = format!("The attribute {written} of {owner} is not allowed in {release}");
                self.out.add("AttributeVersionError", message + &allowed_in(mask), offset);
            }
        }
    }
}
