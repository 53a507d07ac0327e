//! Cuts XML text into tags, text and the rest, without copying.

use super::{Span, is_blank};
use memchr::{memchr, memchr2, memchr3, memmem};

#[derive(Debug, Clone, Copy)]
pub struct Tag<'a> {
    pub name: &'a str,
    /// All between the name and the closing `>` or `/>`.
    pub attributes: &'a str,
    pub is_empty: bool,
}

#[derive(Debug, Clone, Copy)]
pub enum Token<'a> {
    Start(Tag<'a>),
    End(&'a str),
    Text(&'a str),
    CData(&'a str),
    Comment(&'a str),
    Instruction(&'a str),
    Doctype,
}

/// Text that is not well-formed XML.
#[derive(Debug)]
pub enum Malformed {
    /// The text ends inside the tag or section that starts here.
    Unfinished(u32),
    Markup(u32),
}

pub struct Tokens<'a> {
    text: &'a str,
    pub position: u32,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str, position: u32) -> Self {
        Self { text, position }
    }

    /// Reads only the part of `text` that `span` covers.
    pub fn over(text: &'a str, span: Span) -> Self {
        Self::new(&text[..span.end as usize], span.start)
    }

    /// Reads the token at a place that is known to be well-formed.
    pub fn at(text: &'a str, position: u32) -> (Token<'a>, Span) {
        Self::new(text, position).next().ok().flatten().expect("the reader accepted this token")
    }

    #[inline]
    pub fn skip_whitespace(&mut self) {
        const SPACES: u128 = u128::from_le_bytes([b' '; 16]);
        let bytes = self.text.as_bytes();
        let mut position = self.position as usize;
        while bytes.get(position).is_some_and(u8::is_ascii_whitespace) {
            position += 1;
            // Indentation is half of a typical file, so it is skipped 16 bytes at a time.
            while let Some(word) = bytes.get(position..).and_then(|rest| rest.first_chunk::<16>()) {
                let spaces = (u128::from_le_bytes(*word) ^ SPACES).trailing_zeros() as usize / 8;
                position += spaces;
                if spaces < 16 {
                    break;
                }
            }
        }
        self.position = position as u32;
    }

    /// Takes `</name>` if exactly that comes next.
    #[inline]
    pub fn take_end_tag(&mut self, name: &str) -> bool {
        let rest = &self.text.as_bytes()[self.position as usize..];
        let found =
            matches!(rest, [b'<', b'/', rest @ ..] if rest.get(name.len()) == Some(&b'>') && starts_with(rest, name));
        if found {
            self.position += name.len() as u32 + 3;
        }
        found
    }

    /// Takes a whole token if exactly that comes next.
    #[inline]
    pub fn take(&mut self, token: &str) -> Option<Span> {
        let start = self.position;
        starts_with(&self.text.as_bytes()[start as usize..], token).then(|| {
            self.position += token.len() as u32;
            Span::new(start, self.position)
        })
    }

    #[inline]
    pub fn next(&mut self) -> Result<Option<(Token<'a>, Span)>, Malformed> {
        let start = self.position;
        let rest = &self.text[start as usize..];
        let bytes = rest.as_bytes();
        let found = match bytes {
            [] => return Ok(None),
            [b'<', b'/', ..] => memchr(b'>', bytes).map(|end| (Token::End(rest[2..end].trim_ascii_end()), end + 1)),
            [b'<', b'?', ..] => enclosed(rest, "<?", "?>", Token::Instruction),
            [b'<', b'!', ..] => return self.declaration(rest).map(Some),
            [b'<', ..] => start_tag(rest, start)?,
            _ => {
                let end = memchr(b'<', bytes).unwrap_or(bytes.len());
                Some((Token::Text(&rest[..end]), end))
            }
        };
        self.advance(found).map(Some)
    }

    #[inline]
    fn advance(&mut self, found: Option<(Token<'a>, usize)>) -> Result<(Token<'a>, Span), Malformed> {
        let start = self.position;
        let (token, length) = found.ok_or(Malformed::Unfinished(start))?;
        self.position += length as u32;
        Ok((token, Span::new(start, self.position)))
    }

    fn declaration(&mut self, rest: &'a str) -> Result<(Token<'a>, Span), Malformed> {
        let found = if rest.starts_with("<!--") {
            enclosed(rest, "<!--", "-->", Token::Comment)
        } else if rest.starts_with("<![CDATA[") {
            enclosed(rest, "<![CDATA[", "]]>", Token::CData)
        } else if rest.starts_with("<!DOCTYPE") {
            declaration_length(rest).map(|length| (Token::Doctype, length))
        } else if rest.contains('>') {
            return Err(Malformed::Markup(self.position));
        } else {
            None
        };
        self.advance(found)
    }

    /// Moves past the content and end tag of a well-formed element whose start tag was just read.
    pub fn skip_element(&mut self, tag: Tag) {
        let mut depth = usize::from(!tag.is_empty);
        while depth > 0 {
            match self.next() {
                Ok(Some((Token::Start(inner), _))) => depth += usize::from(!inner.is_empty),
                Ok(Some((Token::End(_), _))) => depth -= 1,
                Ok(Some(_)) => {}
                _ => return,
            }
        }
    }
}

/// Compares eight bytes at a time. On WebAssembly, the standard library takes one.
#[inline]
fn starts_with(bytes: &[u8], prefix: &str) -> bool {
    let (Some(bytes), prefix) = (bytes.get(..prefix.len()), prefix.as_bytes()) else { return false };
    match (bytes.last_chunk::<8>(), prefix.last_chunk::<8>()) {
        (Some(a), Some(b)) => {
            a == b && bytes.as_chunks::<8>().0.iter().zip(prefix.as_chunks::<8>().0).all(|(a, b)| a == b)
        }
        _ => bytes.iter().zip(prefix).all(|(a, b)| a == b),
    }
}

fn enclosed<'a>(rest: &'a str, open: &str, close: &str, token: fn(&'a str) -> Token<'a>) -> Option<(Token<'a>, usize)> {
    let inner = &rest[open.len()..];
    let length = memmem::find(inner.as_bytes(), close.as_bytes())?;
    Some((token(&inner[..length]), open.len() + length + close.len()))
}

#[inline]
fn start_tag(rest: &str, position: u32) -> Result<Option<(Token<'_>, usize)>, Malformed> {
    let bytes = rest.as_bytes();
    let (mut end, mut has_values) = (0, false);
    loop {
        let Some(found) = memchr3(b'>', b'"', b'\'', &bytes[end..]) else { return Ok(None) };
        end += found;
        if bytes[end] == b'>' {
            break;
        }
        let Some(length) = memchr2(bytes[end], b'<', &bytes[end + 1..]) else { return Ok(None) };
        if bytes[end + 1 + length] == b'<' {
            return Err(Malformed::Markup(position));
        }
        (end, has_values) = (end + length + 2, true);
    }
    let is_empty = bytes[end - 1] == b'/';
    let inner = &rest[1..end - usize::from(is_empty)];
    let name_length = match has_values {
        true => inner.bytes().position(|byte| byte.is_ascii_whitespace()).unwrap_or(inner.len()),
        false => inner.trim_ascii_end().len(),
    };
    let (name, attributes) = inner.split_at(name_length);
    Ok(Some((Token::Start(Tag { name, attributes, is_empty }), end + 1)))
}

/// The length of a `<!...>` declaration, with the declarations, comments and quoted text inside it.
pub fn declaration_length(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let (mut position, mut depth) = (0, 0);
    loop {
        let rest = &bytes[position..];
        position += match *rest.first()? {
            b'<' if rest.starts_with(b"<!--") => memmem::find(&rest[4..], b"-->")? + 7,
            b'<' if rest.starts_with(b"<?") => memmem::find(rest, b"?>")? + 2,
            quote @ (b'"' | b'\'') => memchr(quote, &rest[1..])? + 2,
            b'>' if depth == 1 => return Some(position + 1),
            byte => {
                depth += i32::from(byte == b'<') - i32::from(byte == b'>');
                1
            }
        };
    }
}

impl Tag<'_> {
    pub fn is_well_formed(&self) -> bool {
        is_name(self.name) && are_attributes(self.attributes)
    }
}

/// Whether text holds well-formed attributes and nothing else.
pub fn are_attributes(text: &str) -> bool {
    let mut list = attributes(text);
    list.all(|attribute| is_name(attribute.name)) && is_blank(list.rest)
}

pub fn is_name(text: &str) -> bool {
    let is_start = |c: char| c.is_ascii_alphabetic() || c == '_' || c == ':' || c >= '\u{C0}';
    text.starts_with(is_start) && text.chars().all(|c| is_start(c) || c.is_ascii_digit() || "-.\u{B7}".contains(c))
}

#[derive(Debug, Clone, Copy)]
pub struct Attribute<'a> {
    pub name: &'a str,
    /// The value as written, without its quotes.
    pub value: &'a str,
    /// From the name to the closing quote.
    pub whole: &'a str,
}

/// The attributes in a tag. It stops at the first that is malformed, which `rest` then starts with.
pub struct Attributes<'a> {
    pub rest: &'a str,
}

pub fn attributes(text: &str) -> Attributes<'_> {
    Attributes { rest: text }
}

impl<'a> Iterator for Attributes<'a> {
    type Item = Attribute<'a>;

    #[inline]
    fn next(&mut self) -> Option<Attribute<'a>> {
        let text = self.rest.trim_ascii_start();
        let equals = text.bytes().position(|byte| byte == b'=')?;
        let name = text[..equals].trim_ascii_end();
        let quoted = text[equals + 1..].trim_ascii_start();
        let quote = *quoted.as_bytes().first().filter(|quote| matches!(quote, b'"' | b'\''))?;
        let length = memchr(quote, &quoted.as_bytes()[1..])?;
        let (whole, rest) = text.split_at(text.len() - quoted.len() + length + 2);
        if name.is_empty() || rest.bytes().next().is_some_and(|byte| !byte.is_ascii_whitespace()) {
            return None;
        }
        self.rest = rest;
        Some(Attribute { name, value: &quoted[1..=length], whole })
    }
}
