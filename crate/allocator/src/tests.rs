use crate::{Heap, Memory, PAGE};
use std::alloc::Layout;
use std::cell::Cell;
use std::ops::Range;

#[derive(Clone)]
#[repr(align(16384))]
struct Page(#[expect(dead_code, reason = "used through pointers")] [u8; PAGE]);

struct Arena<'a> {
    start: *mut u8,
    limit: usize,
    count: usize,
    growths: &'a Cell<usize>,
}

// SAFETY: `with_heap` lends it aligned pages in a row, and does not touch them meanwhile.
unsafe impl Memory for Arena<'_> {
    fn page_count(&self) -> usize {
        self.count
    }

    fn grow(&mut self, count: usize) -> Option<Range<usize>> {
        let added = Some(self.count..self.count + count).filter(|added| added.end <= self.limit)?;
        self.count = added.end;
        self.growths.set(self.growths.get() + 1);
        Some(added)
    }

    fn address(&self, page: usize) -> *mut u8 {
        self.start.wrapping_add(page * PAGE)
    }
}

/// Returns how often the memory grew.
fn with_heap(limit: usize, work: impl FnOnce(&mut Heap<Arena>)) -> usize {
    let (mut pages, growths) = (vec![Page([0; PAGE]); limit], Cell::new(0));
    work(&mut Heap::new(Arena { start: pages.as_mut_ptr().cast(), limit, count: 0, growths: &growths }));
    growths.get()
}

/// A live block that is filled with one byte.
struct Block {
    start: *mut u8,
    layout: Layout,
    mark: u8,
}

impl Block {
    fn take(heap: &mut Heap<Arena>, size: usize, align: usize, mark: u8) -> Option<Self> {
        let layout = Layout::from_size_align(size.max(1), align).unwrap();
        // SAFETY: the size is not 0.
        let start = unsafe { heap.take(layout) };
        (!start.is_null()).then(|| Self { start, layout, mark }.filled())
    }

    fn filled(self) -> Self {
        assert_eq!(self.start.addr() % self.layout.align(), 0);
        // SAFETY: the block has this size.
        unsafe { self.start.write_bytes(self.mark, self.layout.size()) };
        self
    }

    fn check(&self, length: usize) {
        // SAFETY: the block has at least this size.
        let bytes = unsafe { std::slice::from_raw_parts(self.start, length.min(self.layout.size())) };
        assert!(bytes == vec![self.mark; bytes.len()], "a block was overwritten");
    }

    fn resize(self, heap: &mut Heap<Arena>, size: usize) -> Self {
        let layout = Layout::from_size_align(size.max(1), self.layout.align()).unwrap();
        // SAFETY: the block came from this heap, and is consumed.
        let start = unsafe { heap.resize(self.start, self.layout, layout) };
        let resized = if start.is_null() { Self { ..self } } else { Self { start, layout, ..self } };
        resized.check(self.layout.size());
        resized.filled()
    }

    fn release(self, heap: &mut Heap<Arena>) {
        self.check(usize::MAX);
        // SAFETY: the block came from this heap, and is consumed.
        unsafe { heap.release(self.start, self.layout) }
    }
}

#[test]
fn blocks_are_aligned_and_keep_their_content_and_all_pages_come_back() {
    for mut state in 1..=4_u64 {
        let mut below = move |limit: usize| {
            state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
            (state >> 33) as usize % limit
        };
        with_heap(2000, |heap| {
            let mut live = Vec::<Block>::new();
            for step in 0..20_000 {
                let largest = [40, 40, 300, 300, 5000, 70_000][below(6)];
                let size = below(largest);
                match below(5) {
                    0 | 1 => live.extend(Block::take(heap, size, 1 << below(7), step as u8)),
                    _ if live.is_empty() => {}
                    2 => live.swap_remove(below(live.len())).release(heap),
                    _ => {
                        let resized = live.swap_remove(below(live.len())).resize(heap, size);
                        live.push(resized);
                    }
                }
            }
            assert!(live.len() > 1000);
            live.into_iter().for_each(|block| block.release(heap));
            assert!(heap.bytes_in_use() <= 37 * PAGE as u64, "at most one page of each size stays");
        });
    }
}

#[test]
fn a_full_heap_gives_null_and_recovers() {
    with_heap(64, |heap| {
        let blocks = Vec::from_iter(std::iter::from_fn(|| Block::take(heap, 100, 4, 1)));
        assert!(blocks.len() > 63 * PAGE / 104);
        assert!(Block::take(heap, PAGE, 1, 2).is_none());
        blocks.into_iter().for_each(|block| block.release(heap));
        assert!(Block::take(heap, 31 * PAGE, 1, 2).is_some());
        assert!(Block::take(heap, 8, 2 * PAGE, 2).is_none());
    });
}

#[test]
fn memory_grows_geometrically() {
    let growths = with_heap(2000, |heap| (0..1000).for_each(|_| assert!(Block::take(heap, PAGE, 1, 1).is_some())));
    assert!(growths <= 20, "it grew {growths} times");
}

#[test]
fn a_run_of_pages_changes_its_size_in_place() {
    with_heap(64, |heap| {
        let block = Block::take(heap, 8 * PAGE, 1, 1).unwrap();
        let start = block.start;
        let block = block.resize(heap, 2 * PAGE).resize(heap, 6 * PAGE);
        assert_eq!((block.start, heap.bytes_in_use()), (start, 6 * PAGE as u64));
    });
}
