//! The kernel for lines that fit in registers: load, pad, run one plan, store.

use core::marker::PhantomData;

use super::coding::{Coding, pad};
use super::execute::{Planned, Program, Registers, Unrolled};
use super::lane::Lane;
use super::plan::{MAX_REGISTERS, Plan, Routine};
use super::register::{Register, shape};
use crate::kernel::task::{Goal, Task};
use crate::kernel::unroll::unroll_few;

/// The plan for the task `J` on `V`.
pub(super) struct PlanFor<V, J>(PhantomData<(V, J)>);

impl<V: Register, J: Task> Planned for PlanFor<V, J> {
    const PLAN: Plan = *Plan::of(routine(J::GOAL), shape::<V>(J::LEN));
}

/// Whether one plan on `V` holds `len` lines.
pub(in crate::kernel) const fn fits<V: Register>(len: usize) -> bool {
    shape::<V>(len).registers <= shape::<V>(len).most_registers()
}

pub(in crate::kernel) const fn routine(goal: Goal) -> Routine {
    match goal {
        Goal::Sort | Goal::Select { .. } => Routine::Sort,
        Goal::Merge { .. } => Routine::Clean,
    }
}

/// For a merge, reverses the first run: falling and then rising is bitonic, padding included.
///
/// # Safety
///
/// For a merge, `lanes` points to `len` lanes.
#[inline(always)]
pub(in crate::kernel) unsafe fn make_bitonic<L>(lanes: *mut L, len: usize, goal: Goal) {
    if let Goal::Merge { split } = goal {
        // SAFETY: passed on from the caller.
        let lanes = unsafe { core::slice::from_raw_parts_mut(lanes, len) };
        lanes[..split].reverse();
    }
}

/// Does the task `J`, after [`make_bitonic`].
///
/// # Safety
///
/// The processor has `V`, the lines fit in one plan, and both pointers have `J::LEN` lanes.
#[inline(always)]
pub(super) unsafe fn run<V: Register, J: Task>(
    input: *const V::Lane,
    output: *mut V::Lane,
    coding: Coding<V::Lane>,
) {
    // SAFETY: passed on from the caller.
    unsafe {
        V::enter(
            input,
            output,
            coding,
            #[inline(always)]
            |input, output, coding| {
                let program = Unrolled::<PlanFor<V, J>>(PhantomData);
                body::<V>(input, output, J::LEN, J::GOAL, [coding, coding], &program);
            },
        );
    }
}

/// Reaches `goal` on `len` lines, with one coding for loading and one for storing.
///
/// Only registers with wanted lines are stored, so the steps that feed no such line are dead code.
///
/// # Safety
///
/// The processor has `V`, `len` lines fit in the registers, and both pointers have `len` lanes.
#[inline(always)]
pub(in crate::kernel) unsafe fn body<V: Register>(
    input: *const V::Lane,
    output: *mut V::Lane,
    len: usize,
    goal: Goal,
    [loading, storing]: [Coding<V::Lane>; 2],
    program: &impl Program<V>,
) {
    let (whole, rest) = (len / V::LANES, len % V::LANES);
    let used = whole + (rest > 0) as usize;
    // Where input order is free, one load that overlaps its neighbour beats one in pieces.
    let overlap = whole > 0 && !matches!(goal, Goal::Merge { .. });
    let wanted = goal.wanted(len);
    // SAFETY: every load and store lies inside the first `len` lanes.
    unsafe {
        let mut registers: Registers<V> = [V::splat(V::Lane::LAST); MAX_REGISTERS];
        unroll_few::<MAX_REGISTERS>(
            whole,
            #[inline(always)]
            |index| {
                registers[index] = V::load(input.add(index * V::LANES), V::LANES);
            },
        );
        if rest > 0 {
            let count = if overlap { V::LANES } else { rest };
            registers[whole] = V::load(input.add(len - count), count);
        }
        loading.apply(&mut registers, used);
        if rest > 0 {
            registers[whole] = pad(registers[whole], V::LANES - rest, overlap);
        }

        program.run(&mut registers);

        let mut sorted = registers;
        unroll_few::<MAX_REGISTERS>(
            used,
            #[inline(always)]
            |index| sorted[index] = registers[program.output(index)],
        );
        storing.apply(&mut sorted, used);
        unroll_few::<MAX_REGISTERS>(
            used,
            #[inline(always)]
            |index| {
                let start = index * V::LANES;
                if start < wanted.end && wanted.start < start + V::LANES {
                    sorted[index].store(
                        output.add(start),
                        if index < whole { V::LANES } else { rest },
                    );
                }
            },
        );
    }
}
