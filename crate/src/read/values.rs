//! Text as a value of the schema. `element` is the one that the engine names in a warning, and `offset` its place.

use super::reader::Reader;
use crate::schema::parse_value;
use crate::xml::escape::{reference_name, resolve, unescape};
use autosar_data::{ArxmlParserError, CharacterData, ElementName, EnumItem};
use autosar_data_specification::CharacterDataSpec;

/// The engine's error for text that is no value of an enumeration.
pub fn unknown_item(text: &str, element: ElementName) -> ArxmlParserError {
    match EnumItem::from_bytes(text.as_bytes()) {
        Ok(item) => ArxmlParserError::InvalidEnumItem { element, item },
        Err(_) => ArxmlParserError::UnknownEnumItem { value: text.into() },
    }
}

impl Reader<'_> {
    pub(super) fn unescaped(&mut self, written: &str, offset: u32) -> String {
        for position in memchr::memchr_iter(b'&', written.as_bytes()) {
            if reference_name(&written[position..]).and_then(resolve).is_none() {
                self.warn(ArxmlParserError::InvalidXmlEntity { input: written.into() }, offset);
            }
        }
        unescape(written).into_owned()
    }

    /// Text that breaks its pattern is kept. Warnings quote it as it is `written`.
    #[inline]
    pub(super) fn text_value(
        &mut self,
        text: String,
        written: &str,
        spec: &CharacterDataSpec,
        offset: u32,
    ) -> CharacterData {
        if let CharacterDataSpec::String { max_length: Some(length), .. }
        | CharacterDataSpec::Pattern { max_length: Some(length), .. } = *spec
            && text.len() > length
        {
            self.warn(ArxmlParserError::StringValueTooLong { value: written.trim_ascii().into(), length }, offset);
        }
        if let CharacterDataSpec::Pattern { check_fn, regex, .. } = *spec
            && !check_fn(text.as_bytes())
        {
            self.warn(ArxmlParserError::RegexMatchError { value: written.into(), regex: regex.into() }, offset);
        }
        text.into()
    }

    /// An item of an enumeration, or a number. Nothing, if the text is none.
    pub(super) fn typed_value(
        &mut self,
        element: ElementName,
        text: &str,
        spec: &CharacterDataSpec,
        offset: u32,
    ) -> Option<CharacterData> {
        let CharacterDataSpec::Enum { items } = spec else { return parse_value(text, spec) };
        let (enum_item, version) = (EnumItem::from_bytes(text.as_bytes()).ok()?, self.release);
        if !version.compatible(items.iter().find(|(item, _)| *item == enum_item)?.1) {
            self.warn(ArxmlParserError::EnumItemVersionError { element, enum_item, version }, offset);
        }
        Some(enum_item.into())
    }
}
