//! The text of a loaded file, and where its elements are in it.

use crate::xml::Span;
use crate::xml::charset::Charset;
use crate::xml::entities::Expansion;
use crate::xml::lines::Lines;
use crate::xml::namespaces::Scope;
use crate::xml::tokens::{Tag, Token, Tokens};
use autosar_data::{AutosarVersion, ElementName};
use std::cell::OnceCell;

/// An element's number in the document order of its file. The root is 0.
pub type NodeId = u32;

/// An element that the engine holds.
#[derive(Clone, Copy)]
pub struct Node {
    pub span: Span,
    pub name: ElementName,
    /// The first node that is not inside this one.
    pub after: NodeId,
}

/// Where the elements of a text are.
#[derive(Default)]
pub struct Outline {
    pub nodes: Vec<Node>,
    /// The comment that the engine attaches to a node, by node.
    pub comments: Vec<(NodeId, Span)>,
    /// The offsets at which the declared prefixes change.
    pub scopes: Vec<(u32, Scope)>,
}

pub struct Source {
    pub name: String,
    pub text: String,
    pub charset: Charset,
    pub expansions: Vec<Expansion>,
    pub release: AutosarVersion,
    pub schema_location: String,
    pub outline: Outline,
    pub lines: OnceCell<Lines>,
}

/// The parts of an element in the text.
pub struct Parts<'a> {
    pub tag: Tag<'a>,
    pub start_tag: Span,
    pub content: Span,
    pub end_tag: Span,
}

impl Source {
    pub fn node(&self, id: NodeId) -> Node {
        self.outline.nodes[id as usize]
    }

    pub fn children(&self, parent: NodeId) -> impl Iterator<Item = NodeId> + '_ {
        let inside = move |id: NodeId| (id < self.node(parent).after).then_some(id);
        std::iter::successors(inside(parent + 1), move |&child| inside(self.node(child).after))
    }

    pub fn parts(&self, id: NodeId) -> Parts<'_> {
        let span = self.node(id).span;
        let (Token::Start(tag), start_tag) = Tokens::at(&self.text, span.start) else {
            unreachable!("a node is a tag")
        };
        let content_end = match tag.is_empty {
            true => span.end,
            false => span.start + memchr::memrchr(b'<', span.of(&self.text).as_bytes()).unwrap_or(0) as u32,
        };
        Parts {
            tag,
            start_tag,
            content: Span::new(start_tag.end, content_end),
            end_tag: Span::new(content_end, span.end),
        }
    }

    /// The comment with its delimiters.
    pub fn comment_span(&self, id: NodeId) -> Option<Span> {
        let comments = &self.outline.comments;
        comments.binary_search_by_key(&id, |entry| entry.0).ok().map(|index| comments[index].1)
    }

    pub fn comment(&self, id: NodeId) -> Option<&str> {
        self.comment_span(id).map(|span| Span::new(span.start + 4, span.end - 3).of(&self.text))
    }

    pub fn scope_at(&self, offset: u32) -> Scope {
        let scopes = &self.outline.scopes;
        let index = scopes.partition_point(|entry| entry.0 <= offset);
        index.checked_sub(1).map(|index| scopes[index].1.clone()).unwrap_or_default()
    }

    /// The white space that ends at `offset`.
    pub fn space_before(&self, offset: u32) -> Span {
        Span::new(self.text[..offset as usize].trim_ascii_end().len() as u32, offset)
    }

    fn lines(&self) -> &Lines {
        self.lines.get_or_init(|| Lines::new(&self.text))
    }

    pub fn line_of(&self, offset: u32) -> u32 {
        self.lines().line_of(&self.text, offset)
    }
}
