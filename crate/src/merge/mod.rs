//! Joins a file to a model that has others.
//!
//! Only the engine's own merge can attach parsed elements to a model, but it pairs elements by position, and fails or
//! doubles them where files differ. So we pair them ourselves (`plan`), and give the engine a document on which its
//! merge has exactly that result (`document`). For most files that is the file itself (`engine_merge`).

pub mod compare;

pub mod disagreement;
pub mod document;
mod engine_merge;
pub mod fold;
mod link;
pub mod pairing;
pub mod plan;
