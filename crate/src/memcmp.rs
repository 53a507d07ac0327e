//! Replaces the toolchain's `memcmp`, which on WebAssembly goes byte by byte. Every look-up of a name or path ends in it.

/// # Safety
/// Both pointers must be valid for `length` bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn memcmp(a: *const u8, b: *const u8, length: usize) -> i32 {
    // SAFETY: every read ends within `length`.
    let (word, byte) =
        unsafe { (|at: *const u8| at.cast::<u64>().read_unaligned(), |at: *const u8| i32::from(at.read_volatile())) };
    let mut offset = 0;
    while offset + 8 <= length && word(a.wrapping_add(offset)) == word(b.wrapping_add(offset)) {
        offset += 8;
    }
    if offset + 8 > length && length >= 8 && word(a.wrapping_add(length - 8)) == word(b.wrapping_add(length - 8)) {
        return 0;
    }
    // Volatile reads keep the optimizer from turning this loop into a call to `memcmp`.
    (offset..length)
        .map(|at| byte(a.wrapping_add(at)) - byte(b.wrapping_add(at)))
        .find(|&order| order != 0)
        .unwrap_or(0)
}
