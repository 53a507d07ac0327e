use std::alloc::{GlobalAlloc, Layout};
use std::arch::wasm32::{memory_grow, memory_size};
use std::cell::UnsafeCell;
use std::ptr::{copy_nonoverlapping, null_mut};

const PAGE: usize = 1 << 14;
const PAGES: usize = 1 << 18;
const PAGES_PER_HOST_PAGE: usize = (1 << 16) / PAGE;
const HEADER: usize = 32;
const ALIGNMENT: usize = 16;
const LARGEST_BLOCK: usize = 4096;
/// Sizes step by 8 bytes up to here, and double from there.
const FINE_LIMIT: usize = 256;
const CLASSES: usize = FINE_LIMIT / 8 + 5;

/// The start of a page of small blocks.
#[repr(C)]
struct Page {
    /// A chain of the blocks that were given back.
    freed: *mut u8,
    /// The offset of the first block that was never given out.
    fresh: usize,
    used: usize,
    previous: *mut Page,
    next: *mut Page,
}

struct Heap {
    /// For each size, the list of pages that have room.
    open: [*mut Page; CLASSES],
    /// A set bit is a free page.
    free: [u64; PAGES / 64],
    /// No page below this one is free.
    lowest_free: usize,
    pages_in_use: usize,
}

struct Allocator(UnsafeCell<Heap>);

// SAFETY: the module runs on one thread.
unsafe impl Sync for Allocator {}

#[global_allocator]
static ALLOCATOR: Allocator = Allocator(UnsafeCell::new(Heap {
    open: [null_mut(); CLASSES],
    free: [0; PAGES / 64],
    lowest_free: 0,
    pages_in_use: 0,
}));

