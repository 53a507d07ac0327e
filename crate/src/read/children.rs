//! Content that should be elements only.

use super::findings::Place;
use super::reader::{Open, Reader, Start, Stop};
use super::source::NodeId;
use crate::fault::{Fault, Result};
use crate::limits::{MAX_DEPTH, too_deep};
use crate::xml::escape::unescape;
use crate::xml::tokens::{Malformed, Tag, Token};
use crate::xml::{Span, is_blank};
use autosar_data::ArxmlParserError;

impl<'a> Reader<'a> {
    pub(super) fn element_content(&mut self, open: &mut Open<'a>) -> Result<(), Stop> {
        // Comments and instructions that do not know yet what follows them.
        let mut loose = Vec::new();
        loop {
            self.tokens.skip_whitespace();
            if self.tokens.take_end_tag(open.written_name) {
                break;
            }
            let mut start = match self.take_usual_tag(open) {
                Some(start) => start,
                None => match self.next(open)? {
                    (Token::End(_), _) => break,
                    (Token::Start(tag), span) => Start { tag, span, usual: None, comment: None },
                    (token, span) => {
                        self.between_children(open, token, span, &mut loose);
                        continue;
                    }
                },
            };
            start.comment = self.last_comment(&loose);
            match self.child(open, &start)? {
                Some(child) if loose.is_empty() => open.last_child = Some(child),
                Some(child) => {
                    self.lead(child, &std::mem::take(&mut loose));
                    open.last_child = Some(child);
                }
                None => self.foreign(open, Span::new(start.span.start, self.tokens.position), &mut loose),
            }
        }
        loose.into_iter().for_each(|span| self.set_aside(open.node, span, Place::End));
        Ok(())
    }

    /// Takes the tag that came in this place last time, if just that comes next.
    #[inline]
    fn take_usual_tag(&mut self, parent: &Open) -> Option<Start<'a>> {
        let kind = match parent.last_kind {
            Some(previous) => self.kinds[previous].usual_next?.0,
            None => self.kinds[parent.kind].usual_first_child?,
        };
        let (written, _) = self.kinds[kind].usual_tag.as_ref().filter(|_| self.default_is_autosar)?;
        let span = self.tokens.take(written)?;
        let tag = Tag { name: self.kinds[kind].name.to_str(), attributes: "", is_empty: false };
        Some(Start { tag, span, usual: Some(kind), comment: None })
    }

    #[inline(never)]
    fn between_children(&mut self, open: &Open, token: Token, span: Span, loose: &mut Vec<Span>) {
        let (text, kept) = match token {
            Token::Text(written) => (written, Span::within(self.site.text, written.trim_ascii())),
            Token::CData(literal) => (literal, span),
            _ => return loose.push(span),
        };
        if !is_blank(&unescape(text)) {
            self.warn(ArxmlParserError::CharacterContentForbidden { element: open.name }, span.end);
        }
        self.foreign(open, kept, loose);
    }

    #[cold]
    fn foreign(&mut self, open: &Open, span: Span, loose: &mut Vec<Span>) {
        for span in loose.drain(..).chain([span]) {
            self.set_aside(open.node, span, Place::Inside { after: open.last_child, offset: 0 });
        }
    }

    #[inline]
    pub(super) fn last_comment(&self, spans: &[Span]) -> Option<Span> {
        spans.iter().copied().rfind(|span| span.of(self.site.text).starts_with("<!--"))
    }

    /// Records the comments and instructions before a node. The engine keeps the last comment.
    pub(super) fn lead(&mut self, node: NodeId, spans: &[Span]) {
        let shown = self.last_comment(spans);
        self.outline.comments.extend(shown.map(|span| (node, span)));
        spans.iter().filter(|span| Some(**span) != shown).for_each(|&span| self.set_aside(node, span, Place::Before));
    }

    /// Moves past an element that the engine will not see, checking only that it is well-formed. Counts the elements.
    pub(super) fn skip_foreign(&mut self, tag: Tag<'a>, span: Span) -> Result<u32> {
        let (mut open, mut count) = (Vec::<&str>::new(), 0);
        let mut found = (Token::Start(tag), span);
        loop {
            match found {
                (Token::Start(tag), _) if tag.is_well_formed() => {
                    if self.depth + open.len() >= MAX_DEPTH {
                        return Err(self.site.refuse(too_deep(), found.1.start));
                    }
                    count += 1;
                    open.extend((!tag.is_empty).then_some(tag.name));
                }
                (Token::Start(_) | Token::Doctype, span) => {
                    return Err(self.site.malformed(Malformed::Markup(span.start)));
                }
                (Token::End(name), span) => {
                    if let Some(expected) = open.pop().filter(|expected| *expected != name) {
                        let message = format!("The end tag </{name}> does not match the open element <{expected}>");
                        return Err(self.site.refuse(Fault::new("IncorrectEndElement", message), span.start));
                    }
                }
                _ => {}
            }
            let Some(innermost) = open.last() else { return Ok(count) };
            let next = self.tokens.next().map_err(|malformed| self.site.malformed(malformed))?;
            found = next.ok_or_else(|| self.site.ends_inside(Fault::new("", "Unexpected end of file"), innermost))?;
        }
    }
}
