//! The engine hashes every path with `fxhash`, which takes four bytes at a time on WebAssembly. Its successor takes sixteen.

pub use rustc_hash::{FxBuildHasher, FxHashMap};
