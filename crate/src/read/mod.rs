//! Reads a file up to the point where the engine can take it: decoded, checked, and with everything that the engine
//! would refuse or lose set aside.

pub mod breaks;
pub mod findings;
pub mod gap;
pub mod header;
pub mod patches;
pub mod prepare;
mod refusal;
pub mod scan;
mod scan_children;
mod scan_guess;
mod scan_tag;
mod scan_text;
pub mod source;
pub mod tree;
