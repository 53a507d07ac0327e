//! XML as text, with no knowledge of AUTOSAR.

pub mod charset;
pub mod entities;
pub mod escape;
pub mod lines;
pub mod namespaces;
pub mod node;
pub mod tokens;

/// A range of bytes in a file's text.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(start: u32, end: u32) -> Self {
        Self { start, end }
    }

    /// Where `part`, which is a slice of `text`, lies in it.
    pub fn within(text: &str, part: &str) -> Self {
        let start = part.as_ptr().addr() - text.as_ptr().addr();
        Self::new(start as u32, (start + part.len()) as u32)
    }

    pub fn of(self, text: &str) -> &str {
        &text[self.start as usize..self.end as usize]
    }
}

pub fn is_blank(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_whitespace())
}
