//! The attributes of a start tag. `parent` is the element that the engine names in its warnings about a tag.

use super::breaks::LiteralBreaks;
use super::findings::Place;
use super::header::{Header, is_schema_location, relocated};
use super::reader::{Open, Reader, Start};
use super::source::NodeId;
use super::values::unknown_item;
use crate::fault::Result;
use crate::schema::{AUTOSAR_NAMESPACE, XSI_NAMESPACE, is_text_spec, keeps_whitespace};
use crate::tree::Attributes;
use crate::xml::escape::unescape;
use crate::xml::namespaces::declared_prefix;
use crate::xml::tokens::{self, Malformed, are_attributes, attributes};
use crate::xml::{Span, is_blank};
use autosar_data::{ArxmlParserError, Attribute, AttributeName, CharacterData, ElementName};
use autosar_data_specification::{CharacterDataSpec, ElementType};

/// A tag whose attributes are being read.
struct Draft {
    node: NodeId,
    element_type: ElementType,
    parent: ElementName,
    offset: u32,
    list: Attributes,
    /// Those with a value that the engine cannot hold.
    withheld: Vec<AttributeName>,
}

impl Reader<'_> {
    #[inline]
    pub(super) fn attributes(&mut self, open: &Open, parent: ElementName, start: &Start) -> Result<Attributes> {
        match &self.kinds[open.kind].usual_tag {
            Some((_, None)) if start.usual.is_some() => Ok(Attributes::new()),
            Some((_, Some(attribute))) if start.usual.is_some() => Ok(Attributes::from_buf([attribute.clone()])),
            _ => self.unusual_attributes(open, parent, start),
        }
    }

    #[inline(never)]
    fn unusual_attributes(
        &mut self,
        open: &Open,
        parent: ElementName,
        &Start { tag, span, .. }: &Start,
    ) -> Result<Attributes> {
        let (element_type, warnings) = (self.kinds[open.kind].element_type, self.found.warnings.len());
        let (list, withheld) = Default::default();
        let mut draft = Draft { node: open.node, element_type, parent, offset: span.start, list, withheld };
        let (mut written, mut all_known) = (attributes(tag.attributes), true);
        for attribute in written.by_ref() {
            all_known &= self.attribute(&mut draft, attribute);
        }
        if !is_blank(written.rest) || !(all_known || are_attributes(tag.attributes)) {
            return Err(self.site.malformed(Malformed::Markup(span.start)));
        }
        if self.kinds[open.kind].needs_attributes {
            for (attribute, ..) in element_type.attribute_spec_iter().filter(|(_, _, is_required)| *is_required) {
                if draft.list.iter().all(|given| given.attrname != attribute) && !draft.withheld.contains(&attribute) {
                    self.warn(ArxmlParserError::RequiredAttributeMissing { element: parent, attribute }, span.start);
                }
            }
        }
        let is_plain = all_known && !tag.is_empty && tag.name.len() == open.name.to_str().len();
        if is_plain
            && self.found.warnings.len() == warnings
            && let [] | [Attribute { content: CharacterData::Enum(_), .. }] = draft.list.as_slice()
        {
            let (text, attribute) = self.kinds[open.kind].usual_tag.get_or_insert_default();
            span.of(self.site.text).clone_into(text);
            *attribute = draft.list.first().cloned();
        }
        Ok(draft.list)
    }

    /// Returns whether the schema has the attribute.
    fn attribute(&mut self, draft: &mut Draft, written: tokens::Attribute) -> bool {
        let (span, element, version) = (Span::within(self.site.text, written.whole), draft.parent, self.release);
        if let Some(prefix) = declared_prefix(written.name) {
            if !prefix.is_empty() && !matches!(unescape(written.value).trim_ascii(), AUTOSAR_NAMESPACE | XSI_NAMESPACE)
            {
                self.set_aside(draft.node, span, Place::Tag);
            }
            return false;
        }
        let name = AttributeName::from_bytes(written.name.as_bytes()).ok();
        let Some((attribute, spec)) = name.and_then(|name| Some((name, draft.element_type.find_attribute_spec(name)?)))
        else {
            self.warn(
                ArxmlParserError::UnknownAttributeError { element, attribute: written.name.into() },
                draft.offset,
            );
            self.set_aside(draft.node, span, Place::Tag);
            return false;
        };
        let (first_warning, is_in_release) = (self.found.warnings.len(), version.compatible(spec.version));
        if !is_in_release {
            self.warn(ArxmlParserError::AttributeVersionError { element, attribute, version }, draft.offset);
        }
        let Some(content) = self.attribute_value(draft, attribute, written.value, spec.spec) else {
            self.found.warnings.truncate(first_warning);
            self.withhold(draft, attribute, written, spec.spec);
            return true;
        };
        match draft.list.iter_mut().find(|earlier| earlier.attrname == attribute) {
            Some(earlier) => {
                earlier.content = content;
                self.warn(ArxmlParserError::DuplicateAttributeError { element, attribute }, draft.offset);
            }
            None => draft.list.push(Attribute { attrname: attribute, content }),
        }
        true
    }

    fn attribute_value(
        &mut self,
        draft: &Draft,
        name: AttributeName,
        value: &str,
        spec: &CharacterDataSpec,
    ) -> Option<CharacterData> {
        if !is_text_spec(spec) {
            return self.typed_value(draft.parent, &unescape(value.trim_ascii()), spec, draft.offset);
        }
        let value = if keeps_whitespace(spec) { value } else { value.trim_ascii() };
        if memchr::memchr3(b'\n', b'\t', b'\r', value.as_bytes()).is_some() {
            self.found.literal_breaks.push((draft.node, LiteralBreaks::in_attribute(name, value)));
        }
        let text = self.unescaped(value, draft.offset);
        Some(self.text_value(text, value, spec, draft.offset))
    }

    #[cold]
    fn withhold(
        &mut self,
        draft: &mut Draft,
        name: AttributeName,
        written: tokens::Attribute,
        spec: &CharacterDataSpec,
    ) {
        let value = unescape(written.value.trim_ascii());
        let error = match spec {
            CharacterDataSpec::Enum { .. } => unknown_item(&value, draft.parent),
            _ => ArxmlParserError::InvalidNumber { input: value.into() },
        };
        self.warn(error, draft.offset);
        draft.withheld.push(name);
        self.set_aside(draft.node, Span::within(self.site.text, written.whole), Place::Tag);
    }

    /// Gives the root the three attributes that name the schema, each where the file has its equivalent.
    pub(super) fn root_attributes(&mut self, header: &Header) -> Attributes {
        let (element_type, parent, offset) = (ElementType::ROOT, ElementName::Autosar, header.root_span.start);
        let mut draft = Draft { node: 0, element_type, parent, offset, list: Attributes::new(), withheld: Vec::new() };
        let location = match header.has_plain_location() {
            true => header.location.trim_ascii().into(),
            false => relocated(&header.location, self.release),
        };
        let mut wanted = [
            (AttributeName::xmlns, AUTOSAR_NAMESPACE),
            (AttributeName::xmlnsXsi, XSI_NAMESPACE),
            (AttributeName::xsiSchemalocation, &location),
        ]
        .map(|(attrname, value)| Some(Attribute { attrname, content: value.into() }));
        for attribute in attributes(header.root.attributes) {
            let is_declaration = declared_prefix(attribute.name).is_some();
            match unescape(attribute.value).trim_ascii() {
                AUTOSAR_NAMESPACE if is_declaration => draft.list.extend(wanted[0].take()),
                XSI_NAMESPACE if is_declaration => draft.list.extend(wanted[1].take()),
                _ if is_schema_location(&attribute, &header.scope) => draft.list.extend(wanted[2].take()),
                _ => drop(self.attribute(&mut draft, attribute)),
            }
        }
        draft.list.extend(wanted.into_iter().flatten());
        draft.list
    }
}
