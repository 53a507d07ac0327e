//! Attributes and text as values of the schema. `element` is the one that the engine names in a warning.

use super::Builder;
use super::kinds::KindId;
use crate::raw::Attributes;
use crate::schema::parse_value;
use crate::xml::escape::{reference_name, resolve, unescape};
use crate::xml::tokens::attributes;
use autosar_data::{ArxmlParserError, Attribute, AttributeName, CharacterData, ElementName, EnumItem};
use autosar_data_specification::CharacterDataSpec;

impl<'a> Builder<'a> {
    #[inline(always)]
    pub(super) fn attributes(&mut self, element: ElementName, kind: KindId, written: &'a str) -> Option<Attributes> {
        match &self.kinds[kind].last_attribute {
            _ if written.is_empty() && !self.kinds[kind].needs_attributes => Some(Attributes::new()),
            Some((text, attribute)) if *text == written => Some(Attributes::from_buf([attribute.clone()])),
            _ => self.new_attributes(element, kind, written),
        }
    }

    fn new_attributes(&mut self, element: ElementName, kind: KindId, written: &'a str) -> Option<Attributes> {
        let (owner, version, warnings) = (self.kinds[kind].element_type, self.source.release, self.warnings.len());
        let mut list = Attributes::new();
        for given in attributes(written) {
            let name = AttributeName::from_bytes(given.name.as_bytes()).ok();
            let Some((attribute, spec)) = name.and_then(|name| Some((name, owner.find_attribute_spec(name)?))) else {
                self.warn(ArxmlParserError::UnknownAttributeError { element, attribute: given.name.into() });
                continue;
            };
            if !version.compatible(spec.version) {
                self.warn(ArxmlParserError::AttributeVersionError { element, attribute, version });
            }
            let content = self.value(element, given.value, spec.spec)?;
            match list.iter_mut().find(|earlier| earlier.attrname == attribute) {
                Some(earlier) => {
                    earlier.content = content;
                    self.warn(ArxmlParserError::DuplicateAttributeError { element, attribute });
                }
                None => list.push(Attribute { attrname: attribute, content }),
            }
        }
        if self.kinds[kind].needs_attributes {
            for (attribute, _, is_required) in owner.attribute_spec_iter() {
                if is_required && list.iter().all(|given| given.attrname != attribute) {
                    self.warn(ArxmlParserError::RequiredAttributeMissing { element, attribute });
                }
            }
        }
        if let [only @ Attribute { content: CharacterData::Enum(_), .. }] = list.as_slice()
            && self.warnings.len() == warnings
        {
            self.kinds[kind].last_attribute = Some((written, only.clone()));
        }
        Some(list)
    }

    pub(super) fn value(
        &mut self,
        element: ElementName,
        written: &str,
        spec: &CharacterDataSpec,
    ) -> Option<CharacterData> {
        let trimmed = written.trim_ascii();
        Some(match spec {
            CharacterDataSpec::String { preserve_whitespace, max_length } => {
                self.string(if *preserve_whitespace { written } else { trimmed }, *max_length).into()
            }
            CharacterDataSpec::Pattern { check_fn, regex, max_length } => {
                let text = self.string(trimmed, *max_length);
                if !check_fn(text.as_bytes()) {
                    self.warn(ArxmlParserError::RegexMatchError { value: trimmed.into(), regex: (*regex).into() });
                }
                text.into()
            }
            CharacterDataSpec::Enum { items } => {
                let (enum_item, version) = (EnumItem::from_bytes(trimmed.as_bytes()).ok()?, self.source.release);
                if !version.compatible(items.iter().find(|(item, _)| *item == enum_item)?.1) {
                    self.warn(ArxmlParserError::EnumItemVersionError { element, enum_item, version });
                }
                enum_item.into()
            }
            CharacterDataSpec::UnsignedInteger | CharacterDataSpec::Float => match parse_value(trimmed, spec) {
                Some(number) => number,
                None => {
                    self.warn(ArxmlParserError::InvalidNumber { input: trimmed.into() });
                    parse_value("0", spec)?
                }
            },
        })
    }

    #[inline(always)]
    fn string(&mut self, written: &str, max_length: Option<usize>) -> String {
        let text = match memchr::memchr(b'&', written.as_bytes()) {
            None => written.to_owned(),
            Some(_) => self.unescaped(written),
        };
        if let Some(length) = max_length.filter(|&length| text.len() > length) {
            self.warn(ArxmlParserError::StringValueTooLong { value: written.trim_ascii().into(), length });
        }
        text
    }

    #[cold]
    fn unescaped(&mut self, written: &str) -> String {
        for (position, _) in written.match_indices('&') {
            if reference_name(&written[position..]).and_then(resolve).is_none() {
                self.warn(ArxmlParserError::InvalidXmlEntity { input: written.into() });
            }
        }
        unescape(written).into_owned()
    }
}
