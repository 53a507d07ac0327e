//! A table of fixed size for the answers of a pure function. A new answer takes the place of the one in its slot.

use rustc_hash::FxBuildHasher;
use std::cell::Cell;
use std::hash::{BuildHasher, Hash};

const SLOTS: usize = 1 << 12;

pub struct Memo<Key, Value>([Cell<Option<(Key, Value)>>; SLOTS]);

impl<Key: Copy + Eq + Hash, Value: Copy> Memo<Key, Value> {
    pub const fn new() -> Self {
        Self([const { Cell::new(None) }; SLOTS])
    }

    #[inline(always)]
    fn slot(&self, key: Key) -> &Cell<Option<(Key, Value)>> {
        &self.0[FxBuildHasher.hash_one(key) as usize % SLOTS]
    }

    #[inline(always)]
    pub fn get(&self, key: Key) -> Option<Value> {
        self.slot(key).get().filter(|entry| entry.0 == key).map(|entry| entry.1)
    }

    pub fn set(&self, key: Key, value: Value) {
        self.slot(key).set(Some((key, value)));
    }
}
