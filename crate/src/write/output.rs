//! Text made of new pieces and of stretches kept from a source.

use crate::read::source::Source;
use crate::xml::Span;
use std::collections::BTreeMap;

pub struct Output<'a> {
    source: Option<&'a Source>,
    text: String,
    /// Kept text that is not copied yet, since more may follow it directly.
    pending: Option<Span>,
    /// Parts of the source that have changed, by their start: the end, and the new text.
    replacements: BTreeMap<u32, (u32, String)>,
}

impl<'a> Output<'a> {
    pub fn new(source: Option<&'a Source>, capacity: usize) -> Self {
        let mut text = String::new();
        // Without the room, growing step by step may still succeed.
        let _ = text.try_reserve(capacity);
        Self { source, text, pending: None, replacements: BTreeMap::new() }
    }

    /// For a small change in a stretch that is yet to be kept.
    pub fn replace_when_kept(&mut self, span: Span, text: String) {
        self.replacements.insert(span.start, (span.end, text));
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

    fn flush(&mut self) {
        let Some(Span { mut start, end }) = self.pending.take() else { return };
        while let Some((&at, _)) = self.replacements.range(start..end).next() {
            let (resumes, text) = self.replacements.remove(&at).unwrap_or_default();
            self.copy(Span::new(start, at));
            self.text.push_str(&text);
            start = resumes;
        }
        self.copy(Span::new(start, end));
    }

    /// An entity whose whole expansion lies in the stretch becomes a reference again.
    fn copy(&mut self, Span { mut start, end }: Span) {
        let Some(source) = self.source else { return };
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
