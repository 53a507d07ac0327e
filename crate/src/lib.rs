//! The WebAssembly side of autosar-data-ts: the binding to `autosar-data`, and the byte-level work of reading and
//! writing source text. `docs/architecture.md` explains how the modules fit together.

mod allocator;
mod binding;

pub mod fault;
mod limits;
#[cfg(target_arch = "wasm32")]
mod mem;
mod merge;
pub mod model;
mod raw;
mod read;
mod references;
mod schema;
#[cfg(target_arch = "wasm32")]
mod shortcuts;
mod tree;
mod validate;
pub mod write;
mod xml;
