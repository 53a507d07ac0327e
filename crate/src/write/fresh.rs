//! Lays elements out anew. In the default style this is the reference's output, plus what that would lose.

use super::anchored::Anchored;
use super::{Layout, Writer};

use crate::model::Holding;
use crate::model::notes::{Aside, Place};
use crate::model::origin::Origin;
use crate::model::view::Gap;
use crate::read::breaks::literal_offsets;
use crate::read::gap::{Spacing, read_gap};
use crate::read::header::{relocated, xml_declaration};
use crate::schema::{keeps_whitespace, parse_value};
use crate::tree::{elements_in, into_text};
use crate::xml::escape::{Breaks, Protect, escape, reference_name, resolve};
use crate::xml::is_blank;
use crate::xml::node::Node;
use autosar_data::{Attribute, AttributeName, CharacterData, Element, ElementContent, ElementName};
use autosar_data_specification::{ContentMode, ElementType};
use std::fmt::Write;

/// Whether `text`, as read from a file, is the value `now`.
pub fn reads_as(text: &str, now: &str, element_type: ElementType) -> bool {
    text == now
        || element_type.chardata_spec().and_then(|spec| parse_value(text, spec)).is_some_and(|v| into_text(v) == now)
}

/// The text of an invalid number, while the element still has the zero that the engine read for it.
pub fn unread_number<'a>(asides: &[&'a Aside], now: &str) -> Option<&'a Aside> {
    asides.iter().copied().find(|aside| aside.place == Place::Value && now == "0")
}

impl<'a> Writer<'a> {
    pub(super) fn fresh_document(&mut self, root: &Element, holding: Holding, standalone: Option<bool>) {
        self.out.push(&xml_declaration(standalone));
        self.fresh(root, holding, false, self.first_origin(root));
    }

