//! What the module refuses, so that it never runs out of stack or memory. `docs/loading.md` lists these for users.

use crate::fault::{Fault, Result};
use allocator::bytes_in_use;

/// The engine recurses once per level, on a host stack of about a megabyte.
pub const MAX_DEPTH: usize = 1000;
/// The longest string that a JavaScript engine holds is a little above this.
pub const MAX_FILE_BYTES: u64 = 500_000_000;
/// Entities may add this much text to a file, plus the file's own size.
pub const MAX_ENTITY_BYTES: usize = 10_000_000;
pub const MAX_ENTITY_DEPTH: usize = 32;
/// WebAssembly addresses 4 GiB. The rest is room to edit and save in.
const MEMORY_BUDGET: u64 = 3_400_000_000;
/// The engine's node, our tables and a share of the path and reference indexes.
const BYTES_PER_ELEMENT: u64 = 200;

pub fn too_deep() -> Fault {
    Fault::new("TooDeep", format!("Elements are nested more than {MAX_DEPTH} levels deep, which is the limit"))
}

/// Refuses a file that is too large, before it is read.
pub fn check_file_size(name: &str, bytes: u64) -> Result<()> {
    if bytes > MAX_FILE_BYTES {
        let (size, limit) = (bytes.div_ceil(1_000_000), MAX_FILE_BYTES / 1_000_000);
        return Err(too_large(name, format!("The file is too large: it has {size} MB, and the limit is {limit} MB")));
    }
    check_room(name, bytes, 0)
}

/// Refuses a text whose elements would not fit. They are counted only if the smallest elements would not.
pub fn check_room_for_text(name: &str, text: &str) -> Result<()> {
    let starts = memchr::memchr_iter(b'<', text.as_bytes()).filter(|at| text.as_bytes().get(at + 1) != Some(&b'/'));
    check_room(name, 0, text.len() / "<V/>".len()).or_else(|_| check_room(name, 0, starts.count()))
}

/// Refuses to load text and elements that would not fit beside the open models.
pub fn check_room(name: &str, text_bytes: u64, elements: usize) -> Result<()> {
    let needed = 2 * text_bytes + elements as u64 * BYTES_PER_ELEMENT;
    if bytes_in_use() + needed <= MEMORY_BUDGET {
        return Ok(());
    }
    let [needed, used, limit] = [needed, bytes_in_use(), MEMORY_BUDGET].map(|bytes| bytes / 1_000_000);
    let reason = format!(
        "The data is too large: it needs about {needed} MB of memory, open models use {used} MB, and the limit is \
         {limit} MB. Load fewer files at once, or dispose() of other models"
    );
    Err(too_large(name, reason))
}

fn too_large(name: &str, reason: String) -> Fault {
    let mut fault = Fault::new("TooLarge", reason);
    fault.0.message = format!("Failed to load {name}: {}", fault.0.reason);
    fault.0.file = Some(name.into());
    fault
}
