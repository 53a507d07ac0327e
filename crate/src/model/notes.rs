//! What belongs to an element but has no place in the engine's tree.

use super::Model;
use super::versions::{Difference, OwnVersion};
use crate::read::breaks::LiteralBreaks;
pub use crate::read::findings::Place;
use crate::read::gap::{Spacing, read_gap};
use crate::read::source::Source;
use crate::references::foreign::{ForeignReference, find_references};
use crate::tree::children;
use crate::xml::Span;
use crate::xml::node::Node;
use autosar_data::Element;
use std::rc::Rc;

/// A piece of a file that the engine cannot hold.
#[derive(Clone)]
pub struct Aside {
    pub source: Rc<Source>,
    pub span: Span,
    pub place: Place<Element>,
    /// Whether a move has taken the element out of the file that this came from, so that the other files write it.
    pub is_adopted: bool,
    pub references: Vec<ForeignReference>,
}

#[derive(Clone, Default)]
pub struct Notes {
    pub asides: Vec<Aside>,
    /// What files that disagree with the tree say instead.
    pub versions: Vec<OwnVersion>,
    pub literal_breaks: Vec<LiteralBreaks>,
}

impl Notes {
    pub fn may_hide_references(&self) -> bool {
        self.asides.iter().any(|aside| !aside.references.is_empty())
            || self.versions.iter().any(|version| matches!(version.difference, Difference::Element { .. }))
    }
}

impl Aside {
    pub fn new(source: Rc<Source>, span: Span, place: Place<Element>) -> Self {
        let mut aside = Self { source, span, place, is_adopted: false, references: Vec::new() };
        if aside.is_element() {
            aside.references = find_references(&aside.source.text, span);
        }
        aside
    }

    /// The text as it was read.
    pub fn text(&self) -> &str {
        self.span.of(&self.source.text)
    }

    pub fn node(&self) -> Node {
        let text = &self.source.text;
        match self.place {
            Place::Tag => Node::parse_attribute(text, self.span),
            Place::Value => Node::Text(read_gap(text, self.span, Spacing::TRIMMED).text),
            _ => {
                let (mut now, mut start) = (String::new(), self.span.start);
                for (span, replacement) in self.replacements() {
                    now.extend([Span::new(start, span.start).of(text), &replacement]);
                    start = span.end;
                }
                now.push_str(Span::new(start, self.span.end).of(text));
                Node::parse(&now, Span::within(&now, &now))
            }
        }
    }

    /// What renames and moves have changed in the text, in order.
    pub fn replacements(&self) -> impl Iterator<Item = (Span, String)> {
        self.references.iter().flat_map(|reference| reference.replacements(&self.source.text))
    }

    pub fn is_element(&self) -> bool {
        matches!(self.place, Place::Inside { .. } | Place::End)
            && self.text().strip_prefix('<').is_some_and(|rest| !rest.starts_with(['!', '?']))
    }

    /// The name of the element or attribute.
    pub fn name(&self) -> &str {
        let is_end = |c: char| c.is_ascii_whitespace() || matches!(c, '=' | '/' | '>');
        match self.text().strip_prefix('<').or((self.place == Place::Tag).then(|| self.text())) {
            Some(rest) => rest.split(is_end).next().unwrap_or_default(),
            None => "",
        }
    }

    /// Whether this is a comment, an instruction or a DOCTYPE: nothing that carries data.
    pub fn is_remark(&self) -> bool {
        let text = self.text();
        text.starts_with("<?") || (text.starts_with("<!") && !text.starts_with("<!["))
    }

    pub fn anchor(&self) -> Option<&Element> {
        match &self.place {
            Place::Inside { after, .. } => after.as_ref(),
            _ => None,
        }
    }

    pub fn offset(&self) -> usize {
        match self.place {
            Place::Inside { offset, .. } => offset as usize,
            Place::End => usize::MAX,
            _ => 0,
        }
    }

    pub fn translated(&self, translate: &impl Fn(&Element) -> Element) -> Self {
        Self { place: self.place.clone().map(|anchor| Some(translate(&anchor))), ..self.clone() }
    }
}

impl Model {
    #[inline]
    pub(crate) fn notes_of(&self, element: &Element) -> Option<&Notes> {
        if self.notes.is_empty() { None } else { self.notes.get(element) }
    }

    pub(crate) fn asides_of(&self, element: &Element) -> &[Aside] {
        self.notes_of(element).map_or(&[], |notes| &notes.asides)
    }

    /// To be called before an element leaves its place: what stood after it in its parent stays there.
    pub(crate) fn release_anchor(&mut self, parent: &Element, leaving: &Element) {
        let Some(notes) = self.notes.get_mut(parent) else { return };
        for aside in notes.asides.iter_mut().filter(|aside| aside.anchor() == Some(leaving)) {
            let after = children(parent).take_while(|child| child != leaving).last();
            aside.place = Place::Inside { after, offset: u32::MAX };
        }
    }
}
