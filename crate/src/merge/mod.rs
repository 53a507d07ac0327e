//! Joins a file's tree to that of a model. `plan` pairs their elements and changes nothing, so that a load can still be
//! refused. `apply` then moves the file's new elements over.

pub mod apply;
pub mod compare;
pub mod disagreement;
pub mod pairing;
mod placement;
pub mod plan;
