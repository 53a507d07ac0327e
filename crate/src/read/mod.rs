//! Reads a file up to the point where the engine can take it: decoded, checked, and with everything that the engine
//! would refuse or lose set aside.

pub mod gap;
pub mod header;
pub mod patches;
pub mod prepare;
mod refusal;
pub mod scan;
pub mod source;
mod start_tag;
