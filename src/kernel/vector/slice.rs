//! The kernel for any number of lines: register-sized blocks under the bitonic loop.

use core::marker::PhantomData;
use core::mem::MaybeUninit;

use super::array::{self, PlanFor};
use super::blocks::{self, Blocks};
use super::coding::Coding;
use super::execute::Unrolled;
use super::lane::Lane;
use super::plan::MAX_LINES;
use super::register::Register;
use crate::kernel::task::{Goal, Task};
use crate::kernel::unroll::unroll_few;

/// The lines in one block: as many as sixteen registers of `V` and one plan can hold.
const fn block_lines<V: Register>() -> usize {
    if V::LANES * 16 < MAX_LINES {
        V::LANES * 16
    } else {
        MAX_LINES
    }
}

/// Sorting or cleaning a block, or the `FRACTION`th part of one.
struct OnBlock<V, const CLEAN: bool, const FRACTION: usize = 1>(PhantomData<V>);

impl<V: Register, const CLEAN: bool, const FRACTION: usize> Task for OnBlock<V, CLEAN, FRACTION> {
    const LEN: usize = block_lines::<V>() / FRACTION;
    const GOAL: Goal = if CLEAN {
        Goal::Merge { split: 0 }
    } else {
        Goal::Sort
    };
}

/// A short last block lives here, padded, so that every kernel sees whole blocks.
#[repr(align(64))]
struct Tail<L>([MaybeUninit<L>; MAX_LINES]);

/// Sorts `len` lanes, a number known only at run time.
///
/// # Safety
///
/// The processor has `V`, and `lanes` points to `len` lanes.
#[inline]
pub(in crate::kernel) unsafe fn sort<V: Register>(
    lanes: *mut V::Lane,
    len: usize,
    coding: Coding<V::Lane>,
) {
    type Quarter<V> = OnBlock<V, false, 4>;
    // SAFETY: passed on from the caller; the padded copy has the task's length.
    unsafe {
        if len <= Quarter::<V>::LEN {
            with_padded(lanes, len, Quarter::<V>::LEN, coding, |padded| {
                array::run::<V, Quarter<V>>(padded, padded, coding)
            });
        } else {
            run::<V>(lanes, len, Goal::Sort, coding);
        }
    }
}

/// Reaches `goal` on `len` lanes, after [`array::make_bitonic`].
///
/// # Safety
///
/// As for [`sort`].
#[inline]
pub(in crate::kernel) unsafe fn run<V: Register>(
    lanes: *mut V::Lane,
    len: usize,
    goal: Goal,
    coding: Coding<V::Lane>,
) {
    let (block, wanted) = (block_lines::<V>(), goal.wanted(len));
    let (whole, count) = (len / block, len.div_ceil(block));
    let walk = |tail| {
        let mut padded = Padded::<V> {
            lanes,
            whole,
            tail,
            coding,
        };
        if let Goal::Merge { .. } = goal {
            (0..count).for_each(|block| padded.encode(block));
            blocks::clean(&mut padded, count);
        } else {
            blocks::sort(
                &mut padded,
                count,
                wanted.start / block..wanted.end.div_ceil(block),
            );
        }
    };
    // SAFETY: the short block, if any, follows the whole ones.
    unsafe {
        with_padded(
            lanes.add(whole * block),
            len % block,
            (count - whole) * block,
            coding,
            walk,
        )
    }
}

/// Runs `work` on a copy of `len` lanes padded to `padded_len`, then copies them back.
///
/// # Safety
///
/// `lanes` points to `len` lanes, and `len <= padded_len <= MAX_LINES`.
#[inline(always)]
unsafe fn with_padded<L: Lane>(
    lanes: *mut L,
    len: usize,
    padded_len: usize,
    coding: Coding<L>,
    work: impl FnOnce(*mut L),
) {
    let mut tail = Tail([MaybeUninit::uninit(); MAX_LINES]);
    // SAFETY: passed on from the caller.
    unsafe {
        tail.0
            .get_unchecked_mut(len..padded_len)
            .fill(MaybeUninit::new(coding.last_key()));
        let padded = tail.0.as_mut_ptr().cast::<L>();
        padded.copy_from_nonoverlapping(lanes, len);
        work(padded);
        lanes.copy_from_nonoverlapping(padded, len);
    }
}

/// `whole` blocks at `lanes`, then perhaps one at `tail`, on a processor that has `V`.
/// A block holds keys before its first visit and after its last, and coded lanes in between.
struct Padded<V: Register> {
    lanes: *mut V::Lane,
    whole: usize,
    tail: *mut V::Lane,
    coding: Coding<V::Lane>,
}

