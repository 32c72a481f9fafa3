//! The kernel for many short rows: one row per lane, one register per line, no shuffle in between.

use core::mem::MaybeUninit;

use super::coding::Coding;
use super::lane::Lane;
use super::register::Register;
use crate::kernel::list::{Checked, ComparatorList, Shortest};
use crate::kernel::task::Task;
use crate::kernel::unroll::{unroll, unroll_few};

/// Longer rows are sorted one by one: their batch kernels gain little and compile slowly.
pub(in crate::kernel) const BATCH_LINES: usize = 32;

type Columns<V> = [V; BATCH_LINES];

/// Sorts each of `rows` runs of `J::LEN` lanes.
///
/// # Safety
///
/// The processor has `V`, `lanes` points to that many lanes, and `J::LEN <= BATCH_LINES`.
pub(super) unsafe fn sort_each<V: Register, J: Task>(
    lanes: *mut V::Lane,
    rows: usize,
    coding: Coding<V::Lane>,
) {
    // SAFETY: passed on from the caller; `in_groups` hands out whole groups.
    unsafe {
        in_groups::<V>(lanes, rows, J::LEN, |lanes, groups| {
            V::enter(
                lanes,
                groups,
                coding,
                #[inline(always)]
                |lanes, groups, coding| {
                    for index in 0..groups {
                        group::<V>(
                            lanes.add(index * V::LANES * J::LEN),
                            J::LEN,
                            coding,
                            #[inline(always)]
                            |columns| {
                                unroll::<Checked<Shortest<J>>>(
                                    #[inline(always)]
                                    |index| exchange(columns, Shortest::<J>::PAIRS[index]),
                                );
                            },
                        );
                    }
                },
            );
        });
    }
}

#[inline(always)]
pub(in crate::kernel) fn exchange<V: Register>(columns: &mut Columns<V>, (min, max): (u8, u8)) {
    let (min, max) = (min as usize, max as usize);
    (columns[min], columns[max]) = columns[min].exchange(columns[max]);
}

/// Calls `sort(start, groups)` on runs of groups of `V::LANES` rows until all rows are covered.
///
/// # Safety
///
/// `lanes` points to `rows * len` lanes, and `len <= BATCH_LINES`.
#[inline(always)]
pub(in crate::kernel) unsafe fn in_groups<V: Register>(
    lanes: *mut V::Lane,
    rows: usize,
    len: usize,
    sort: impl Fn(*mut V::Lane, usize),
) {
    // SAFETY: each group lies inside the rows or inside `spare`, which has room for one.
    unsafe {
        if rows >= V::LANES {
            sort(lanes, rows / V::LANES);
            // Sorting a row again does no harm, so the last group overlaps the one before it.
            if !rows.is_multiple_of(V::LANES) {
                sort(lanes.add((rows - V::LANES) * len), 1);
            }
        } else if rows > 0 {
            let mut spare = MaybeUninit::<Columns<V>>::uninit();
            let spare = spare.as_mut_ptr().cast::<V::Lane>();
            spare.write_bytes(0, V::LANES * len);
            spare.copy_from_nonoverlapping(lanes, rows * len);
            sort(spare, 1);
            lanes.copy_from_nonoverlapping(spare, rows * len);
        }
    }
}

/// Turns `V::LANES` rows of `len` lanes into columns, runs `network` on them, and turns them back.
///
/// Each block takes `V::BLOCK` consecutive rows. A perfect shuffle doubles every index modulo the
/// last one, so `log2(V::BLOCK)` of them transpose those rows, whatever their length.
///
/// # Safety
///
/// The processor has `V`, `lanes` points to the rows, and `len <= BATCH_LINES`.
#[inline(always)]
pub(in crate::kernel) unsafe fn group<V: Register>(
    lanes: *mut V::Lane,
    len: usize,
    coding: Coding<V::Lane>,
    network: impl FnOnce(&mut Columns<V>),
) {
    let (stride, shuffles) = (V::BLOCK * len, V::BLOCK.trailing_zeros() as usize);
    // SAFETY: block `k` of register `index` lies inside the `k`th run of `V::BLOCK` rows.
    unsafe {
        let mut columns = [V::splat(V::Lane::LAST); BATCH_LINES];
        unroll_few::<BATCH_LINES>(
            len,
            #[inline(always)]
            |index| columns[index] = V::load_blocks(lanes.add(index * V::BLOCK), stride),
        );
        coding.apply(&mut columns, len);
        unroll_few::<4>(
            shuffles,
            #[inline(always)]
            |_| shuffle(&mut columns, len),
        );
        network(&mut columns);
        unroll_few::<4>(
            shuffles,
            #[inline(always)]
            |_| unshuffle(&mut columns, len),
        );
        coding.apply(&mut columns, len);
        unroll_few::<BATCH_LINES>(
            len,
            #[inline(always)]
            |index| columns[index].store_blocks(lanes.add(index * V::BLOCK), stride),
        );
    }
}

/// Interleaves the two halves of `len` registers. For an odd `len` they meet inside a register.
#[inline(always)]
fn shuffle<V: Register>(registers: &mut Columns<V>, len: usize) {
    let (old, half, odd) = (*registers, len / 2, len % 2 == 1);
    unroll_few::<{ BATCH_LINES / 2 }>(
        half,
        #[inline(always)]
        |index| {
            let second = if odd {
                old[half + index].straddle(old[half + index + 1])
            } else {
                old[half + index]
            };
            (registers[2 * index], registers[2 * index + 1]) = old[index].zip(second, 1);
        },
    );
    if odd {
        registers[len - 1] = old[half].zip(old[len - 1].straddle(old[len - 1]), 1).0;
    }
}

/// The inverse of [`shuffle`].
#[inline(always)]
fn unshuffle<V: Register>(registers: &mut Columns<V>, len: usize) {
    let (old, half, odd) = (*registers, len / 2, len % 2 == 1);
    let (last_evens, last_odds) = old[len - 1].unzip(old[len - 1]);
    let mut previous = last_evens;
    unroll_few::<{ BATCH_LINES / 2 }>(
        half,
        #[inline(always)]
        |index| {
            let (evens, odds) = old[2 * index].unzip(old[2 * index + 1]);
            registers[index] = evens;
            registers[half + index] = if odd { previous.straddle(odds) } else { odds };
            previous = odds;
        },
    );
    if odd {
        registers[len - 1] = previous.straddle(last_odds);
    }
}
