//! The warnings of all loads. Few scripts ask for their paths, so those are found on request, in the file's own text.

use super::Model;
use crate::fault::Fault;
use crate::read::gap::{Spacing, read_gap};
use crate::read::source::{NodeId, Source};
use autosar_data::ElementName;
use std::rc::Rc;

#[derive(Clone, Default)]
pub struct Problems {
    complete: Vec<Fault>,
    /// The warnings of each later load.
    unplaced: Vec<(Rc<Source>, Vec<Fault>)>,
}

/// The parent of each node. The root is its own.
fn parents(source: &Source) -> Vec<NodeId> {
    let mut parents = vec![0; source.outline.nodes.len()];
    for parent in 0..parents.len() as NodeId {
        source.children(parent).for_each(|child| parents[child as usize] = parent);
    }
    parents
}

fn short_name(source: &Source, node: NodeId) -> Option<String> {
    let first = source.children(node).next().filter(|&first| source.node(first).name == ElementName::ShortName)?;
    Some(read_gap(&source.text, source.parts(first).content, Spacing::TRIMMED).text)
}

fn path_at_line(source: &Source, parents: &[NodeId], line: u32) -> Option<String> {
    let innermost = source.node_around(source.line_span(line));
    let lineage = std::iter::successors(Some(innermost), |&node| (node > 0).then(|| parents[node as usize]));
    lineage.filter_map(|node| Some(format!("/{}", short_name(source, node)?))).reduce(|inner, outer| outer + &inner)
}

impl Problems {
    pub fn add(&mut self, source: &Rc<Source>, warnings: Vec<Fault>) {
        match self.unplaced.last_mut() {
            Some((last, known)) if Rc::ptr_eq(last, source) => known.extend(warnings),
            _ if warnings.is_empty() => {}
            _ => self.unplaced.push((source.clone(), warnings)),
        }
    }

    /// Also lets go of the files' texts.
    pub fn complete(&mut self) -> &[Fault] {
        for (source, warnings) in self.unplaced.drain(..) {
            let parents = parents(&source);
            self.complete.extend(warnings.into_iter().map(|mut warning| {
                warning.0.path = warning.0.path.take().or_else(|| path_at_line(&source, &parents, warning.0.line?));
                warning
            }));
        }
        &self.complete
    }
}

impl Model {
    pub fn problems(&mut self) -> Vec<Fault> {
        self.problems.complete().to_vec()
    }
}
