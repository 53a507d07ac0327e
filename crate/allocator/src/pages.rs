//! Which pages are free.

use std::ops::Range;

pub const PAGE: usize = 1 << 14;
/// All that WebAssembly can address.
const MOST_PAGES: usize = 1 << 18;

/// Memory that grows at its end.
///
/// # Safety
/// The pages that `grow` returns must lie in a row at `address`, aligned to their size, and be used by nothing else.
pub unsafe trait Memory {
    fn page_count(&self) -> usize;
    /// Adds at least so many pages, and returns their numbers.
    fn grow(&mut self, count: usize) -> Option<Range<usize>>;
    fn address(&self, page: usize) -> *mut u8;
}

pub struct Pages<M> {
    memory: M,
    /// A set bit is a free page.
    free: [u64; MOST_PAGES / 64],
    /// No page below this one is free.
    lowest_free: usize,
    pub in_use: usize,
}

impl<M: Memory> Pages<M> {
    pub const fn new(memory: M) -> Self {
        Self { memory, free: [0; MOST_PAGES / 64], lowest_free: 0, in_use: 0 }
    }

    /// The start of a run of pages, or null.
    #[inline(never)]
    pub fn take(&mut self, count: usize) -> *mut u8 {
        let found = self.find_run(count).or_else(|| self.grow(count).then(|| self.find_run(count))?);
        let Some(first) = found else { return std::ptr::null_mut() };
        self.claim(first..first + count);
        self.memory.address(first)
    }

    /// Makes a run longer or shorter in its place, if the pages after it allow that. A length of 0 frees it.
    #[inline(never)]
    pub fn resize(&mut self, start: *mut u8, old_count: usize, new_count: usize) -> bool {
        let first = (start.addr() - self.memory.address(0).addr()) / PAGE;
        let (old_end, new_end) = (first + old_count, first + new_count);
        if new_end <= old_end {
            self.add_free(new_end..old_end);
            self.in_use -= old_end - new_end;
        } else if (old_end..new_end).all(|page| self.is_free(page)) {
            self.claim(old_end..new_end);
        } else {
            return false;
        }
        true
    }

    fn is_free(&self, page: usize) -> bool {
        page < MOST_PAGES && self.free[page / 64] >> (page % 64) & 1 == 1
    }

    fn add_free(&mut self, pages: Range<usize>) {
        self.lowest_free = self.lowest_free.min(pages.start);
        pages.for_each(|page| self.free[page / 64] |= 1 << (page % 64));
    }

    fn claim(&mut self, pages: Range<usize>) {
        self.in_use += pages.len();
        pages.for_each(|page| self.free[page / 64] &= !(1 << (page % 64)));
    }

    fn find_run(&mut self, count: usize) -> Option<usize> {
        let end = self.memory.page_count();
        while self.lowest_free < end && !self.is_free(self.lowest_free) {
            self.lowest_free += 1;
        }
        let (mut page, mut length) = (self.lowest_free, 0);
        while page < end {
            if self.free[page / 64] == 0 {
                (page, length) = ((page / 64 + 1) * 64, 0);
                continue;
            }
            length = if self.is_free(page) { length + 1 } else { 0 };
            page += 1;
            if length == count {
                return Some(page - count);
            }
        }
        None
    }

    fn grow(&mut self, needed: usize) -> bool {
        let mut wanted = needed.max(self.memory.page_count() / 2);
        loop {
            if let Some(added) = self.memory.grow(wanted) {
                self.add_free(added);
                return true;
            }
            if wanted == needed {
                return false;
            }
            wanted = needed.max(wanted / 2);
        }
    }
}
