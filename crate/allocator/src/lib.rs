//! An allocator for millions of small, equal blocks.
//!
//! Memory is cut into pages. A page holds blocks of one size and is free again once they all are; larger blocks take a
//! run of pages. Memory grows geometrically, because each growth costs the host more than the last.

mod heap;
mod pages;
#[cfg(test)]
mod tests;
#[cfg(target_arch = "wasm32")]
mod wasm;

pub use heap::Heap;
pub use pages::{Memory, PAGE};
#[cfg(target_arch = "wasm32")]
pub use wasm::bytes_in_use;

/// Native builds, which serve fuzzing, use the system's allocator and have no memory limit.
#[cfg(not(target_arch = "wasm32"))]
pub fn bytes_in_use() -> u64 {
    0
}
