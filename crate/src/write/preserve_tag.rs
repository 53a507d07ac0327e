//! A start tag, with only the changed attributes written anew.

use super::Writer;
use crate::model::notes::Aside;
use crate::read::header::{is_schema_location, relocated};
use crate::read::source::{Parts, Source};
use crate::schema::{XSI_NAMESPACE, is_header_attribute, keeps_whitespace, parse_value};
use crate::xml::Span;
use crate::xml::escape::{escape_exactly, unescape};
use crate::xml::tokens::{self, attributes};
use autosar_data::{AttributeName, CharacterData, Element, ElementName};

/// The attribute's name and value as the engine read them. Nothing for an attribute that was set aside.
fn as_read(element: &Element, attribute: &tokens::Attribute) -> Option<(AttributeName, Option<CharacterData>)> {
    let name = AttributeName::from_bytes(attribute.name.as_bytes()).ok().filter(|name| !is_header_attribute(*name))?;
    let spec = element.element_type().find_attribute_spec(name)?.spec;
    let written = if keeps_whitespace(spec) { attribute.value } else { attribute.value.trim_ascii() };
    Some((name, parse_value(&unescape(written), spec)))
}

impl Writer<'_> {
    /// Writes a start tag up to the end of its last attribute, and returns that offset.
    pub(super) fn preserved_attributes(
        &mut self,
        source: &Source,
        element: &Element,
        parts: &Parts,
        asides: &[&Aside],
    ) -> u32 {
        let text = source.text.as_str();
        let mut position = Span::within(text, parts.tag.name).end;
        self.out.keep(Span::new(parts.start_tag.start, position));
        let mut current = self.view.attributes(element);
        current.retain(|attribute| !is_header_attribute(attribute.attrname));
        let is_root = element.element_name() == ElementName::Autosar;
        let mut new_release = self.release.filter(|release| is_root && *release != source.release);

        let mut list = attributes(parts.tag.attributes);
        while let Some(attribute) = list.next() {
            let whole = Span::new(position, Span::within(text, attribute.whole).end);
            let value = Span::within(text, attribute.value);
            position = whole.end;
            if let Some(release) =
                new_release.take_if(|_| is_schema_location(&attribute, &source.scope_at(whole.start)))
            {
                let location = relocated(&source.schema_location, release);
                self.replace_value(whole, value, |writer| escape_exactly(writer.out.text(), &location));
                continue;
            }
            // Of a repeated attribute, the last counts.
            let is_repeated = attributes(list.rest).any(|later| later.name == attribute.name);
            let Some((name, old)) = as_read(element, &attribute) else {
                self.out.keep(whole);
                continue;
            };
            let index = current.iter().position(|now| now.attrname == name);
            match index.filter(|_| !is_repeated).map(|index| current.remove(index)) {
                Some(now) if old.as_ref() != Some(&now.content) => {
                    self.replace_value(whole, value, |writer| writer.attribute_value(element, &now));
                }
                None if old.is_some() && index.is_none() => {}
                _ => self.out.keep(whole),
            }
        }

        current.iter().for_each(|attribute| self.attribute(element, attribute));
        if let Some(release) = new_release {
            if source.scope_at(position).namespace("xsi").is_empty() {
                self.out.text().extend([" xmlns:xsi=\"", XSI_NAMESPACE, "\""]);
            }
            self.out.text().extend([" xsi:schemaLocation=\"", &relocated("", release), "\""]);
        }
        let from_elsewhere: Vec<_> = asides.iter().copied().filter(|aside| !self.view.is_own(&aside.source)).collect();
        if !from_elsewhere.is_empty() {
            self.style.scope = source.scope_at(position);
            self.aside_attributes(&from_elsewhere, |name| {
                attributes(parts.tag.attributes).any(|attribute| attribute.name == name)
                    || current.iter().any(|attribute| attribute.attrname.to_str() == name)
            });
        }
        position
    }

    fn replace_value(&mut self, whole: Span, value: Span, write: impl FnOnce(&mut Self)) {
        self.out.keep(Span::new(whole.start, value.start));
        write(self);
        self.out.keep(Span::new(value.end, whole.end));
    }
}