impl<V: Register> Padded<V> {
    fn block(&self, index: usize) -> *mut V::Lane {
        if index < self.whole {
            self.lanes.wrapping_add(index * block_lines::<V>())
        } else {
            self.tail
        }
    }

    fn storing(&self, last: bool) -> Coding<V::Lane> {
        if last { self.coding } else { Coding::IDENTITY }
    }

    fn encode(&mut self, block: usize) {
        // SAFETY: the type's invariant; the loop stays inside the block.
        unsafe {
            V::enter(
                self.block(block),
                self.coding,
                (),
                #[inline(always)]
                |lanes, coding, ()| {
                    for index in 0..block_lines::<V>() / V::LANES {
                        let lanes = lanes.add(index * V::LANES);
                        let mut register = [V::load(lanes, V::LANES)];
                        coding.apply(&mut register, 1);
                        register[0].store(lanes, V::LANES);
                    }
                },
            );
        }
    }

    #[inline(always)]
    fn inside<const CLEAN: bool>(&mut self, block: usize, last: bool) {
        // SAFETY: the type's invariant; a block has the task's length.
        unsafe {
            V::enter(
                self.block(block),
                self.coding,
                self.storing(last),
                #[inline(always)]
                |lanes, coding, storing| {
                    let loading = if CLEAN { Coding::IDENTITY } else { coding };
                    let program = Unrolled::<PlanFor<V, OnBlock<V, CLEAN>>>(PhantomData);
                    array::body::<V>(
                        lanes,
                        lanes,
                        OnBlock::<V, CLEAN>::LEN,
                        OnBlock::<V, CLEAN>::GOAL,
                        [loading, storing],
                        &program,
                    );
                },
            );
        }
    }

    #[inline(always)]
    fn across<const MIRRORED: bool>(&mut self, low: usize, high: usize) {
        // SAFETY: the type's invariant; the loop stays inside the two blocks.
        unsafe {
            V::enter(
                self.block(low),
                self.block(high),
                (),
                #[inline(always)]
                |low, high, ()| {
                    let registers = block_lines::<V>() / V::LANES;
                    for index in 0..registers {
                        let partner = if MIRRORED {
                            registers - 1 - index
                        } else {
                            index
                        };
                        let (low, high) = (low.add(index * V::LANES), high.add(partner * V::LANES));
                        let other = V::load(high, V::LANES);
                        let other = if MIRRORED {
                            other.flip(V::LANES - 1)
                        } else {
                            other
                        };
                        let (min, max) = V::load(low, V::LANES).exchange(other);
                        min.store(low, V::LANES);
                        if MIRRORED {
                            max.flip(V::LANES - 1)
                        } else {
                            max
                        }
                        .store(high, V::LANES);
                    }
                },
            );
        }
    }
}

impl<V: Register> Blocks for Padded<V> {
    fn sort(&mut self, block: usize, last: bool) {
        self.inside::<false>(block, last);
    }

    fn clean(&mut self, block: usize, last: bool) {
        self.inside::<true>(block, last);
    }

    fn exchange(&mut self, low: usize, high: usize) {
        self.across::<false>(low, high);
    }

    fn exchange_mirrored(&mut self, low: usize, high: usize) {
        self.across::<true>(low, high);
    }

    fn exchange_four(&mut self, first: usize, stride: usize) {
        let blocks = [0, 1, 2, 3].map(|part| self.block(first + part * stride));
        // SAFETY: the type's invariant; the loop stays inside the four blocks.
        unsafe {
            V::enter(
                blocks,
                (),
                (),
                #[inline(always)]
                |blocks, (), ()| {
                    for index in 0..block_lines::<V>() / V::LANES {
                        let mut four = [V::splat(V::Lane::LAST); 4];
                        unroll_few::<4>(
                            4,
                            #[inline(always)]
                            |part| {
                                four[part] = V::load(blocks[part].add(index * V::LANES), V::LANES)
                            },
                        );
                        unroll_few::<4>(
                            4,
                            #[inline(always)]
                            |pair| {
                                let (low, high) = blocks::FOUR[pair];
                                (four[low], four[high]) = four[low].exchange(four[high]);
                            },
                        );
                        unroll_few::<4>(
                            4,
                            #[inline(always)]
                            |part| four[part].store(blocks[part].add(index * V::LANES), V::LANES),
                        );
                    }
                },
            );
        }
    }
}
