//! Every vector kernel, at every size and register shape that ships, reaches its goal.

use std::collections::BTreeSet;
use std::vec::Vec;

use super::symbolic::{Recording, Symbolic};
use super::{goals, reaches, sizes};
use crate::kernel::list::List;
use crate::kernel::task::Goal;
use crate::kernel::vector::coding::Coding;
use crate::kernel::vector::execute::{Program, Registers, step};
use crate::kernel::vector::plan::{MAX_LINES, Plan, Step};
use crate::kernel::vector::register::{Register, shape};
use crate::kernel::vector::tuning::{self, Lines};
use crate::kernel::vector::{array, batch, slice};

/// Bytes in the widest register of each instruction set; SSE2 and NEON share their plans.
const WIDEST: &[usize] = if cfg!(simd_x86) { &[16, 32, 64] } else { &[16] };

impl<V: Register> Program<V> for Plan {
    fn run(&self, registers: &mut Registers<V>) {
        self.steps[..self.len]
            .iter()
            .for_each(|&next| step(registers, next));
    }

    fn output(&self, index: usize) -> usize {
        self.outputs[index].into()
    }
}

/// The lanes, and the lanes in a block, of each register that some key type uses for `lines`.
fn shapes(lines: Lines) -> BTreeSet<(usize, usize)> {
    let widths = WIDEST.iter().flat_map(|&widest| {
        [1, 2, 4, 8].map(|lane| (lane, tuning::register_bytes(widest, lane, lines)))
    });
    widths
        .map(|(lane, bytes)| (bytes / lane, bytes.min(16) / lane))
        .collect()
}

/// Calls `$check::<V>(..)` for the symbolic register `V` of a shape.
macro_rules! with_shape {
    ($shape:expr, $check:ident $arguments:tt) => {
        with_shape!($shape, $check $arguments; 2 2, 4 4, 8 8, 16 16, 4 2, 8 4, 16 8, 32 16, 8 2, 16 4, 32 8, 64 16)
    };
    ($shape:expr, $check:ident $arguments:tt; $($lanes:literal $block:literal),*) => {
        match $shape {
            $(($lanes, $block) if cfg!(simd_x86) || $lanes == $block => $check::<Symbolic<$lanes, $block>> $arguments,)*
            other => panic!("no symbolic register for {other:?}"),
        }
    };
}

/// Whether `kernel`, which works in place on `len` lanes, reaches `goal`.
fn kernel_reaches(goal: Goal, len: usize, kernel: impl FnOnce(*mut i32)) -> bool {
    let (recording, lanes) = Recording::of(len, |lanes| kernel(lanes.as_mut_ptr()));
    let Some(outputs) = lanes[goal.wanted(len)]
        .iter()
        .map(|&lane| recording.wire(lane))
        .collect::<Option<Vec<_>>>()
    else {
        return false;
    };
    // Renaming the wires as it goes makes every comparator standard and keeps the inputs in place.
    let mut line_of: Vec<usize> = (0..len).collect();
    let mut standard = Vec::new();
    for &(min, max) in &recording.comparators {
        if line_of[min] > line_of[max] {
            line_of.swap(min, max);
        }
        standard.push((line_of[min], line_of[max]));
    }
    let stored_in_order = outputs
        .iter()
        .map(|&wire| line_of[wire])
        .eq(goal.wanted(len));
    !recording.faulty && stored_in_order && reaches(goal, len, standard)
}

fn plan_reaches<V: Register<Lane = i32>>(goal: Goal, len: usize, plan: &Plan) -> bool {
    // SAFETY: the lanes number `len`, and symbolic registers need no instructions.
    kernel_reaches(goal, len, |lanes| unsafe {
        array::make_bitonic(lanes, len, goal);
        array::body::<V>(lanes, lanes, len, goal, [Coding::IDENTITY; 2], plan);
    })
}

