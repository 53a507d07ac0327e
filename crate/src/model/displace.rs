//! Documentation that an earlier file brought gives its path up to an element of a later file, and is set aside.

use super::notes::{Aside, Place};
use super::view::View;
use super::{Holding, Model};
use crate::fault::{Fault, Result};
use crate::read::duplicate_path;
use crate::read::source::{NodeId, Source};
use crate::schema::holds_text;
use crate::tree::nearest_path;
use crate::write::Layout;
use autosar_data::{ArxmlFile, Element, ElementName};
use std::rc::Rc;

pub struct Displaced {
    element: Element,
    parent: Element,
    /// The files that hold it, each with its text and the element's node there.
    holders: Vec<(ArxmlFile, Rc<Source>, NodeId)>,
    /// The kind of element that takes the path.
    claimant: ElementName,
}

impl Displaced {
    /// One for each file.
    pub fn warnings(&self) -> impl Iterator<Item = Fault> {
        self.holders.iter().map(|(_, source, node)| {
            let path = self.element.path().unwrap_or_default();
            let fault = duplicate_path(self.element.element_name(), &path, self.claimant)
                .hiding(source.node(*node).after - node)
                .at_path(nearest_path(&self.parent));
            fault.in_file(&source.name, source.line_of(source.node(*node).span.start))
        })
    }
}

impl Model {
    /// What is set aside is a piece of a file's text. So an element stays if it was edited, or stands in running text.
    pub(super) fn displaceable(&self, element: &Element, claimant: ElementName) -> Option<Displaced> {
        let parent = element.parent().ok()?.filter(|parent| !holds_text(parent.element_type()))?;
        let as_loaded = |file: ArxmlFile| {
            let origin = self.origins.get(&file)?;
            let node = origin.node(element).filter(|&node| self.is_as_loaded(&file, element, node))?;
            Some((file, origin.source.clone(), node))
        };
        let holders = self.files_of(element).ok()?.1.into_iter().map(as_loaded).collect::<Option<_>>()?;
        Some(Displaced { element: element.clone(), parent, holders, claimant })
    }

    pub(super) fn displace(&mut self, Displaced { element, parent, holders, .. }: &Displaced) -> Result<()> {
        for (file, source, node) in holders {
            let view = View::of(self, Some(file));
            let siblings = view.children(parent, Holding::Shared, Layout::Preserve).into_iter().map(|entry| entry.0);
            let place = Place::Inside { after: siblings.take_while(|sibling| sibling != element).last(), offset: 0 };
            let lead = view.asides(element).into_iter().filter(|aside| aside.place == Place::Before);
            let mut spans: Vec<_> = lead.map(|aside| aside.span).chain(source.comment_span(*node)).collect();
            spans.push(source.node(*node).span);
            spans.sort_by_key(|span| span.start);

            let asides = &mut self.notes.entry(parent.clone()).or_default().asides;
            let follows = |aside: &mut Aside| aside.anchor() == Some(element) && Rc::ptr_eq(&aside.source, source);
            let following: Vec<_> = asides.extract_if(.., follows).collect();
            asides.extend(spans.into_iter().map(|span| Aside::new(source.clone(), span, place.clone())));
            asides.extend(following.into_iter().map(|aside| Aside { place: place.clone(), ..aside }));
        }
        self.remove(parent, element)
    }
}