    /// Where to look for the spelling of the values in a subtree.
    pub(super) fn first_origin(&self, element: &Element) -> Option<&'a Origin> {
        (self.layout == Layout::Preserve)
            .then(|| self.view.model.origins_of(element).next())
            .flatten()
            .map(|found| found.0)
    }

    /// Writes an element with what precedes it.
    #[inline(always)]
    pub(super) fn fresh(&mut self, element: &Element, holding: Holding, inline: bool, spelling: Option<&'a Origin>) {
        if self.view.model.notes_of(element).is_none() {
            self.fresh_comment(element.inspect().comment.as_deref(), inline);
            self.fresh_element(element, &[], holding, inline, spelling);
        } else {
            self.fresh_with_notes(element, holding, inline, spelling);
        }
    }

    #[inline(never)]
    fn fresh_with_notes(&mut self, element: &Element, holding: Holding, inline: bool, spelling: Option<&'a Origin>) {
        let asides = self.view.asides(element);
        asides.iter().filter(|aside| aside.place == Place::Before).for_each(|aside| self.aside(aside, inline));
        self.fresh_comment(self.view.comment(element).as_deref(), inline);
        let scope = self.style.scope.clone();
        match self.view.own_element(element) {
            Some(own) => self.fresh_element(own, &self.view.asides(own), Holding::All, inline, spelling),
            None => self.fresh_element(element, &asides, holding, inline, spelling),
        }
        self.style.scope = scope;
        asides.iter().filter(|aside| aside.place == Place::After).for_each(|aside| self.aside(aside, false));
    }

    #[inline(always)]
    pub(super) fn fresh_comment(&mut self, comment: Option<&str>, inline: bool) {
        if let Some(comment) = comment {
            if !inline {
                self.new_line();
            }
            self.comment(comment);
        }
    }

    pub(super) fn fresh_element(
        &mut self,
        element: &Element,
        asides: &[&'a Aside],
        holding: Holding,
        inline: bool,
        spelling: Option<&'a Origin>,
    ) {
        let raw = element.inspect();
        let (name, element_type, content) = (raw.elemname, raw.elemtype, &*raw.content);
        if !inline {
            self.new_line();
        }
        self.tag_name("<", name);
        let has_notes = self.view.model.notes_of(element).is_some();
        if has_notes || name == ElementName::Autosar {
            let attributes = self.file_attributes(element);
            attributes.iter().for_each(|attribute| self.attribute(element, attribute));
            self.aside_attributes(asides, |name| {
                attributes.iter().any(|attribute| attribute.attrname.to_str() == name)
            });
        } else {
            raw.attributes.iter().for_each(|attribute| self.attribute(element, attribute));
        }
        let has_inner_asides = asides.iter().any(|aside| matches!(aside.place, Place::Inside { .. } | Place::End));

        if content.is_empty() && !has_inner_asides {
            return self.out.push("/>");
        }
        self.out.text().push('>');
        let is_plain = !has_notes && spelling.is_none();
        match (element_type.content_mode(), content) {
            (ContentMode::Characters | ContentMode::Mixed, [ElementContent::CharacterData(value)]) if is_plain => {
                match value {
                    CharacterData::Enum(item) => self.out.push(item.to_str()),
                    CharacterData::String(text) => self.text(text, Spacing::of(element_type, true, true), &[]),
                    number if self.layout == Layout::Canonical => drop(write!(self.out.text(), "{number}")),
                    // A number may have been moved here, below an element that is new.
                    _ => self.fresh_text_content(element, asides, holding, self.first_origin(element)),
                }
            }
            (ContentMode::Characters | ContentMode::Mixed, _) => {
                self.fresh_text_content(element, asides, holding, spelling)
            }
            _ => {
                self.indented(|writer| writer.fresh_children(element, has_notes, asides, holding, spelling));
                self.new_line();
            }
        }
        self.tag_name("</", name);
        self.out.text().push('>');
    }

    #[inline(always)]
    fn tag_name(&mut self, opening: &str, name: ElementName) {
        let out = self.out.text();
        out.push_str(opening);
        if !self.style.prefix.is_empty() {
            out.push_str(&self.style.prefix);
        }
        out.push_str(name.to_str());
    }

    #[inline(never)]
    fn file_attributes(&self, element: &Element) -> Vec<Attribute> {
        let mut attributes = self.view.attributes(element);
        let location = attributes.iter_mut().find(|attribute| attribute.attrname == AttributeName::xsiSchemalocation);
        if let (Some(location), Some(release)) = (location, self.release) {
            location.content =
                relocated(self.view.origin.map_or("", |origin| &origin.source.schema_location), release).into();
        }
        attributes
    }

    fn fresh_children(
        &mut self,
        parent: &Element,
        has_notes: bool,
        asides: &[&'a Aside],
        holding: Holding,
        spelling: Option<&'a Origin>,
    ) {
        if !has_notes && holding == Holding::All {
            return elements_in(&parent.inspect().content)
                .for_each(|child| self.fresh(child, holding, false, spelling));
        }
        let mut anchored = Anchored::new(asides);
        anchored.take_after(None).iter().for_each(|aside| self.aside(aside, false));
        for (child, holding) in self.view.children(parent, holding, self.layout) {
            self.fresh(&child, holding, false, spelling);
            anchored.take_after(Some(&child)).iter().for_each(|aside| self.aside(aside, false));
        }
        anchored.rest().iter().for_each(|aside| self.aside(aside, false));
    }

    #[inline(never)]
    fn fresh_text_content(
        &mut self,
        element: &Element,
        asides: &[&'a Aside],
        holding: Holding,
        spelling: Option<&'a Origin>,
    ) {
        let (mut gaps, mut anchored, mut previous) = (self.view.gaps(element, holding), Anchored::new(asides), None);
        if let [only] = gaps.as_mut_slice() {
            if let Some(Node::Text(text)) = unread_number(asides, &only.text).map(Aside::node) {
                only.text = text;
            } else if anchored.is_empty()
                && let Some(written) = spelling.and_then(|likely| self.spelling_of(element, &only.text, likely))
            {
                return self.out.push(written);
            }
        }
        for gap in &gaps {
            let inner = anchored.for_gap(previous, gap);
            self.fresh_gap(element, gap, previous.is_none(), &inner);
            if let Some(child) = &gap.next {
                self.indented(|writer| writer.fresh(child, writer.view.holding(child, holding), true, spelling));
            }
            previous = gap.next.as_ref();
        }
    }

    /// How a value was written in the file that it came from, if that still is its value and can stand anywhere.
    fn spelling_of(&self, element: &Element, now: &str, likely: &'a Origin) -> Option<&'a str> {
        let (origin, node) =
            likely.node(element).map(|node| (likely, node)).or_else(|| self.view.model.origins_of(element).next())?;
        let (content, element_type) = (origin.source.parts(node).content, element.element_type());
        let written = content.of(&origin.source.text);
        let is_portable = !written.contains('<')
            && written.match_indices('&').all(|(at, _)| reference_name(&written[at..]).and_then(resolve).is_some());
        let read = || read_gap(&origin.source.text, content, Spacing::of(element_type, true, true)).text;
        (is_portable && reads_as(&read(), now, element_type)).then_some(written)
    }

    pub(super) fn fresh_gap(&mut self, element: &Element, gap: &Gap, is_first: bool, asides: &[&Aside]) {
        let spacing = Spacing::of(element.element_type(), is_first, gap.next.is_none());
        // The reference misreads a value that a comment divides, so only running text keeps such a place.
        let is_mixed = element.element_type().content_mode() == ContentMode::Mixed;
        let (mut start, returns) = (0, self.literal_breaks(element, None, &gap.text));
        let literal_from = |start: usize| Vec::from_iter(returns.iter().filter_map(|at| at.checked_sub(start)));
        for aside in asides {
            let exact = Some(aside.offset()).filter(|&at| gap.text.is_char_boundary(at) && (is_mixed || at == 0));
            let end = exact.unwrap_or(gap.text.len()).max(start);
            let piece = Spacing {
                trim_start: spacing.trim_start && start == 0,
                trim_end: spacing.trim_end && end == gap.text.len(),
                ..spacing
            };
            self.text(&gap.text[start..end], piece, &literal_from(start));
            self.aside(aside, true);
            start = end;
        }
        let piece = Spacing { trim_start: spacing.trim_start && start == 0, ..spacing };
        self.text(&gap.text[start..], piece, &literal_from(start));
    }

    fn literal_breaks(&self, element: &Element, attribute: Option<AttributeName>, text: &str) -> Vec<usize> {
        let notes = self.view.model.notes_of(element);
        notes.map(|notes| literal_offsets(&notes.literal_breaks, attribute, text)).unwrap_or_default()
    }

    #[inline]
    fn text(&mut self, text: &str, spacing: Spacing, literal: &[usize]) {
        let start = spacing.trim_start || (spacing.drop_blank && is_blank(text));
        escape(self.out.text(), text, Protect { start, end: spacing.trim_end, breaks: Breaks::Returns, literal });
    }

    pub(super) fn attribute(&mut self, element: &Element, attribute: &Attribute) {
        let out = self.out.text();
        out.push(' ');
        out.push_str(attribute.attrname.to_str());
        out.push_str("=\"");
        self.attribute_value(element, attribute);
        self.out.text().push('"');
    }

    pub(super) fn attribute_value(&mut self, element: &Element, attribute: &Attribute) {
        match &attribute.content {
            CharacterData::Enum(item) => self.out.push(item.to_str()),
            CharacterData::String(text) => {
                let keeps = || {
                    element
                        .element_type()
                        .find_attribute_spec(attribute.attrname)
                        .is_some_and(|a| keeps_whitespace(a.spec))
                };
                let trims = text.trim_ascii().len() < text.len() && !keeps();
                let literal = &self.literal_breaks(element, Some(attribute.attrname), text);
                escape(self.out.text(), text, Protect { start: trims, end: trims, breaks: Breaks::All, literal });
            }
            number => self.out.push(&number.to_string()),
        }
    }
}
