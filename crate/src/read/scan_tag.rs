//! The scan's check of attributes.

use super::breaks::LiteralBreaks;
use super::findings::Place;
use super::header::{Header, is_schema_location, relocated};
use super::scan::Scanner;
use super::source::NodeId;
use crate::fault::Result;
use crate::schema::{AUTOSAR_NAMESPACE, XSI_NAMESPACE, keeps_whitespace, parse_value};
use crate::xml::escape::{escape_exactly, unescape};
use crate::xml::namespaces::declared_prefix;
use crate::xml::tokens::{Attribute, Malformed, are_attributes, attributes};
use crate::xml::{Span, is_blank};
use autosar_data::{ArxmlParserError, AttributeName, ElementName, EnumItem};
use autosar_data_specification::{CharacterDataSpec, ElementType};

/// The engine's error for text that is no value of an enumeration.
pub fn unknown_item(text: &str, element: ElementName) -> ArxmlParserError {
    match EnumItem::from_bytes(text.as_bytes()) {
        Ok(item) => ArxmlParserError::InvalidEnumItem { element, item },
        Err(_) => ArxmlParserError::UnknownEnumItem { value: text.into() },
    }
}

impl Scanner<'_> {
    /// `parent` is what the engine names in its messages about a tag.
    #[inline]
    pub(super) fn attributes(
        &mut self,
        node: NodeId,
        owner: ElementType,
        parent: ElementName,
        text: &str,
    ) -> Result<()> {
        let mut list = attributes(text);
        let mut all_known = true;
        for attribute in list.by_ref() {
            all_known &= self.attribute(node, owner, parent, attribute);
        }
        if is_blank(list.rest) && (all_known || are_attributes(text)) {
            return Ok(());
        }
        Err(self.site.malformed(Malformed::Markup(self.scan.outline.nodes[node as usize].span.start)))
    }

    /// Returns whether the schema has the attribute.
    #[inline]
    fn attribute(&mut self, node: NodeId, owner: ElementType, parent: ElementName, attribute: Attribute) -> bool {
        let span = Span::within(self.site.text, attribute.whole);
        if let Some(prefix) = declared_prefix(attribute.name) {
            if !prefix.is_empty()
                && !matches!(unescape(attribute.value).trim_ascii(), AUTOSAR_NAMESPACE | XSI_NAMESPACE)
            {
                self.set_aside(node, span, Place::Tag);
            }
            self.scan.patches.replace_in_tag(self.site.text, span, "");
            return false;
        }
        let name = AttributeName::from_bytes(attribute.name.as_bytes()).ok();
        let Some((name, spec)) = name.and_then(|name| Some((name, owner.find_attribute_spec(name)?.spec))) else {
            // The engine warns of it and drops it.
            self.set_aside(node, span, Place::Tag);
            return false;
        };
        if matches!(spec, CharacterDataSpec::String { .. } | CharacterDataSpec::Pattern { .. }) {
            if memchr::memchr3(b'\n', b'\t', b'\r', attribute.value.as_bytes()).is_some() {
                let written = if keeps_whitespace(spec) { attribute.value } else { attribute.value.trim_ascii() };
                self.scan.literal_breaks.push((node, LiteralBreaks::in_attribute(name, written)));
            }
        } else if parse_value(attribute.value, spec).is_none() {
            self.odd_value(node, parent, attribute, name, spec);
        }
        true
    }

    #[cold]
    fn odd_value(
        &mut self,
        node: NodeId,
        parent: ElementName,
        attribute: Attribute,
        name: AttributeName,
        spec: &CharacterDataSpec,
    ) {
        let text = self.site.text;
        let value = unescape(attribute.value.trim_ascii());
        if parse_value(&value, spec).is_some() {
            return self.scan.patches.replace_in_tag(text, Span::within(text, attribute.value), &value);
        }
        let error = match spec {
            CharacterDataSpec::Enum { .. } => unknown_item(&value, parent),
            _ => ArxmlParserError::InvalidNumber { input: value.into() },
        };
        let (span, tag_start) =
            (Span::within(text, attribute.whole), self.scan.outline.nodes[node as usize].span.start);
        self.warn(error.into(), tag_start);
        self.scan.withheld.push((tag_start, name));
        self.set_aside(node, span, Place::Tag);
        self.scan.patches.replace_in_tag(text, span, "");
    }

    /// Gives the root the three attributes that the engine insists on, each where the file has its equivalent.
    pub(super) fn root_attributes(&mut self, header: &Header) {
        let text = self.site.text;
        let mut location = String::new();
        escape_exactly(&mut location, &relocated(&header.location, self.release));
        let mut wanted = [
            Some(("xmlns", AUTOSAR_NAMESPACE)),
            Some(("xmlns:xsi", XSI_NAMESPACE)),
            Some(("xsi:schemaLocation", location.as_str())),
        ];
        for attribute in attributes(header.root.attributes) {
            let is_declaration = declared_prefix(attribute.name).is_some();
            let role = match unescape(attribute.value).trim_ascii() {
                AUTOSAR_NAMESPACE if is_declaration => 0,
                XSI_NAMESPACE if is_declaration => 1,
                _ if is_schema_location(&attribute, &header.scope) => 2,
                _ => {
                    self.attribute(0, ElementType::ROOT, ElementName::Autosar, attribute);
                    continue;
                }
            };
            let span = Span::within(text, attribute.whole);
            match wanted[role].take() {
                Some((name, value))
                    if name == attribute.name
                        && if role == 2 { header.has_plain_location() } else { value == attribute.value } => {}
                Some((name, value)) => self.scan.patches.replace_in_tag(text, span, &format!("{name}=\"{value}\"")),
                None => self.scan.patches.replace_in_tag(text, span, ""),
            }
        }
        let missing: String = wanted.iter().flatten().map(|(name, value)| format!(" {name}=\"{value}\"")).collect();
        if !missing.is_empty() {
            let end = Span::within(text, header.root.attributes).end;
            self.scan.patches.replace_in_tag(text, Span::new(end, end), &missing);
        }
    }
}
