//! Replaces two functions of the toolchain that are slow for the short strings that ARXML is made of: its `memcmp` goes
//! byte by byte, and its `memcpy` is an instruction for which V8 leaves compiled code. `.cargo/config.toml` turns that
//! instruction off.

use std::arch::wasm32::v128;

/// Copies the first and the last `Unit` of a block, which may overlap.
#[inline(always)]
unsafe fn copy_ends<Unit>(to: *mut u8, from: *const u8, length: usize) {
    for offset in [0, length - size_of::<Unit>()] {
        unsafe { to.add(offset).cast::<Unit>().write_unaligned(from.add(offset).cast::<Unit>().read_unaligned()) };
    }
}

/// # Safety
/// Both pointers must be valid for `length` bytes, and the blocks must not overlap.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn memcpy(to: *mut u8, from: *const u8, length: usize) -> *mut u8 {
    // SAFETY: every access ends within `length`. LLVM turns no loop into a call to `memcpy` inside `memcpy`.
    unsafe {
        match length {
            0 => {}
            1 => copy_ends::<u8>(to, from, length),
            2..4 => copy_ends::<u16>(to, from, length),
            4..8 => copy_ends::<u32>(to, from, length),
            8..16 => copy_ends::<u64>(to, from, length),
            _ => {
                let mut offset = 0;
                while offset + 32 < length {
                    copy_ends::<v128>(to.add(offset), from.add(offset), 32);
                    offset += 32;
                }
                offset = offset.min(length - 16);
                copy_ends::<v128>(to.add(offset), from.add(offset), length - offset);
            }
        }
    }
    to
}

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
