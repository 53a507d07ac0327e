//! The scan of values and mixed content.

use super::breaks::LiteralBreaks;
use super::findings::Place;
use super::gap::{Gap, Spacing, read_gap};
use super::scan::{Open, Scanner, Stop, confuses_engine};
use super::scan_tag::unknown_item;
use super::source::NodeId;
use crate::schema::parse_value;
use crate::xml::Span;
use crate::xml::escape::{escape_exactly, unescape};
use crate::xml::tokens::Token;
use autosar_data_specification::CharacterDataSpec;

impl<'a> Scanner<'a> {
    #[inline]
    pub(super) fn text_content(&mut self, open: &mut Open<'a>) -> Result<(), Stop> {
        let (mut gap_start, mut is_plain) = (self.tokens.position, true);
        loop {
            let gap = Span::new(gap_start, self.tokens.position);
            if self.tokens.take_end_tag(open.written_name) {
                return self.gap(open, gap, is_plain, None);
            }
            match self.next(open)? {
                (Token::Text(_), _) => {}
                (Token::End(_), _) => return self.gap(open, gap, is_plain, None),
                (Token::Start(tag), span) => match self.child(open, tag, span, None)? {
                    Some(child) => {
                        self.gap(open, gap, is_plain, Some(child))?;
                        (gap_start, is_plain, open.last_child) = (self.tokens.position, true, Some(child));
                    }
                    None => is_plain = false,
                },
                _ => is_plain = false,
            }
        }
    }

    #[inline]
    fn gap(&mut self, open: &Open, span: Span, is_plain: bool, next: Option<NodeId>) -> Result<(), Stop> {
        let Some(spec) = open.element_type.chardata_spec() else { return Ok(()) };
        let written = span.of(self.site.text);
        let is_alone = open.last_child.is_none() && next.is_none();
        let is_simple = memchr::memchr2(b'&', b'\r', written.as_bytes()).is_none();
        if !is_simple && (written.contains('\r') || written.contains("&#")) {
            let spacing = Spacing::of(open.element_type, open.last_child.is_none(), next.is_none());
            let Gap { text: value, literal_returns: offsets, .. } = read_gap(self.site.text, span, spacing);
            if value.contains('\r') {
                self.scan.literal_breaks.push((open.node, LiteralBreaks { attribute: None, value, offsets }));
            }
        }
        let is_text = matches!(spec, CharacterDataSpec::String { .. } | CharacterDataSpec::Pattern { .. });
        self.value = match (is_plain && is_alone, is_simple) {
            (true, true) => written.trim_ascii().into(),
            (true, false) if is_text => unescape(written.trim_ascii()),
            _ => self.respell(open, span, next).into(),
        };
        if is_text || self.value.is_empty() || parse_value(&self.value, spec).is_some() {
            return Ok(());
        }
        if matches!(spec, CharacterDataSpec::Enum { .. }) {
            return Err(Stop::SetAside(unknown_item(&self.value, open.name).into(), span.end));
        }
        if is_plain || is_alone {
            self.set_aside(open.node, Span::within(self.site.text, written.trim_ascii()), Place::Value);
        }
        Ok(())
    }

    /// Hands the engine a gap's text in one piece, and sets aside what stood in it.
    fn respell(&mut self, open: &Open, span: Span, next: Option<NodeId>) -> String {
        let text = self.site.text;
        let mut gap = read_gap(text, span, Spacing::of(open.element_type, open.last_child.is_none(), next.is_none()));
        let mut spelled = String::new();
        escape_exactly(&mut spelled, &gap.text);
        let last_comment = gap.marks.iter().rposition(|mark| mark.0.of(text).starts_with("<!--"));
        if let (Some(next), Some(index)) = (next, last_comment) {
            let comment = gap.marks.remove(index).0;
            self.scan.outline.comments.push((next, comment));
            if !confuses_engine(&comment.of(text)[4..]) {
                spelled.push_str(comment.of(text));
            }
        }
        if spelled != span.of(text) {
            self.scan.patches.replace(text, span, &spelled);
        }
        for (mark, offset) in gap.marks {
            self.set_aside(open.node, mark, Place::Inside { after: open.last_child, offset });
        }
        gap.text
    }
}
