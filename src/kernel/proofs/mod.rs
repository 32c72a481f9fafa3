//! Verify what runs: extracts the network that each kernel performs and hands it to the verifier.
//!
//! `symbolic` is one more back end, whose lanes are wires. The kernels' own code runs on it, with
//! its loads, padding, shuffles and stores. `conformance` then checks that each real instruction
//! set moves lanes exactly as that back end does.

#[cfg(simd)]
mod conformance;
mod scalar;
#[cfg(simd)]
mod symbolic;
#[cfg(simd)]
mod vector;

use std::vec::Vec;

use super::task::Goal;
use crate::network::{AnyNetwork, Direction};
use crate::proof::Property;

/// Whether the verifier proves that `comparators` on `lines` lines reach `goal`.
fn reaches(
    goal: Goal,
    lines: usize,
    comparators: impl IntoIterator<Item = (usize, usize)>,
) -> bool {
    let property = match goal {
        Goal::Sort => Property::Sorts(Direction::Ascending),
        Goal::Select { from, to } => Property::SelectsRanks(from..to),
        Goal::Merge { split } => Property::Merges(split, lines - split),
    };
    AnyNetwork::from_comparators(lines, comparators)
        .is_ok_and(|network| network.verify(property).unwrap().holds())
}

/// Every size in `lens` in a release build; a debug build takes the small ones and a sample.
fn sizes(lens: impl Iterator<Item = usize>) -> impl Iterator<Item = usize> {
    lens.filter(|&len| {
        !cfg!(debug_assertions) || len <= 36 || [63, 64, 65, 100, 128, 129, 256, 257].contains(&len)
    })
}

/// Sorting and the median; and every prefix and split if `all`, or else one that moves with `lines`.
fn goals(lines: usize, all: bool) -> Vec<Goal> {
    let mut goals = std::vec![
        Goal::Sort,
        Goal::Select {
            from: lines / 2,
            to: lines / 2 + 1
        }
    ];
    let seeded = fastrand::Rng::with_seed(lines as u64).usize(1..=lines);
    for count in if all { 0..=lines } else { seeded..=seeded } {
        goals.extend([
            Goal::Select { from: 0, to: count },
            Goal::Merge { split: count },
        ]);
    }
    goals
}