fn prove_array<V: Register<Lane = i32>>(goal: Goal, len: usize) -> bool {
    if array::fits::<V>(len) {
        return plan_reaches::<V>(goal, len, Plan::of(array::routine(goal), shape::<V>(len)));
    }
    // SAFETY: as in `plan_reaches`.
    kernel_reaches(goal, len, |lanes| unsafe {
        array::make_bitonic(lanes, len, goal);
        slice::run::<V>(lanes, len, goal, Coding::IDENTITY);
    })
}

fn prove_slice<V: Register<Lane = i32>>(len: usize) -> bool {
    // SAFETY: as in `plan_reaches`.
    kernel_reaches(Goal::Sort, len, |lanes| unsafe {
        slice::sort::<V>(lanes, len, Coding::IDENTITY)
    })
}

fn prove_arrays(lens: impl Iterator<Item = usize>) {
    for len in sizes(lens) {
        for shape in shapes(Lines::Together(len)) {
            for goal in goals(len, len <= 20) {
                assert!(
                    with_shape!(shape, prove_array(goal, len)),
                    "{goal:?} on {len} lines, shape {shape:?}"
                );
            }
        }
    }
}

#[test]
fn array_kernels_are_proved_at_every_even_size() {
    prove_arrays((2..=MAX_LINES).step_by(2));
}

#[test]
fn array_kernels_are_proved_at_every_odd_size() {
    prove_arrays((3..=MAX_LINES + 1).step_by(2));
}

#[test]
fn slice_kernels_are_proved() {
    for shape in shapes(Lines::Together(MAX_LINES)) {
        for len in sizes((0..=257).chain([761, 1024])) {
            assert!(
                with_shape!(shape, prove_slice(len)),
                "{len} lines, shape {shape:?}"
            );
        }
    }
}

/// Whether each row ends in place and meets exactly the comparators of the list for `len` lines.
fn batch_runs_the_list<V: Register<Lane = i32>>(len: usize) -> bool {
    let list = List::shortest(len, Goal::Sort);
    // SAFETY: the lanes are one group of rows.
    let (recording, lanes) = Recording::of(V::LANES * len, |lanes| unsafe {
        batch::group::<V>(lanes.as_mut_ptr(), len, Coding::IDENTITY, |columns| {
            list.pairs()
                .iter()
                .for_each(|&pair| batch::exchange(columns, pair));
        });
    });
    let expected = list.pairs().iter().flat_map(|&(min, max)| {
        (0..V::LANES).map(move |row| (row * len + min as usize, row * len + max as usize))
    });
    let in_place = lanes
        .iter()
        .enumerate()
        .all(|(wire, &lane)| recording.wire(lane) == Some(wire));
    !recording.faulty && in_place && expected.eq(recording.comparators)
}

#[test]
fn batch_kernels_run_the_proved_list_on_every_row() {
    for len in 2..=batch::BATCH_LINES {
        for shape in shapes(Lines::PerLane(len)) {
            assert!(
                with_shape!(shape, batch_runs_the_list(len)),
                "{len} lines, shape {shape:?}"
            );
        }
    }
}

#[test]
fn every_wrong_shuffle_is_caught() {
    type V = Symbolic<8, { if cfg!(simd_x86) { 4 } else { 8 } }>;
    let right = *Plan::of(array::routine(Goal::Sort), shape::<V>(32));
    assert!(plan_reaches::<V>(Goal::Sort, 32, &right));
    let mut tried = 0;
    for index in 0..right.len {
        let mut step = Step::unpack(right.steps[index]);
        match &mut step {
            Step::Zip { run, .. } => *run = if *run == 1 { 2 } else { 1 },
            Step::Flip { mask, .. } => *mask = 0,
            Step::Exchange { .. } => continue,
        }
        let mut wrong = right;
        wrong.steps[index] = step.pack();
        assert!(
            !plan_reaches::<V>(Goal::Sort, 32, &wrong),
            "step {index}: {step:?}"
        );
        tried += 1;
    }
    assert!(tried > 10);
}
