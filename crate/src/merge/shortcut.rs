//! Keeps the engine from comparing a small file's new elements with each entry of a long list, which would make the
//! time to load many files grow with the square of their number.
//!
//! The engine takes a new element at once when the list's next entry is of a kind that the schema lists later. So for
//! the length of the merge, such an entry stands first. The new elements land before it, and are then moved.

use crate::fault::Result;
use crate::tree::children;
use autosar_data::{AutosarVersion, Element, ElementName};

#[derive(Clone)]
pub struct Shortcut {
    list: Element,
    /// An empty element that belongs to no model.
    barrier: Element,
    /// For each new element, the number of old entries before its place.
    positions: Vec<usize>,
}

impl Shortcut {
    /// `own` is the same list in the scratch model, and `kinds` are those of the new elements.
    pub fn new(
        list: &Element,
        own: &Element,
        kinds: &[ElementName],
        positions: Vec<usize>,
        release: AutosarVersion,
    ) -> Option<Self> {
        // The engine moves an element only within a list of its own release.
        let oldest = list.min_version().ok().filter(|oldest| *oldest >= release)?;
        let specs = list
            .element_type()
            .sub_element_spec_iter()
            .filter(|spec| oldest.compatible(spec.2) && release.compatible(spec.2));
        let kind = specs.last().map(|spec| spec.0).filter(|kind| !kinds.contains(kind))?;
        let barrier = own.create_sub_element(kind).or_else(|_| own.create_named_sub_element(kind, "Barrier")).ok()?;
        // Removal takes its name too, so that its copy stays out of the model's path index.
        own.remove_sub_element(barrier.clone()).ok()?;
        Some(Self { list: list.clone(), barrier, positions })
    }

    pub fn barrier_kind(&self) -> ElementName {
        self.barrier.element_name()
    }

    /// Puts the barrier in place, and returns it.
    pub fn open(&self) -> Result<Element> {
        Ok(self.list.create_copied_sub_element_at(&self.barrier, 0)?)
    }

    /// Removes the barrier, and moves what the engine has put before it.
    pub fn close(&self, barrier: Element) -> Result<()> {
        let added: Vec<_> = children(&self.list).take_while(|child| *child != barrier).collect();
        self.list.remove_sub_element(barrier)?;
        for (index, (element, position)) in added.iter().zip(&self.positions).enumerate().rev() {
            self.list.move_element_here_at(element, position + index)?;
        }
        Ok(())
    }
}
