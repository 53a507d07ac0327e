//! Character references, in both directions.

use std::borrow::Cow;
use std::fmt::Write;

/// The character that `name` stands for between `&` and `;`.
pub fn resolve(name: &str) -> Option<char> {
    let code = match name {
        "lt" => return Some('<'),
        "gt" => return Some('>'),
        "amp" => return Some('&'),
        "apos" => return Some('\''),
        "quot" => return Some('"'),
        _ => match name.strip_prefix("#x") {
            Some(digits) => u32::from_str_radix(digits, 16),
            None => name.strip_prefix('#')?.parse(),
        },
    };
    char::from_u32(code.ok()?)
}

/// The name in the reference that `text` starts with.
pub fn reference_name(text: &str) -> Option<&str> {
    let rest = text.strip_prefix('&')?;
    let end = rest.find([';', '&', '<', ' '])?;
    rest[end..].starts_with(';').then(|| &rest[..end])
}

/// Replaces the references that `accepts` agrees to. Others stay as they are, as they do in the engine.
pub fn unescape_some(text: &str, accepts: impl Fn(&str) -> bool) -> Cow<'_, str> {
    if !text.contains('&') {
        return text.into();
    }
    let (mut plain, mut rest) = (String::with_capacity(text.len()), text);
    while let Some(position) = rest.find('&') {
        plain.push_str(&rest[..position]);
        let name = reference_name(&rest[position..]).filter(|name| accepts(name));
        let (character, length) = name.and_then(|name| Some((resolve(name)?, name.len() + 2))).unwrap_or(('&', 1));
        plain.push(character);
        rest = &rest[position + length..];
    }
    (plain + rest).into()
}

pub fn unescape(text: &str) -> Cow<'_, str> {
    unescape_some(text, |_| true)
}

/// What has to become a reference, besides markup, to be read back as it is.
#[derive(Clone, Copy, Default)]
pub struct Protect<'a> {
    /// White space at the start, which a reader would trim.
    pub start: bool,
    pub end: bool,
    pub breaks: Breaks,
    /// The offsets of the breaks that are to stay as they are, in order.
    pub literal: &'a [usize],
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Breaks {
    /// Carriage returns, which XML parsers drop from text.
    #[default]
    Returns,
    /// Tabs and line ends too, which XML parsers turn into spaces in attributes.
    All,
}

/// True for all that may need a reference, and for a few rare characters more. It compiles to vector instructions.
#[inline(always)]
fn has_special(bytes: &[u8]) -> bool {
    bytes.iter().fold(0, |found, &byte| found | u8::from((byte <= b'\'') & (byte != b' ') | (byte | 2 == b'>'))) != 0
}

#[inline(always)]
fn may_need_references(bytes: &[u8]) -> bool {
    match bytes.last_chunk::<16>() {
        Some(last) => has_special(last) || bytes.as_chunks::<16>().0.iter().any(|chunk| has_special(chunk)),
        None => has_special(bytes),
    }
}

#[inline]
pub fn escape(out: &mut String, text: &str, protect: Protect) {
    let bytes = text.as_bytes();
    let is_padded = [bytes.first(), bytes.last()].into_iter().flatten().any(u8::is_ascii_whitespace);
    if is_padded || may_need_references(bytes) {
        escape_each(out, text, protect);
    } else {
        out.push_str(text);
    }
}

#[inline(never)]
fn escape_each(out: &mut String, text: &str, protect: Protect) {
    for (position, character) in text.char_indices() {
        let is_edge = (protect.start && position == 0) || (protect.end && position + 1 == text.len());
        let needs_reference = match character {
            _ if is_edge && character.is_ascii_whitespace() => true,
            '\r' | '\n' | '\t' if protect.literal.binary_search(&position).is_ok() => false,
            '\r' => true,
            '\n' | '\t' => protect.breaks == Breaks::All,
            _ => false,
        };
        match character {
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '&' => out.push_str("&amp;"),
            '"' => out.push_str("&quot;"),
            '\'' => out.push_str("&apos;"),
            _ if needs_reference => push_reference(out, character),
            _ => out.push(character),
        }
    }
}

/// Writes text on one line, so that the engine reads exactly that and counts no line.
pub fn escape_exactly(out: &mut String, text: &str) {
    escape(out, text, Protect { start: true, end: true, breaks: Breaks::All, literal: &[] });
}

pub fn push_reference(out: &mut String, character: char) {
    let _ = write!(out, "&#{};", u32::from(character));
}

/// The first character that XML 1.0 cannot hold in any spelling.
pub fn first_forbidden(text: &str) -> Option<char> {
    text.chars()
        .find(|c| matches!(c, '\0'..='\u{8}' | '\u{B}' | '\u{C}' | '\u{E}'..='\u{1F}' | '\u{FFFE}' | '\u{FFFF}'))
}
