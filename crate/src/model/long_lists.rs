//! Which entries of a long list each file holds. Without this, saving each of many files that share a package would take
//! a look at the entries of all the others.

use crate::tree::elements_in;
use autosar_data::{ArxmlFile, Element, WeakArxmlFile};
use rustc_hash::FxHashMap;
use std::cell::RefCell;

const LONG: usize = 32;

/// The positions of a list's entries, by file. Under `None` are those that are in all files of the list.
type Positions = FxHashMap<Option<WeakArxmlFile>, Vec<usize>>;

#[derive(Default)]
pub struct LongLists {
    lists: RefCell<FxHashMap<Element, Positions>>,
    /// The count of edits for which the lists hold.
    edits: u64,
    is_usable: bool,
}

fn positions_in(list: &Element) -> Positions {
    let mut positions = Positions::default();
    for (position, entry) in elements_in(&list.inspect().content).enumerate() {
        match &entry.inspect().file_membership {
            Some(files) => {
                files.iter().for_each(|file| positions.entry(Some(file.clone())).or_default().push(position))
            }
            None => positions.entry(None).or_default().push(position),
        }
    }
    positions
}

impl LongLists {
    /// The entries that a file may hold, in order. Nothing, unless that saves time.
    pub fn candidates(&self, list: &Element, file: &ArxmlFile) -> Option<Vec<Element>> {
        if !self.is_usable || list.content_item_count() < LONG {
            return None;
        }
        let mut lists = self.lists.borrow_mut();
        let positions = lists.entry(list.clone()).or_insert_with_key(positions_in);
        let mut found =
            Vec::from_iter([None, Some(file.downgrade())].iter().filter_map(|key| positions.get(key)).flatten());
        found.sort();
        Some(found.into_iter().filter_map(|&position| list.get_sub_element_at(position)).collect())
    }
}

impl super::Model {
    /// Lets `read` use what earlier reads have found. `edits` must change whenever the model may have.
    pub fn unchanged_since<T>(&mut self, edits: u64, read: impl FnOnce(&Self) -> T) -> T {
        if std::mem::replace(&mut self.long_lists.edits, edits) != edits {
            self.long_lists.lists.take();
        }
        self.long_lists.is_usable = true;
        let result = read(self);
        self.long_lists.is_usable = false;
        result
    }
}
