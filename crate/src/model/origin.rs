//! The link between a file's text and the elements of the model.

use super::Model;
use crate::raw::peek;
use crate::read::source::{NodeId, Source};

use autosar_data::{ArxmlFile, Element, ElementContent};
use rustc_hash::FxHashMap;
use std::cell::OnceCell;
use std::rc::Rc;

/// Is shown the elements of a model's first file in document order, while they are in the processor's cache.
pub trait Onlooker {
    fn expect(&mut self, _count: usize) {}
    fn meet(&mut self, _element: &Element, _depth: u32, _position: u32) {}
    /// The load has made its last edit.
    fn finish(&mut self) {}
}

impl Onlooker for () {}

pub struct Origin {
    pub source: Rc<Source>,
    /// The element for each node.
    elements: Vec<Option<Element>>,
    nodes: OnceCell<FxHashMap<Element, NodeId>>,
}

impl Origin {
    pub fn new(source: Rc<Source>) -> Self {
        Self { elements: vec![None; source.outline.nodes.len()], source, nodes: OnceCell::new() }
    }

    pub fn element(&self, node: NodeId) -> Option<&Element> {
        self.elements.get(node as usize)?.as_ref()
    }

    pub fn node(&self, element: &Element) -> Option<NodeId> {
        let index =
            || self.elements.iter().zip(0..).filter_map(|(element, node)| Some((element.clone()?, node))).collect();
        self.nodes.get_or_init(index).get(element).copied()
    }

    pub fn link(&mut self, node: NodeId, element: &Element) {
        self.elements[node as usize] = Some(element.clone());
        self.nodes.take();
    }

    /// Links a subtree that the engine has just parsed from this node.
    pub fn link_subtree(&mut self, node: NodeId, element: &Element) {
        self.link_showing(node, element, &mut ());
    }

    pub fn link_showing(&mut self, node: NodeId, element: &Element, onlooker: &mut impl Onlooker) {
        onlooker.expect((self.source.node(node).after - node) as usize);
        onlooker.meet(element, 0, 0);
        self.nodes.take();
        let mut next = node as usize;
        self.link_from(&mut next, element, 1, onlooker);
        debug_assert_eq!(next, self.source.node(node).after as usize);
    }

    fn link_from(&mut self, next: &mut usize, element: &Element, child_depth: u32, onlooker: &mut impl Onlooker) {
        let node = *next;
        *next += 1;
        debug_assert_eq!(self.source.node(node as NodeId).name, element.element_name());
        if self.source.node(node as NodeId).after as usize > *next {
            // SAFETY: linking edits nothing.
            for (position, item) in unsafe { peek(element) }.content.iter().enumerate() {
                let ElementContent::Element(child) = item else { continue };
                onlooker.meet(child, child_depth, position as u32);
                self.link_from(next, child, child_depth + 1, onlooker);
            }
        }
        self.elements[node] = Some(element.clone());
    }

    /// The same links, for a copy of the model.
    pub fn translated(&self, translate: impl Fn(&Element) -> Element) -> Self {
        let elements = self.elements.iter().map(|element| element.as_ref().map(&translate)).collect();
        Self { source: self.source.clone(), elements, nodes: OnceCell::new() }
    }
}

impl Model {
    /// Each file that an element was read from, with its node there, oldest first.
    pub fn origins_of<'a>(&'a self, element: &Element) -> impl Iterator<Item = (&'a Origin, NodeId)> {
        let origins = self.files_by_age().into_iter().filter_map(|file| self.origins.get(&file));
        origins.filter_map(move |origin| Some((origin, origin.node(element)?)))
    }

    /// The file that was loaded from a text, unless it has left the model.
    pub(crate) fn file_from(&self, source: &Rc<Source>) -> Option<&ArxmlFile> {
        self.origins.iter().find(|(_, origin)| Rc::ptr_eq(&origin.source, source)).map(|(file, _)| file)
    }

    /// The file names and lines that an element was read from.
    pub fn locations(&self, element: &Element) -> Vec<(String, u32)> {
        let locate = |(Origin { source, .. }, node): (&Origin, NodeId)| {
            (source.name.clone(), source.line_of(source.node(node).span.start))
        };
        self.origins_of(element).map(locate).collect()
    }
}
