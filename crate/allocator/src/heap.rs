//! Blocks of any size, cut from pages.

use crate::pages::{Memory, PAGE, Pages};
use std::alloc::Layout;
use std::ptr::{copy_nonoverlapping, null_mut};

const ALIGNMENT: usize = 16;
const FIRST_BLOCK: usize = size_of::<Header>().next_multiple_of(ALIGNMENT);
const LARGEST_BLOCK: usize = 4096;
/// Sizes step by 8 bytes up to here, and double from there.
const FINE_LIMIT: usize = 256;
const CLASSES: usize = FINE_LIMIT / 8 + 5;

/// The start of a page of small blocks.
struct Header {
    /// A chain of the blocks that were given back.
    freed: *mut u8,
    /// The offset of the first block that was never given out.
    fresh: usize,
    used: usize,
    previous: *mut Header,
    next: *mut Header,
}

impl Header {
    #[inline]
    fn is_full(&self, size: usize) -> bool {
        self.freed.is_null() && self.fresh + size > PAGE
    }
}

/// The size class and block size that serve a layout, unless it takes whole pages.
#[inline]
fn class_of(layout: Layout) -> Option<(usize, usize)> {
    let spare = (layout.align() - 1) | 7;
    let size = (layout.size() + spare) & !spare;
    if size > LARGEST_BLOCK || layout.align() > ALIGNMENT {
        None
    } else if size <= FINE_LIMIT {
        Some((size / 8, size))
    } else {
        let size = size.next_power_of_two();
        Some((FINE_LIMIT / 8 + (size / FINE_LIMIT).ilog2() as usize, size))
    }
}

pub struct Heap<M> {
    /// For each size, the list of pages that have room. Each pointer in a list is null or leads to a live header.
    open: [*mut Header; CLASSES],
    pages: Pages<M>,
}

impl<M: Memory> Heap<M> {
    pub const fn new(memory: M) -> Self {
        Self { open: [null_mut(); CLASSES], pages: Pages::new(memory) }
    }

    pub fn bytes_in_use(&self) -> u64 {
        self.pages.in_use as u64 * PAGE as u64
    }

    /// Null, if there is no room.
    ///
    /// # Safety
    /// The size must not be 0.
    #[inline(always)]
    pub unsafe fn take(&mut self, layout: Layout) -> *mut u8 {
        match class_of(layout) {
            Some((class, size)) => self.take_block(class, size),
            None if layout.align() <= PAGE => self.pages.take(layout.size().div_ceil(PAGE)),
            None => null_mut(),
        }
    }

    /// # Safety
    /// The block must have come from this heap with this layout, and must not be used again.
    #[inline(always)]
    pub unsafe fn release(&mut self, block: *mut u8, layout: Layout) {
        let Some((class, size)) = class_of(layout) else {
            self.pages.resize(block, layout.size().div_ceil(PAGE), 0);
            return;
        };
        let page = block.map_addr(|address| address & !(PAGE - 1)).cast::<Header>();
        // SAFETY: a live block keeps its page and the header at its start. It is aligned and large enough for a pointer.
        // A full page is in no list, and any other is in that of its class.
        unsafe {
            if (*page).is_full(size) {
                self.link(class, page);
            }
            block.cast::<*mut u8>().write((*page).freed);
            (*page).freed = block;
            (*page).used -= 1;
            // The only open page stays, or one block taken and returned in a loop would cost a page each time.
            if (*page).used == 0 && !((*page).previous.is_null() && (*page).next.is_null()) {
                self.unlink(class, page);
                self.pages.resize(page.cast(), 1, 0);
            }
        }
    }

    /// Null, if there is no room. The old block is still valid then.
    ///
    /// # Safety
    /// As for `release` with the old layout, and for `take` with the new one, which must have the same alignment.
    pub unsafe fn resize(&mut self, block: *mut u8, old: Layout, new: Layout) -> *mut u8 {
        let stays = match (class_of(old), class_of(new)) {
            (None, None) => self.pages.resize(block, old.size().div_ceil(PAGE), new.size().div_ceil(PAGE)),
            (old_class, new_class) => old_class == new_class,
        };
        if stays {
            return block;
        }
        // SAFETY: the caller vouches for the block and the layouts. Two live blocks never overlap.
        unsafe {
            let moved = self.take(new);
            if !moved.is_null() {
                copy_nonoverlapping(block, moved, old.size().min(new.size()));
                self.release(block, old);
            }
            moved
        }
    }

    #[inline]
    fn take_block(&mut self, class: usize, size: usize) -> *mut u8 {
        if self.open[class].is_null() && !self.add_page(class) {
            return null_mut();
        }
        let page = self.open[class];
        // SAFETY: the page is in a list, so it has a freed block, which starts with the next, or room for a fresh one.
        unsafe {
            let mut block = (*page).freed;
            if block.is_null() {
                block = page.cast::<u8>().add((*page).fresh);
                (*page).fresh += size;
            } else {
                (*page).freed = block.cast::<*mut u8>().read();
            }
            (*page).used += 1;
            if (*page).is_full(size) {
                self.unlink(class, page);
            }
            block
        }
    }

    #[cold]
    #[inline(never)]
    fn add_page(&mut self, class: usize) -> bool {
        let page = self.pages.take(1).cast::<Header>();
        if !page.is_null() {
            let header =
                Header { freed: null_mut(), fresh: FIRST_BLOCK, used: 0, previous: null_mut(), next: null_mut() };
            // SAFETY: the page was free, so it is aligned, ours, and in no list.
            unsafe {
                page.write(header);
                self.link(class, page);
            }
        }
        !page.is_null()
    }

    /// # Safety
    /// The header must be live and in no list.
    #[inline(never)]
    unsafe fn link(&mut self, class: usize, page: *mut Header) {
        // SAFETY: the caller vouches for this header, and the list for the next.
        unsafe {
            ((*page).previous, (*page).next) = (null_mut(), self.open[class]);
            if let Some(next) = (*page).next.as_mut() {
                next.previous = page;
            }
        }
        self.open[class] = page;
    }

    /// # Safety
    /// The header must be in the list of this class.
    #[inline(never)]
    unsafe fn unlink(&mut self, class: usize, page: *mut Header) {
        // SAFETY: the headers in a list are live.
        unsafe {
            match (*page).previous.as_mut() {
                Some(previous) => previous.next = (*page).next,
                None => self.open[class] = (*page).next,
            }
            if let Some(next) = (*page).next.as_mut() {
                next.previous = (*page).previous;
            }
        }
    }
}
