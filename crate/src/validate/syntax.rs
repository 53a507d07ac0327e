//! The rules of well-formed XML that a load does not insist on.

use super::report::{Reporter, quoted};
use crate::xml::Span;
use crate::xml::escape::{first_forbidden, reference_name, resolve};
use crate::xml::tokens::{Token, are_attributes, attributes, is_name};
use memchr::{memchr_iter, memchr2};

/// The offset of the next character from `start` on that XML cannot hold.
pub fn next_forbidden(text: &str, start: usize) -> Option<usize> {
    const BLOCK: usize = 64;
    // U+FFFE and U+FFFF start with 0xEF. Without branches, a block compiles to vector instructions.
    let is_suspect = |byte: u8| (byte < b' ') & (byte != b'\n') & (byte != b'\r') & (byte != b'\t') | (byte == 0xEF);
    let bytes = text.as_bytes();
    let is_forbidden = |&at: &usize| {
        is_suspect(bytes[at]) && first_forbidden(&text[at..at + if bytes[at] == 0xEF { 3 } else { 1 }]).is_some()
    };
    (bytes[start..].chunks(BLOCK).zip((start..).step_by(BLOCK)))
        .filter(|(block, _)| block.iter().fold(false, |found, &byte| found | is_suspect(byte)))
        .find_map(|(block, offset)| (offset..offset + block.len()).find(is_forbidden))
}

/// Whether the text after `<?xml` has a version, then perhaps an encoding, then perhaps `standalone`.
fn is_declaration(text: &str) -> bool {
    let is_encoding = |name: &str| {
        name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"._-".contains(&byte))
    };
    let is_version = |number: &str| number.strip_prefix("1.").is_some_and(|minor| minor.parse::<u32>().is_ok());
    let mut fields = attributes(text).peekable();
    let has_version = fields.next().is_some_and(|field| field.name == "version" && is_version(field.value));
    fields.next_if(|field| field.name == "encoding" && is_encoding(field.value));
    fields.next_if(|field| field.name == "standalone" && matches!(field.value, "yes" | "no"));
    has_version && fields.next().is_none() && are_attributes(text)
}

impl Reporter<'_> {
    pub fn malformed(&mut self, reason: &str, offset: u32) {
        self.add("MalformedXml", format!("This is not well-formed XML: {reason}"), offset);
    }

    /// Reports the character that `next_forbidden` has found, and returns the next on a later line.
    pub fn forbidden_character(&mut self, offset: usize, owner: &str) -> Option<usize> {
        let rest = &self.text[offset..];
        let code = rest.chars().next().map_or(0, u32::from);
        self.malformed(&format!("{owner} has the character U+{code:04X}, which XML does not allow"), offset as u32);
        next_forbidden(self.text, offset + rest.find('\n')?)
    }

    /// `owner` is the element that the token lies in.
    #[inline]
    pub fn syntax(&mut self, token: Token, span: Span, owner: &str) {
        match token {
            Token::Text(text) if memchr2(b'&', b'>', text.as_bytes()).is_some() => {
                self.references(text, owner);
                if let Some(position) = text.find("]]>") {
                    self.malformed(&format!("the text of {owner} has ]]>. Write ]]&gt;"), span.start + position as u32);
                }
            }
            Token::Comment(text) => {
                if let Some(position) = text.find("--").or_else(|| text.strip_suffix('-').map(str::len)) {
                    let reason = format!("a comment in {owner} has two hyphens in a row, which may only end it");
                    self.malformed(&reason, Span::within(self.text, &text[position..]).start);
                }
            }
            Token::Instruction(text) => self.instruction(text, span.start),
            _ => {}
        }
    }

    /// Checks each `&` of a text or an attribute's value.
    pub fn references(&mut self, text: &str, owner: &str) {
        for position in memchr_iter(b'&', text.as_bytes()) {
            let (name, offset) = (reference_name(&text[position..]), Span::within(self.text, &text[position..]).start);
            let reason = match name.filter(|name| !name.contains('+')).and_then(resolve) {
                Some(character) if first_forbidden(character.encode_utf8(&mut [0; 4])).is_some() => {
                    let code = u32::from(character);
                    return self
                        .malformed(&format!("{owner} refers to U+{code:04X}, which XML does not allow"), offset);
                }
                Some(_) => continue,
                None => name.map_or("an & that starts no reference".into(), |name| {
                    format!("{}, which is neither a character nor an entity of the file", quoted(&format!("&{name};")))
                }),
            };
            self.add("InvalidXmlEntity", format!("{owner} has {reason}. For the sign itself, write &amp;"), offset);
            return;
        }
    }

    fn instruction(&mut self, text: &str, offset: u32) {
        let (target, rest) = text.split_at(text.find(|c: char| c.is_ascii_whitespace()).unwrap_or(text.len()));
        let reason = if !is_name(target) {
            "a processing instruction must start with a name"
        } else if !target.eq_ignore_ascii_case("xml") {
            return;
        } else if !matches!(&self.text[..offset as usize], "" | "\u{FEFF}") {
            "the XML declaration must be the first thing in the file"
        } else if target != "xml" || !is_declaration(rest) {
            "the XML declaration must have version=\"1.0\", which only encoding and then standalone may follow"
        } else {
            return;
        };
        self.malformed(reason, offset);
    }
}
