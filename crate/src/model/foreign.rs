//! What was set aside, as users see it.

use super::Model;
use super::notes::{Aside, Place};
use crate::xml::is_blank;
pub use crate::xml::node::Node;
use autosar_data::{CharacterData, Element, ElementContent};
use rustc_hash::FxHashMap;

pub struct ForeignContent {
    pub node: Node,
    pub file: String,
    pub line: u32,
    pub place: &'static str,
    /// The number of content items that precede it.
    pub position: usize,
    /// How many UTF-16 units of the text item at `position` precede it.
    pub offset: usize,
}

impl Model {
    pub fn foreign_content(&self, element: &Element) -> Vec<ForeignContent> {
        let Some(notes) = self.notes_of(element) else { return Vec::new() };
        let content: Vec<_> = element.content().collect();
        let positions: FxHashMap<_, _> =
            content.iter().zip(1..).filter_map(|(item, next)| Some((item.unwrap_element()?, next))).collect();
        let locate = |aside: &Aside| {
            let position = aside.anchor().map_or(0, |anchor| positions.get(anchor).copied().unwrap_or(content.len()));
            let text = match content.get(position) {
                Some(ElementContent::CharacterData(CharacterData::String(text))) => text.clone(),
                Some(ElementContent::CharacterData(other)) => other.to_string(),
                _ => return (position, 0),
            };
            match text.get(..aside.offset()).filter(|before| before.len() < text.len()) {
                Some(before) => (position, before.encode_utf16().count()),
                None => (position + 1, 0),
            }
        };
        let describe = |aside: &Aside| {
            let (place, (position, offset)) = match aside.place {
                Place::Tag => ("tag", (0, 0)),
                Place::Before => ("before", (0, 0)),
                Place::Inside { .. } | Place::Value => ("inside", locate(aside)),
                Place::End => ("inside", (content.len(), 0)),
                Place::After => ("after", (content.len(), 0)),
            };
            let (file, line) = (aside.source.name.clone(), aside.source.line_of(aside.span.start));
            ForeignContent { node: aside.node(), file, line, place, position, offset }
        };
        let is_layout = |found: &ForeignContent| matches!(&found.node, Node::Text(text) if is_blank(text));
        notes.asides.iter().map(describe).filter(|found| !is_layout(found)).collect()
    }
}
