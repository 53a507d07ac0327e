//! The numbers by which JavaScript knows a model's elements and files. Each has one, for as long as the model lives.

use crate::model::origin::Onlooker;
use crate::raw::element_lock;
use crate::tree::{identity, nearest_path};
use autosar_data::{ArxmlFile, Element};
use rustc_hash::FxHashMap;
use std::cell::Cell;

/// The number that an element was last given, in any model. It counts only if the model's list confirms it.
#[inline]
fn last_number(element: &Element) -> &Cell<u32> {
    // SAFETY: an element's identity is the address of its lock, which the element keeps alive.
    unsafe { parking_lot::tag(identity(element) as usize) }
}

/// What a walk gives out of an element beside its number.
#[derive(Clone, Copy)]
pub struct Step {
    pub name_and_depth: u32,
    /// The position after the element in its parent.
    pub next_position: u32,
}

/// A model's first load meets each element in the order of a walk, and numbers them in a row.
#[derive(Default)]
struct LoadedOrder {
    first_number: u32,
    steps: Vec<Step>,
    /// The count of writes at which this was true.
    writes: u64,
}

#[derive(Default)]
pub struct Handles {
    elements: Vec<Element>,
    files: Vec<ArxmlFile>,
    file_numbers: FxHashMap<ArxmlFile, u32>,
    loaded: LoadedOrder,
}

impl Onlooker for Handles {
    fn expect(&mut self, count: usize) {
        self.elements.reserve(count);
        self.loaded =
            LoadedOrder { first_number: self.elements.len() as u32, steps: Vec::with_capacity(count), writes: 0 };
    }

    #[inline]
    fn meet(&mut self, element: &Element, depth: u32, position: u32) {
        self.add(element);
        let name_and_depth = element_lock(element).read().name as u32 | depth << 16;
        self.loaded.steps.push(Step { name_and_depth, next_position: position + 1 });
    }

    fn finish(&mut self) {
        self.loaded.writes = parking_lot::writes();
    }
}

impl Handles {
    #[inline]
    pub fn element(&self, number: u32) -> Element {
        self.elements[number as usize].clone()
    }

    pub fn file(&self, number: u32) -> ArxmlFile {
        self.files[number as usize].clone()
    }

    pub fn known_number(&self, element: &Element) -> Option<u32> {
        Some(last_number(element).get()).filter(|number| self.elements.get(*number as usize) == Some(element))
    }

    #[inline]
    pub fn number(&mut self, element: &Element) -> u32 {
        self.known_number(element).unwrap_or_else(|| self.add(element))
    }

    #[inline]
    fn add(&mut self, element: &Element) -> u32 {
        let number = self.elements.len() as u32;
        last_number(element).set(number);
        self.elements.push(element.clone());
        number
    }

    /// The steps of the model's walk from an element on, with its number, unless anything was edited since the load.
    pub fn loaded_steps(&mut self, from: &Element) -> Option<(u32, &[Step])> {
        if self.loaded.writes != parking_lot::writes() {
            self.loaded.steps = Vec::new();
        }
        let number = self.known_number(from)?;
        let steps = self.loaded.steps.get(number.checked_sub(self.loaded.first_number)? as usize..)?;
        (!steps.is_empty()).then_some((number, steps))
    }

    pub fn file_number(&mut self, file: &ArxmlFile) -> u32 {
        *self.file_numbers.entry(file.clone()).or_insert_with(|| {
            self.files.push(file.clone());
            self.files.len() as u32 - 1
        })
    }
}

/// What a call can be made on.
pub trait Receiver {
    fn get(handles: &Handles, number: u32) -> Self;

    /// The path that an error in the call is about.
    fn place(&self) -> Option<String> {
        None
    }
}

impl Receiver for () {
    fn get(_: &Handles, _: u32) {}
}

impl Receiver for Element {
    #[inline]
    fn get(handles: &Handles, number: u32) -> Self {
        handles.element(number)
    }

    fn place(&self) -> Option<String> {
        nearest_path(self)
    }
}

impl Receiver for ArxmlFile {
    fn get(handles: &Handles, number: u32) -> Self {
        handles.file(number)
    }
}
