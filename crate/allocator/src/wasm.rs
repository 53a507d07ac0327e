//! The heap as the module's global allocator.

use crate::{Heap, Memory, PAGE};
use std::alloc::{GlobalAlloc, Layout};
use std::arch::wasm32::{memory_grow, memory_size};
use std::cell::UnsafeCell;
use std::ops::Range;

#[cfg(target_feature = "atomics")]
compile_error!("the allocator serves one thread");

const PAGES_PER_HOST_PAGE: usize = (1 << 16) / PAGE;

struct LinearMemory;

// SAFETY: the host adds its pages at the end, and nothing else in the module asks it for any.
unsafe impl Memory for LinearMemory {
    fn page_count(&self) -> usize {
        memory_size(0) * PAGES_PER_HOST_PAGE
    }

    fn grow(&mut self, count: usize) -> Option<Range<usize>> {
        let start = self.page_count();
        (memory_grow(0, count.div_ceil(PAGES_PER_HOST_PAGE)) != usize::MAX).then(|| start..self.page_count())
    }

    fn address(&self, page: usize) -> *mut u8 {
        std::ptr::with_exposed_provenance_mut(page * PAGE)
    }
}

struct Allocator(UnsafeCell<Heap<LinearMemory>>);

// SAFETY: without atomics, a module has one thread.
unsafe impl Sync for Allocator {}

#[global_allocator]
static ALLOCATOR: Allocator = Allocator(UnsafeCell::new(Heap::new(LinearMemory)));

pub fn bytes_in_use() -> u64 {
    // SAFETY: the heap calls no code that could get here.
    unsafe { &*ALLOCATOR.0.get() }.bytes_in_use()
}

// SAFETY: a block lies inside pages that are claimed for as long as it lives.
unsafe impl GlobalAlloc for Allocator {
    #[inline(always)]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the heap allocates nothing itself, so each call has it alone. The trait asks of callers what it does.
        unsafe { (*self.0.get()).take(layout) }
    }

    #[inline(always)]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: as in `alloc`.
        unsafe { (*self.0.get()).release(block, layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, old: Layout, new_size: usize) -> *mut u8 {
        // SAFETY: as in `alloc`. The trait also asks that the new size makes a valid layout.
        unsafe { (*self.0.get()).resize(block, old, Layout::from_size_align_unchecked(new_size, old.align())) }
    }
}
