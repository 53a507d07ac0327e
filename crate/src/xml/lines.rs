//! Line numbers for offsets.

use memchr::memchr_iter;

const BLOCK: usize = 1024;

pub fn count_breaks(bytes: &[u8]) -> u32 {
    memchr_iter(b'\n', bytes).count() as u32
}

/// The line of one offset. For many, build `Lines`.
pub fn line_at(bytes: &[u8], offset: usize) -> u32 {
    1 + count_breaks(&bytes[..offset])
}

/// The number of line breaks before each block of a text.
pub struct Lines(Vec<u32>);

impl Lines {
    pub fn new(text: &str) -> Self {
        let mut counts = vec![0];
        for block in text.as_bytes().chunks(BLOCK) {
            counts.push(counts[counts.len() - 1] + count_breaks(block));
        }
        Self(counts)
    }

    pub fn line_of(&self, text: &str, offset: u32) -> u32 {
        let block = offset as usize / BLOCK;
        1 + self.0[block] + count_breaks(&text.as_bytes()[block * BLOCK..offset as usize])
    }
}
