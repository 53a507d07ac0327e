//! The references in foreign content. That is kept as text, so a new path is a replacement of a part of the text.

use super::Spelling;
use crate::read::gap::{Spacing, read_gap};
use crate::xml::Span;
use crate::xml::escape::{escape_exactly, unescape};
use crate::xml::namespaces::split_name;
use crate::xml::tokens::{Attribute, Tag, Token, Tokens, attributes};

#[derive(Clone)]
pub struct ForeignReference {
    start_tag: Span,
    content: Span,
    /// Set once a rename or a move has changed it.
    pub new_spelling: Option<Spelling>,
}

fn attribute<'a>(tag: Tag<'a>, name: &str) -> Option<Attribute<'a>> {
    attributes(tag.attributes).find(|attribute| attribute.name == name)
}

fn attribute_value(tag: Tag, name: &str) -> Option<String> {
    attribute(tag, name).map(|attribute| unescape(attribute.value.trim_ascii()).into())
}

/// A reference holds only text, and has a `DEST`. Without one, it has an absolute path and a name that ends in `REF`.
pub fn find_references(text: &str, span: Span) -> Vec<ForeignReference> {
    let (mut tokens, mut innermost, mut found) = (Tokens::over(text, span), None, Vec::new());
    while let Ok(Some((token, token_span))) = tokens.next() {
        match token {
            Token::Start(tag) => innermost = (!tag.is_empty).then_some((tag, token_span)),
            Token::End(_) => {
                let Some((tag, start_tag)) = innermost.take() else { continue };
                let content = Span::new(start_tag.end, token_span.start);
                let path = || read_gap(text, content, Spacing::TRIMMED).text;
                let is_reference = match attribute(tag, "DEST") {
                    Some(_) => !path().is_empty(),
                    None => split_name(tag.name).1.to_ascii_uppercase().ends_with("REF") && path().starts_with('/'),
                };
                found.extend(is_reference.then_some(ForeignReference { start_tag, content, new_spelling: None }));
            }
            _ => {}
        }
    }
    found
}

/// `text` is always that of the file that the reference was found in.
impl ForeignReference {
    fn tag<'a>(&self, text: &'a str) -> Tag<'a> {
        let (Token::Start(tag), _) = Tokens::at(text, self.start_tag.start) else { unreachable!("it is an element") };
        tag
    }

    pub fn offset(&self) -> u32 {
        self.start_tag.start
    }

    pub fn name<'a>(&self, text: &'a str) -> &'a str {
        self.tag(text).name
    }

    pub fn dest(&self, text: &str) -> Option<String> {
        attribute_value(self.tag(text), "DEST")
    }

    pub fn spelling(&self, text: &str) -> Spelling {
        self.new_spelling.clone().unwrap_or_else(|| self.spelling_as_read(text))
    }

    fn spelling_as_read(&self, text: &str) -> Spelling {
        let path = read_gap(text, self.content, Spacing::TRIMMED).text;
        Spelling { path, base: attribute_value(self.tag(text), "BASE") }
    }

    /// The parts of the text that have changed, in order, each with what stands there now.
    pub fn replacements(&self, text: &str) -> Vec<(Span, String)> {
        let Some(new) = self.new_spelling.as_ref().filter(|new| **new != self.spelling_as_read(text)) else {
            return Vec::new();
        };
        let dropped_base = attribute(self.tag(text), "BASE").filter(|_| new.base.is_none()).map(|base| {
            let Span { start, end } = Span::within(text, base.whole);
            (Span::new(text[..start as usize].trim_ascii_end().len() as u32, end), String::new())
        });
        let mut content = String::new();
        escape_exactly(&mut content, &new.path);
        content
            .extend(read_gap(text, self.content, Spacing::TRIMMED).marks.iter().map(|(comment, _)| comment.of(text)));
        dropped_base.into_iter().chain([(Span::within(text, self.content.of(text).trim_ascii()), content)]).collect()
    }
}
