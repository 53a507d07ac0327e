//! Reads a file into a tree of its own, in one pass beside the schema. What the engine cannot hold is set aside. For the
//! rest, the elements and the warnings are those that the engine's parser would give.

pub mod breaks;
mod children;
pub mod file;
pub mod findings;
pub mod gap;
pub mod header;
mod kinds;
mod names;
mod reader;
mod refusal;
pub mod source;
mod tag;
mod text;
mod values;

pub use names::duplicate_path;
