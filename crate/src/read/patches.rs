//! The changes that turn a file's text into what the engine is given. They keep every line where it is, so the line
//! numbers in the engine's warnings are the user's.

use crate::xml::Span;
use crate::xml::lines::count_breaks;
use std::borrow::Cow;
use std::cmp::Reverse;

struct Patch {
    old: Span,
    /// In `Patches::replacements`.
    new: Span,
}

#[derive(Default)]
pub struct Patches {
    list: Vec<Patch>,
    replacements: String,
}

impl Patches {
    pub fn count(&self) -> usize {
        self.list.len()
    }

    pub fn truncate(&mut self, count: usize) {
        self.list.truncate(count);
    }

    /// Replaces content. The engine skips a processing instruction, so one makes up the lines.
    pub fn replace(&mut self, text: &str, old: Span, new: &str) {
        self.add(text, old, new, ("<?lines ", "?>"));
    }

    pub fn replace_in_tag(&mut self, text: &str, old: Span, new: &str) {
        self.add(text, old, new, ("", ""));
    }

    fn add(&mut self, text: &str, old: Span, new: &str, padding: (&str, &str)) {
        let start = self.replacements.len() as u32;
        self.replacements.push_str(new);
        let lost_lines = count_breaks(old.of(text).as_bytes()).saturating_sub(count_breaks(new.as_bytes()));
        if lost_lines > 0 {
            self.replacements.extend([padding.0, &"\n".repeat(lost_lines as usize), padding.1]);
        }
        self.list.push(Patch { old, new: Span::new(start, self.replacements.len() as u32) });
    }

    /// Must follow the last change and precede the first use.
    pub fn finish(&mut self) {
        self.list.sort_by_key(|patch| (patch.old.start, patch.old.end > patch.old.start, Reverse(patch.old.end)));
    }

    /// Appends the patched form of a part of the text.
    pub fn copy(&self, out: &mut String, text: &str, part: Span) {
        let mut position = part.start;
        let first = self.list.partition_point(|patch| patch.old.start < part.start);
        for patch in self.list[first..].iter().take_while(|patch| patch.old.start < part.end) {
            // A patch inside another is void.
            if patch.old.start >= position {
                out.push_str(Span::new(position, patch.old.start).of(text));
                out.push_str(patch.new.of(&self.replacements));
                position = patch.old.end;
            }
        }
        out.push_str(Span::new(position.min(part.end), part.end).of(text));
    }

    pub fn apply<'a>(&self, text: &'a str) -> Cow<'a, str> {
        if self.list.is_empty() {
            return text.into();
        }
        let mut out = String::with_capacity(text.len() + self.replacements.len());
        self.copy(&mut out, text, Span::within(text, text));
        out.into()
    }
}
