//! Values and mixed content.

use super::breaks::LiteralBreaks;
use super::findings::Place;
use super::gap::{Gap, Spacing, read_gap};
use super::reader::{Open, Reader, Start, Stop};
use super::source::NodeId;
use super::values::unknown_item;
use crate::schema::{is_text_spec, keeps_whitespace, parse_value};
use crate::xml::Span;
use crate::xml::tokens::Token;
use autosar_data::{ArxmlParserError, CharacterData, ElementContent};
use autosar_data_specification::CharacterDataSpec;

impl<'a> Reader<'a> {
    #[inline]
    pub(super) fn text_content(&mut self, open: &mut Open<'a>, spec: &CharacterDataSpec) -> Result<(), Stop> {
        let start = self.tokens.position;
        let rest = &self.site.text[start as usize..];
        let written = &rest[..memchr::memchr3(b'<', b'&', b'\r', rest.as_bytes()).unwrap_or(0)];
        let span = Span::new(start, start + written.len() as u32);
        self.tokens.position = span.end;
        if !self.tokens.take_end_tag(open.written_name) {
            self.tokens.position = start;
            return self.gaps(open, spec);
        }
        // Most values are plain text and nothing else.
        let trimmed = written.trim_ascii();
        if !trimmed.is_empty() {
            let text = if keeps_whitespace(spec) { written } else { trimmed };
            let value = match is_text_spec(spec) {
                true => self.text_value(text.into(), text, spec, span.end),
                false => self.typed_text(open, text, span, spec, true)?,
            };
            self.add_value(open, self.items.len(), value);
        }
        Ok(())
    }

    #[inline]
    fn add_value(&mut self, open: &Open, position: usize, value: CharacterData) {
        if self.kinds[open.kind].is_reference {
            self.found.references.push(open.node);
        }
        self.items.insert(position, ElementContent::CharacterData(value));
    }

    /// For an invalid number, the engine holds a zero. With `keeps_text`, the text of the gap is set aside then.
    fn typed_text(
        &mut self,
        open: &Open,
        text: &str,
        gap: Span,
        spec: &CharacterDataSpec,
        keeps_text: bool,
    ) -> Result<CharacterData, Stop> {
        if let Some(value) = self.typed_value(open.name, text, spec, gap.end) {
            return Ok(value);
        }
        let zero =
            parse_value("0", spec).ok_or_else(|| Stop::SetAside(unknown_item(text, open.name).into(), gap.end))?;
        self.warn(ArxmlParserError::InvalidNumber { input: text.into() }, gap.end);
        if keeps_text {
            self.set_aside(open.node, Span::within(self.site.text, gap.of(self.site.text).trim_ascii()), Place::Value);
        }
        Ok(zero)
    }

    /// Reads the text between the sub-elements, however it is spelt.
    #[inline(never)]
    fn gaps(&mut self, open: &mut Open<'a>, spec: &CharacterDataSpec) -> Result<(), Stop> {
        let (mut gap_start, mut is_plain, mut comment) = (self.tokens.position, true, None);
        loop {
            let gap = Span::new(gap_start, self.tokens.position);
            match self.next(open)? {
                (Token::Text(_), _) => {}
                (Token::End(_), _) => return self.gap(open, spec, gap, is_plain, None),
                (Token::Start(tag), span) => match self.child(open, &Start { tag, span, usual: None, comment })? {
                    Some(child) => {
                        self.outline.comments.extend(comment.take().map(|span| (child, span)));
                        self.gap(open, spec, gap, is_plain, Some(child))?;
                        (gap_start, is_plain, open.last_child) = (self.tokens.position, true, Some(child));
                    }
                    None => is_plain = false,
                },
                (Token::Comment(_), span) => (is_plain, comment) = (false, Some(span)),
                _ => is_plain = false,
            }
        }
    }

    /// `next` is the sub-element after the gap, which is the last item by now.
    fn gap(
        &mut self,
        open: &Open,
        spec: &CharacterDataSpec,
        span: Span,
        is_plain: bool,
        next: Option<NodeId>,
    ) -> Result<(), Stop> {
        let (source, is_first) = (self.site.text, open.last_child.is_none());
        let spacing = Spacing::of(self.kinds[open.kind].element_type, is_first, next.is_none());
        let Gap { text, marks, literal_returns } = read_gap(source, span, spacing);
        let shown = self.outline.comments.last().filter(|entry| Some(entry.0) == next).map(|entry| entry.1);
        for (mark, offset) in marks.into_iter().filter(|mark| Some(mark.0) != shown) {
            self.set_aside(open.node, mark, Place::Inside { after: open.last_child, offset });
        }
        if text.is_empty() {
            return Ok(());
        }
        if text.contains('\r') {
            let breaks = LiteralBreaks { attribute: None, value: text.clone(), offsets: literal_returns };
            self.found.literal_breaks.push((open.node, breaks));
        }
        let is_alone = is_first && next.is_none();
        let value = if !is_text_spec(spec) {
            self.typed_text(open, &text, span, spec, is_plain || is_alone)?
        } else if is_plain && is_alone {
            let written = if keeps_whitespace(spec) { span.of(source) } else { span.of(source).trim_ascii() };
            let text = self.unescaped(written, span.end);
            self.text_value(text, written, spec, span.end)
        } else {
            self.text_value(text.clone(), &text, spec, span.end)
        };
        self.add_value(open, self.items.len() - usize::from(next.is_some()), value);
        Ok(())
    }
}