pub fn bytes_in_use() -> u64 {
    // SAFETY: nothing else runs meanwhile.
    unsafe { (*ALLOCATOR.0.get()).pages_in_use as u64 * PAGE as u64 }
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

impl Page {
    #[inline]
    fn is_full(&self, size: usize) -> bool {
        self.freed.is_null() && self.fresh + size > PAGE
    }
}

impl Heap {
    fn is_free(&self, page: usize) -> bool {
        page < PAGES && self.free[page / 64] >> (page % 64) & 1 == 1
    }

    fn add_free(&mut self, first: usize, count: usize) {
        (first..first + count).for_each(|page| self.free[page / 64] |= 1 << (page % 64));
        self.lowest_free = self.lowest_free.min(first);
    }

    fn claim(&mut self, first: usize, count: usize) {
        (first..first + count).for_each(|page| self.free[page / 64] &= !(1 << (page % 64)));
        self.pages_in_use += count;
    }

    #[inline(never)]
    fn release(&mut self, first: usize, count: usize) {
        self.add_free(first, count);
        self.pages_in_use -= count;
    }

    fn find_run(&mut self, count: usize) -> Option<usize> {
        let end = memory_size(0) * PAGES_PER_HOST_PAGE;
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

    fn grow(&mut self, pages: usize) -> bool {
        let needed = pages.div_ceil(PAGES_PER_HOST_PAGE);
        let mut wanted = needed.max(memory_size(0) / 2);
        loop {
            let old_size = memory_grow(0, wanted);
            if old_size != usize::MAX {
                self.add_free(old_size * PAGES_PER_HOST_PAGE, wanted * PAGES_PER_HOST_PAGE);
                return true;
            }
            if wanted == needed {
                return false;
            }
            wanted = needed.max(wanted / 2);
        }
    }

    #[inline(never)]
    fn take_pages(&mut self, count: usize) -> *mut u8 {
        let found = self.find_run(count).or_else(|| self.grow(count).then(|| self.find_run(count)).flatten());
        let Some(first) = found else { return null_mut() };
        self.claim(first, count);
        (first * PAGE) as *mut u8
    }

    unsafe fn open_page(&mut self, class: usize, page: *mut Page) {
        unsafe {
            ((*page).previous, (*page).next) = (null_mut(), self.open[class]);
            if let Some(next) = (*page).next.as_mut() {
                next.previous = page;
            }
        }
        self.open[class] = page;
    }

    unsafe fn close_page(&mut self, class: usize, page: *mut Page) {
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

    #[cold]
    #[inline(never)]
    unsafe fn new_page(&mut self, class: usize) -> *mut Page {
        let page = self.take_pages(1).cast::<Page>();
        if !page.is_null() {
            unsafe {
                page.write(Page { freed: null_mut(), fresh: HEADER, used: 0, previous: null_mut(), next: null_mut() });
                self.open_page(class, page);
            }
        }
        page
    }

    #[inline]
    unsafe fn take_block(&mut self, class: usize, size: usize) -> *mut u8 {
        unsafe {
            let mut page = self.open[class];
            if page.is_null() {
                page = self.new_page(class);
                if page.is_null() {
                    return null_mut();
                }
            }
            let mut block = (*page).freed;
            if block.is_null() {
                block = page.cast::<u8>().add((*page).fresh);
                (*page).fresh += size;
            } else {
                (*page).freed = block.cast::<*mut u8>().read();
            }
            (*page).used += 1;
            if (*page).is_full(size) {
                self.close_page(class, page);
            }
            block
        }
    }

    #[inline(always)]
    unsafe fn return_block(&mut self, block: *mut u8, class: usize, size: usize) {
        let page = (block as usize & !(PAGE - 1)) as *mut Page;
        unsafe {
            if (*page).is_full(size) {
                self.open_page(class, page);
            }
            block.cast::<*mut u8>().write((*page).freed);
            (*page).freed = block;
            (*page).used -= 1;
            // The only open page stays, or one block taken and returned in a loop would cost a page each time.
            if (*page).used == 0 && !((*page).previous.is_null() && (*page).next.is_null()) {
                self.drop_page(class, page);
            }
        }
    }

    #[cold]
    #[inline(never)]
    unsafe fn drop_page(&mut self, class: usize, page: *mut Page) {
        unsafe { self.close_page(class, page) };
        self.release(page as usize / PAGE, 1);
    }

    fn resize_run(&mut self, first: usize, old_count: usize, new_count: usize) -> bool {
        if new_count <= old_count {
            self.release(first + new_count, old_count - new_count);
        } else if (first + old_count..first + new_count).all(|page| self.is_free(page)) {
            self.claim(first + old_count, new_count - old_count);
        } else {
            return false;
        }
        true
    }
}

// SAFETY: a block lies inside pages that are claimed for as long as it lives, and each call has the heap to itself.
unsafe impl GlobalAlloc for Allocator {
    #[inline(always)]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let heap = unsafe { &mut *self.0.get() };
        match class_of(layout) {
            Some((class, size)) => unsafe { heap.take_block(class, size) },
            None if layout.align() <= PAGE => heap.take_pages(layout.size().div_ceil(PAGE)),
            None => null_mut(),
        }
    }

    #[inline(always)]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        let heap = unsafe { &mut *self.0.get() };
        match class_of(layout) {
            Some((class, size)) => unsafe { heap.return_block(block, class, size) },
            None => heap.release(block as usize / PAGE, layout.size().div_ceil(PAGE)),
        }
    }

    unsafe fn realloc(&self, block: *mut u8, old: Layout, new_size: usize) -> *mut u8 {
        unsafe {
            let new = Layout::from_size_align_unchecked(new_size, old.align());
            let stays = match (class_of(old), class_of(new)) {
                (None, None) => {
                    let (old_count, new_count) = (old.size().div_ceil(PAGE), new_size.div_ceil(PAGE));
                    (*self.0.get()).resize_run(block as usize / PAGE, old_count, new_count)
                }
                (old_class, new_class) => old_class == new_class,
            };
            if stays {
                return block;
            }
            let moved = self.alloc(new);
            if !moved.is_null() {
                copy_nonoverlapping(block, moved, old.size().min(new_size));
                self.dealloc(block, old);
            }
            moved
        }
    }
}
