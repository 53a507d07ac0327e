//! Text made of new pieces and of stretches kept from a source.

use crate::read::source::Source;
use crate::xml::Span;

pub struct Output<'a> {
    source: Option<&'a Source>,
    text: String,
    /// Kept text that is not copied yet, since more may follow it directly.
    pending: Option<Span>,
}

impl<'a> Output<'a> {
    pub fn new(source: Option<&'a Source>, capacity: usize) -> Self {
        let mut text = String::new();
        // Without the room, growing step by step may still succeed.
        let _ = text.try_reserve(capacity);
        Self { source, text, pending: None }
    }

    #[inline]
    pub fn keep(&mut self, span: Span) {
        match &mut self.pending {
            Some(pending) if pending.end == span.start => pending.end = span.end,
            _ if span.start == span.end => {}
            _ => {
                self.flush();
                self.pending = Some(span);
            }
        }
    }

    /// The text so far, to append to.
    #[inline]
    pub fn text(&mut self) -> &mut String {
        if self.pending.is_some() {
            self.flush();
        }
        &mut self.text
    }

    #[inline]
    pub fn push(&mut self, text: &str) {
        self.text().push_str(text);
    }

    /// Copies the pending stretch. An entity whose whole expansion lies in it becomes a reference again.
    fn flush(&mut self) {
        let (Some(Span { mut start, end }), Some(source)) = (self.pending.take(), self.source) else { return };
        let first = source.expansions.partition_point(|expansion| expansion.span.start < start);
        for expansion in source.expansions[first..].iter().take_while(|expansion| expansion.span.end <= end) {
            self.text.extend([Span::new(start, expansion.span.start).of(&source.text), &expansion.reference]);
            start = expansion.span.end;
        }
        self.text.push_str(Span::new(start, end).of(&source.text));
    }

    pub fn finish(mut self) -> String {
        self.flush();
        self.text
    }
}
