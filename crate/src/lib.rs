//! The WebAssembly side of autosar-data-ts: the binding to `autosar-data`, and the byte-level work of reading and
//! writing source text. `docs/architecture.md` explains how the modules fit together.

mod binding;
pub mod fault;
mod limits;
mod merge;
pub mod model;
mod read;
mod references;
mod schema;
mod tree;
mod validate;
pub mod write;
mod xml;
