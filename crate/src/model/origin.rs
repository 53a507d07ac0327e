//! The link between a file's text and the elements of the model.

use super::Model;
use crate::read::source::{NodeId, Source};
use crate::tree::inspect_all;
use autosar_data::{ArxmlFile, Element};
use rustc_hash::FxHashMap;
use std::cell::OnceCell;
use std::rc::Rc;

pub struct Origin {
    pub source: Rc<Source>,
    /// The element for each node.
    elements: Vec<Option<Element>>,
    nodes: OnceCell<FxHashMap<Element, NodeId>>,
}

impl Origin {
    pub fn new(source: Rc<Source>, elements: Vec<Option<Element>>) -> Self {
        Self { source, elements, nodes: OnceCell::new() }
    }

    pub fn element(&self, node: NodeId) -> Option<&Element> {
        self.elements.get(node as usize)?.as_ref()
    }

    pub fn node(&self, element: &Element) -> Option<NodeId> {
        let index =
            || self.elements.iter().zip(0..).filter_map(|(element, node)| Some((element.clone()?, node))).collect();
        let unindexed = self.nodes.get().is_none().then(|| self.node_in_place(element));
        unindexed.flatten().or_else(|| self.nodes.get_or_init(index).get(element).copied())
    }

    /// Finds an element that still stands where it did, among short lists. That spares most files an index.
    fn node_in_place(&self, element: &Element) -> Option<NodeId> {
        let is_it = |node: &NodeId| self.element(*node) == Some(element);
        match element.parent().ok()? {
            Some(parent) => self.source.children(self.node_in_place(&parent)?).take(64).find(is_it),
            None => Some(0).filter(is_it),
        }
    }

    pub fn link(&mut self, node: NodeId, element: &Element) {
        self.elements[node as usize] = Some(element.clone());
        self.nodes.take();
    }

    /// Links a subtree that has the same shape as the node.
    pub fn link_subtree(&mut self, node: NodeId, top: &Element) {
        let mut nodes = node..self.source.node(node).after;
        inspect_all(top, &mut |element| self.link(nodes.next().expect("the shapes are the same"), element));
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
