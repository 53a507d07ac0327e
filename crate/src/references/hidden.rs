//! The references that the tree does not show.

use super::Spelling;
use super::bases::{Resolver, Target};
use crate::merge::compare::exact_hash;
use crate::model::Model;
use crate::model::notes::Aside;
use crate::model::versions::Difference;
use crate::model::view::View;
use crate::read::source::{NodeId, Source};
use crate::tree::{attribute_text, inspect_all, nearest_path, set_detached_text};
use crate::xml::namespaces::split_name;
use crate::xml::node::Node;
use autosar_data::{AttributeName, Element, EnumItem};
use rustc_hash::FxHashSet;
use std::rc::Rc;

pub(super) enum Holder {
    /// An element of a file's own version. `node` is that of the whole version.
    Own { reference: Element, node: NodeId },
    /// The indexes of an aside in its owner's notes, and of the reference in that.
    Foreign { owner: Element, aside: usize, index: usize },
}

pub(super) struct Hidden {
    pub holder: Holder,
    /// The element of the tree that it belongs to.
    pub scope: Element,
    pub source: Rc<Source>,
    pub spelling: Spelling,
}

/// A hidden reference, as users see it.
pub struct HiddenReference {
    pub name: String,
    /// The absolute path, or the reference's text if its base is not in scope.
    pub target: String,
    pub dest: Option<String>,
    pub is_broken: bool,
    pub file: String,
    pub line: u32,
    pub path: Option<String>,
}

impl Model {
    /// Those that belong to one element of the tree.
    pub(super) fn hidden_at(&self, scope: &Element) -> Vec<Hidden> {
        let mut found = Vec::new();
        let Some(notes) = self.notes_of(scope) else { return found };
        self.find_foreign(scope, scope, &mut found);
        for version in &notes.versions {
            let Difference::Element { own, node, .. } = &version.difference else { continue };
            inspect_all(own, &mut |element| {
                self.find_foreign(element, scope, &mut found);
                found.extend(Spelling::of(element).map(|spelling| Hidden {
                    holder: Holder::Own { reference: element.clone(), node: *node },
                    scope: scope.clone(),
                    source: version.source.clone(),
                    spelling,
                }));
            });
        }
        found
    }

    fn find_foreign(&self, owner: &Element, scope: &Element, found: &mut Vec<Hidden>) {
        for (aside, Aside { source, references, .. }) in self.asides_of(owner).iter().enumerate() {
            found.extend(references.iter().enumerate().map(|(index, reference)| Hidden {
                holder: Holder::Foreign { owner: owner.clone(), aside, index },
                scope: scope.clone(),
                source: source.clone(),
                spelling: reference.spelling(&source.text),
            }));
        }
    }

    /// Reads as the reference's file does. Finding that file takes time, and an absolute path needs none.
    pub(super) fn resolver_for(&self, hidden: &Hidden) -> Resolver<'_> {
        let file = if hidden.spelling.is_absolute() { None } else { self.file_from(&hidden.source) };
        Resolver::new(View::of(self, file))
    }

    pub(super) fn hidden_target(&self, hidden: &Hidden) -> Option<Target> {
        self.resolver_for(hidden).target(&hidden.scope, &hidden.spelling)
    }

    pub(super) fn respell_hidden(&mut self, hidden: &Hidden, spelling: Spelling) {
        match &hidden.holder {
            Holder::Own { reference, .. } => {
                set_detached_text(reference, spelling.path);
                if spelling.base.is_none() {
                    let _ = reference.remove_attribute(AttributeName::Base);
                }
            }
            Holder::Foreign { owner, aside, index } => {
                let notes = self.notes.get_mut(owner).expect("the reference was found there");
                notes.asides[*aside].references[*index].new_spelling = Some(spelling);
            }
        }
    }

    /// In document order.
    pub fn hidden_references(&self) -> Vec<HiddenReference> {
        let (mut found, mut foreign_paths) = (Vec::new(), FxHashSet::default());
        if self.notes.is_empty() {
            return Vec::new();
        }
        inspect_all(&self.engine.root_element(), &mut |element| {
            found.extend(self.hidden_at(element).into_iter().filter(|hidden| self.is_saved_apart(hidden)));
            for aside in self.asides_of(element).iter().filter(|aside| aside.is_element()) {
                add_paths(&aside.node(), &nearest_path(element).unwrap_or_default(), &mut foreign_paths);
            }
        });
        // Foreign content in a file's own version is noted on the element that the tree shows too.
        let mut seen = FxHashSet::default();
        found.retain(|hidden| match &hidden.holder {
            Holder::Own { .. } => true,
            Holder::Foreign { owner, aside, index } => {
                let offset = self.asides_of(owner)[*aside].references[*index].offset();
                seen.insert((Rc::as_ptr(&hidden.source), offset, hidden.scope.clone()))
            }
        });
        found.iter().map(|hidden| self.describe(hidden, &foreign_paths)).collect()
    }

    /// A version stays on record after an edit has ended it, and after the tree has come to show it.
    fn is_saved_apart(&self, hidden: &Hidden) -> bool {
        let Holder::Own { .. } = hidden.holder else { return true };
        let view = View::of(self, self.file_from(&hidden.source));
        view.own_element(&hidden.scope).is_some_and(|own| exact_hash(own) != exact_hash(&hidden.scope))
    }

    fn describe(&self, hidden: &Hidden, foreign_paths: &FxHashSet<String>) -> HiddenReference {
        let source = &hidden.source;
        let (name, dest, offset) = match &hidden.holder {
            Holder::Own { reference, node } => {
                let origin = self.file_from(source).map(|file| &self.origins[file]);
                let node = origin.and_then(|origin| origin.node(reference)).unwrap_or(*node);
                let dest = attribute_text(reference, AttributeName::Dest);
                (reference.element_name().to_str(), dest, source.node(node).span.start)
            }
            Holder::Foreign { owner, aside, index } => {
                let reference = &self.asides_of(owner)[*aside].references[*index];
                (reference.name(&source.text), reference.dest(&source.text), reference.offset())
            }
        };
        let target = self.hidden_target(hidden).map_or_else(|| hidden.spelling.path.clone(), |target| target.path);
        let kind = dest.as_ref().and_then(|dest| EnumItem::from_bytes(dest.as_bytes()).ok());
        let fits = |element: Element| kind.is_none_or(|kind| element.element_type().verify_reference_dest(kind));
        HiddenReference {
            name: name.into(),
            is_broken: !self.engine.get_element_by_path(&target).is_some_and(fits) && !foreign_paths.contains(&target),
            target,
            dest,
            file: source.name.clone(),
            line: source.line_of(offset),
            path: nearest_path(&hidden.scope),
        }
    }
}

/// Adds the paths that the named elements in foreign content would have.
fn add_paths(node: &Node, prefix: &str, paths: &mut FxHashSet<String>) {
    let Node::Element { children, .. } = node else { return };
    let own = children.iter().find_map(|child| match child {
        Node::Element { name, children, .. } if split_name(name).1 == "SHORT-NAME" => match children.as_slice() {
            [Node::Text(text)] => Some(format!("{prefix}/{}", text.trim_ascii())),
            _ => None,
        },
        _ => None,
    });
    children.iter().for_each(|child| add_paths(child, own.as_deref().unwrap_or(prefix), paths));
    paths.extend(own);
}
