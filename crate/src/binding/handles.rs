//! The numbers by which JavaScript knows a model's elements and files. Each has one, for as long as the model lives.

use crate::tree::{identity, nearest_path};
use autosar_data::{ArxmlFile, Attribute, Element, ElementContent};
use rustc_hash::FxHashMap;
use std::cell::RefCell;

/// No two elements lie closer together than this: each holds four content items and an attribute inline.
const SPACING: usize = 4 * size_of::<ElementContent>() + size_of::<Attribute>();
const PAGE: usize = 1 << 12;

thread_local! {
    /// The number that each address was last given. A walk meets elements in the order of their addresses, so this is
    /// several times faster than hashing. An entry counts only if the model's list confirms it.
    static NUMBERS: RefCell<Vec<Option<Box<[u32; PAGE]>>>> = const { RefCell::new(Vec::new()) };
}

#[inline]
fn with_number<T>(element: &Element, work: impl FnOnce(&mut u32) -> T) -> T {
    let slot = identity(element) as usize / SPACING;
    NUMBERS.with_borrow_mut(|pages| {
        if pages.len() <= slot / PAGE {
            pages.resize(slot / PAGE + 1, None);
        }
        work(&mut pages[slot / PAGE].get_or_insert_with(|| Box::new([0; PAGE]))[slot % PAGE])
    })
}

#[derive(Default)]
pub struct Handles {
    elements: Vec<Element>,
    files: Vec<ArxmlFile>,
    file_numbers: FxHashMap<ArxmlFile, u32>,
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
        with_number(element, |number| (self.elements.get(*number as usize) == Some(element)).then_some(*number))
    }

    #[inline]
    pub fn number(&mut self, element: &Element) -> u32 {
        with_number(element, |number| {
            if self.elements.get(*number as usize) != Some(element) {
                *number = self.elements.len() as u32;
                self.elements.push(element.clone());
            }
            *number
        })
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
