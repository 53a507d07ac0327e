//! The scan of content that should be elements only.

use super::findings::Place;
use super::scan::{Open, Scanner, Stop, confuses_engine};
use super::source::NodeId;
use crate::fault::{Fault, Result};
use crate::limits::{MAX_DEPTH, too_deep};
use crate::xml::escape::unescape;
use crate::xml::tokens::{Malformed, Tag, Token};
use crate::xml::{Span, is_blank};

impl<'a> Scanner<'a> {
    pub(super) fn element_content(&mut self, open: &mut Open<'a>) -> Result<(), Stop> {
        // Comments and instructions that do not know yet what follows them.
        let mut loose = Vec::new();
        loop {
            self.tokens.skip_whitespace();
            if self.tokens.take_end_tag(open.written_name) {
                break;
            }
            let guess = self.guess(open).filter(|_| loose.is_empty());
            if let Some(guess) = &guess
                && self.guessed_leaf(open, guess)?
            {
                continue;
            }
            let bare_tag = guess.and_then(|guess| self.tokens.take_bare_tag(guess.text));
            let foreign = match bare_tag.map_or_else(|| self.next(open), Ok)? {
                (Token::End(_), _) => break,
                (Token::Start(tag), span) => {
                    let guess = guess.filter(|guess| bare_tag.is_some() || guess.text == tag.name);
                    if let Some(child) = self.child(open, tag, span, guess)? {
                        if !loose.is_empty() {
                            self.lead(child, &std::mem::take(&mut loose));
                        }
                        if guess.is_none_or(|guess| guess.value.is_some()) {
                            self.learn(open, child);
                        }
                        open.last_child = Some(child);
                        continue;
                    }
                    let span = Span::new(span.start, self.tokens.position);
                    self.hide(span);
                    span
                }
                (Token::Text(written), _) => {
                    self.stray_text(Span::within(self.site.text, written.trim_ascii()), written)
                }
                (Token::CData(literal), span) => self.stray_text(span, literal),
                (_, span) => {
                    loose.push(span);
                    continue;
                }
            };
            let place = Place::Inside { after: open.last_child, offset: 0 };
            for span in loose.drain(..) {
                self.hide(span);
                self.set_aside(open.node, span, place.clone());
            }
            self.set_aside(open.node, foreign, place);
        }
        for span in loose {
            self.pass_or_hide(span);
            self.set_aside(open.node, span, Place::End);
        }
        Ok(())
    }

    /// Text between elements. The engine warns of it, unless it only spells white space.
    fn stray_text(&mut self, span: Span, text: &str) -> Span {
        if is_blank(&unescape(text)) {
            self.hide(span);
        } else if span.of(self.site.text).starts_with('<') {
            self.scan.patches.replace(self.site.text, span, "text");
        }
        span
    }

    /// Records the comments and instructions before a node. The engine keeps the last comment.
    pub(super) fn lead(&mut self, node: NodeId, spans: &[Span]) {
        let shown = spans.iter().rposition(|span| span.of(self.site.text).starts_with("<!--"));
        for (index, &span) in spans.iter().enumerate() {
            self.pass_or_hide(span);
            if Some(index) == shown {
                self.scan.outline.comments.push((node, span));
            } else {
                self.set_aside(node, span, Place::Before);
            }
        }
    }

    fn pass_or_hide(&mut self, span: Span) {
        if span.of(self.site.text).strip_prefix("<!--").is_none_or(confuses_engine) {
            self.hide(span);
        }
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
