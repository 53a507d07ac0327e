//! Plain XML nodes, for content that the engine cannot hold.

use super::escape::unescape;
use super::tokens::{Token, Tokens, attributes};
use super::{Span, is_blank};

#[derive(Debug, Clone, PartialEq)]
pub enum Node {
    Element { name: String, attributes: Vec<(String, String)>, children: Vec<Node> },
    Attribute { name: String, value: String },
    Text(String),
    Comment(String),
    Instruction { target: String, text: String },
    Doctype(String),
}

/// Line ends as an XML parser reports them.
fn normalized(text: &str) -> String {
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text.into() }
}

fn attribute_value(written: &str) -> String {
    unescape(&normalized(written).replace(['\n', '\t'], " ")).into()
}

impl Node {
    /// Reads the well-formed node that `span` covers.
    pub fn parse(text: &str, span: Span) -> Self {
        read_content(&mut Tokens::over(text, span), text).pop().unwrap_or(Self::Text(String::new()))
    }

    pub fn parse_attribute(text: &str, span: Span) -> Self {
        let attribute = attributes(span.of(text)).next().expect("the reader accepted this attribute");
        Self::Attribute { name: attribute.name.into(), value: attribute_value(attribute.value) }
    }

    pub fn is_text(&self) -> bool {
        matches!(self, Self::Text(_))
    }
}

/// Reads up to the end tag of the open element.
fn read_content(tokens: &mut Tokens, text: &str) -> Vec<Node> {
    let mut nodes: Vec<Node> = Vec::new();
    while let Ok(Some((token, span))) = tokens.next() {
        let node = match token {
            Token::End(_) => break,
            Token::Start(tag) => Node::Element {
                name: tag.name.into(),
                attributes: attributes(tag.attributes).map(|a| (a.name.into(), attribute_value(a.value))).collect(),
                children: if tag.is_empty { Vec::new() } else { without_indentation(read_content(tokens, text)) },
            },
            Token::Text(written) => Node::Text(unescape(&normalized(written)).into()),
            Token::CData(literal) => Node::Text(normalized(literal)),
            Token::Comment(comment) => Node::Comment(normalized(comment)),
            Token::Instruction(inner) => {
                let (target, rest) = inner.split_once(|c: char| c.is_ascii_whitespace()).unwrap_or((inner, ""));
                Node::Instruction { target: target.into(), text: normalized(rest.trim_ascii_start()) }
            }
            Token::Doctype => Node::Doctype(normalized(span.of(text))),
        };
        match (nodes.last_mut(), node) {
            (Some(Node::Text(previous)), Node::Text(more)) => previous.push_str(&more),
            (_, node) => nodes.push(node),
        }
    }
    nodes
}

/// Blank text between elements is layout, unless there are words beside it.
fn without_indentation(mut nodes: Vec<Node>) -> Vec<Node> {
    let has_words = nodes.iter().any(|node| matches!(node, Node::Text(text) if !is_blank(text)));
    if !has_words && nodes.len() > 1 {
        nodes.retain(|node| !node.is_text());
    }
    nodes
}
