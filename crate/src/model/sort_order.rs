//! The order of names.
//!
//! The engine compares two names by their final number if they share the rest, and as plain text otherwise. That has
//! cycles: `Cell2` < `Cell10` < `Cell1_Valid` < `Cell2`.

use rustc_hash::FxHashMap;
use std::cmp::Ordering;

fn split_number(name: &str) -> Option<(&str, u64)> {
    let base = name.trim_end_matches(|c: char| c.is_ascii_digit());
    Some((base, name[base.len()..].parse().ok()?))
}

/// Whether the engine's comparison is an order on these names.
///
/// A cycle needs two names of one base whose text and number disagree, and another name between them as text.
pub fn engine_can_order(mut names: Vec<&str>) -> bool {
    names.sort_unstable();
    // For each base: the highest number in the runs before the current one, and the highest of all.
    let mut highest: FxHashMap<&str, (Option<u64>, Option<u64>)> = FxHashMap::default();
    let mut previous_base = None;
    names.into_iter().all(|name| {
        let split = split_number(name);
        let continues_run =
            std::mem::replace(&mut previous_base, split.map(|split| split.0)) == split.map(|split| split.0);
        let Some((base, number)) = split else { return true };
        let (earlier, overall) = highest.entry(base).or_default();
        if !continues_run {
            *earlier = *overall;
        }
        *overall = Some(number).max(*overall);
        *earlier <= Some(number)
    })
}

/// Text order, but with each run of digits as a number.
pub fn natural_order(a: &str, b: &str) -> Ordering {
    fn pieces(name: &str) -> impl Iterator<Item = (u8, usize, &[u8])> {
        name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit()).map(|piece| {
            let digits = &piece[piece.iter().take_while(|&&byte| byte == b'0').count()..];
            if piece[0].is_ascii_digit() { (b'0', digits.len(), digits) } else { (piece[0], 0, piece) }
        })
    }
    pieces(a).cmp(pieces(b)).then_with(|| a.cmp(b))
}
