//! Quicker ways to results that the crates work out for every element that a script makes.
//!
//! Rust cannot replace a function of another crate, so the build does it in the finished module, as a linker's `--wrap`
//! would: see `scripts/engine-module.ts`. A `quick_` function takes the place of the crate's, whose signature it has,
//! and the `original_` one beside it receives the crate's body. Without that step nothing calls either.

mod memo;
mod owner;
mod path;
mod place;
mod search;

use rustc_hash::FxHasher;
use std::hash::Hasher;
use wasm_bindgen::prelude::wasm_bindgen;

/// A digest of the crates' answers, which the build compares before and after its change.
#[wasm_bindgen]
pub fn shortcuts_digest() -> u32 {
    let mut digest = FxHasher::default();
    owner::add_samples(&mut digest);
    path::add_samples(&mut digest);
    place::add_samples(&mut digest);
    search::add_samples(&mut digest);
    digest.finish() as u32
}
