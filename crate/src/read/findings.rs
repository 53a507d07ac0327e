//! What reading a file gives.

use super::breaks::LiteralBreaks;
use super::source::NodeId;
use crate::fault::Fault;
use crate::xml::Span;
use autosar_data::{Element, ElementName};

/// Where something stands that was set aside, seen from the element that it belongs to.
#[derive(Clone, PartialEq)]
pub enum Place<Anchor> {
    Tag,
    Before,
    /// After a sub-element, or at the start; `offset` counts into the text that follows.
    Inside {
        after: Option<Anchor>,
        offset: u32,
    },
    /// Just before the end tag.
    End,
    /// After the root.
    After,
    /// Text that is no number, for which the engine holds a zero. It includes the comments and the like in it.
    Value,
}

impl<Anchor> Place<Anchor> {
    pub fn map<Other>(self, translate: impl FnOnce(Anchor) -> Option<Other>) -> Place<Other> {
        match self {
            Self::Tag => Place::Tag,
            Self::Before => Place::Before,
            Self::Inside { after, offset } => Place::Inside { after: after.and_then(translate), offset },
            Self::End => Place::End,
            Self::After => Place::After,
            Self::Value => Place::Value,
        }
    }
}

pub struct SetAside {
    pub node: NodeId,
    pub span: Span,
    pub place: Place<NodeId>,
}

#[derive(Default)]
pub struct Findings {
    /// The element for each node. No model lists them yet.
    pub elements: Vec<Option<Element>>,
    /// The identifiable elements and the references, in document order.
    pub paths: Vec<(NodeId, String)>,
    pub references: Vec<NodeId>,
    /// Whether a path has a name in it that is not the first thing in its element, and so is no name in the tree.
    pub has_stray_names: bool,
    pub asides: Vec<SetAside>,
    /// Warnings with their offsets.
    pub warnings: Vec<(Fault, u32)>,
    pub literal_breaks: Vec<(NodeId, LiteralBreaks)>,
    /// The documentation in the model whose path the file has for another kind of element, with that kind.
    pub claimed: Vec<(Element, ElementName)>,
}
