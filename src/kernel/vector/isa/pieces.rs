//! Up to 16 bytes to and from two little-endian words, touching no byte beyond them.

use super::Lane;

/// # Safety
///
/// `from` points to `bytes` bytes, at most 16.
#[inline(always)]
pub(super) unsafe fn read(from: *const u8, bytes: usize) -> [u64; 2] {
    // SAFETY: passed on from the caller.
    unsafe {
        if bytes > 8 {
            [read_word(from, 8), read_word(from.add(8), bytes - 8)]
        } else {
            [read_word(from, bytes), 0]
        }
    }
}

/// # Safety
///
/// `to` points to `bytes` bytes, at most 16.
#[inline(always)]
pub(super) unsafe fn write(to: *mut u8, bytes: usize, [low, high]: [u64; 2]) {
    // SAFETY: passed on from the caller.
    unsafe {
        to.copy_from_nonoverlapping((&raw const low).cast(), if bytes > 8 { 8 } else { bytes });
        if bytes > 8 {
            to.add(8)
                .copy_from_nonoverlapping((&raw const high).cast(), bytes - 8);
        }
    }
}

#[inline(always)]
unsafe fn read_word(from: *const u8, bytes: usize) -> u64 {
    let mut word = 0_u64;
    // SAFETY: the callers read at most 8 bytes, all inside their input.
    unsafe { from.copy_to_nonoverlapping((&raw mut word).cast(), bytes) };
    word
}

/// The bits of `lane`, in the low end of a word.
#[inline(always)]
pub(super) fn bits<L: Lane>(lane: L) -> u64 {
    // SAFETY: a lane is an integer of at most 8 bytes.
    unsafe { read_word((&raw const lane).cast(), size_of::<L>()) }
}
