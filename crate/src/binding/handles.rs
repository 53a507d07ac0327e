//! The numbers by which JavaScript knows a model's elements and files. Each has one, for as long as the model lives.

use crate::schema::holds_text;
use crate::tree::nearest_path;
use autosar_data::{ArxmlFile, Element};
use rustc_hash::FxHashMap;
use std::sync::atomic::Ordering::Relaxed;

/// What never changes of an element: twice the index of its name, plus one if it can hold text. It fits 16 bits.
#[inline]
pub fn kind_index(element: &Element) -> u32 {
    let raw = element.inspect();
    (raw.elemname as u32) << 1 | u32::from(holds_text(raw.elemtype))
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

    /// An element has the number that it was last given, in any model. It counts only if this model's list confirms it.
    #[inline]
    pub fn known_number(&self, element: &Element) -> Option<u32> {
        Some(element.inspect().user_data.load(Relaxed))
            .filter(|number| self.elements.get(*number as usize) == Some(element))
    }

    #[inline]
    pub fn number(&mut self, element: &Element) -> u32 {
        self.known_number(element).unwrap_or_else(|| {
            let number = self.elements.len() as u32;
            element.inspect().user_data.store(number, Relaxed);
            self.elements.push(element.clone());
            number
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
