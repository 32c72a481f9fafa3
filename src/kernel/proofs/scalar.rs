//! The scalar lists and loops reach their goals.

use std::vec::Vec;

use super::{goals, reaches, sizes};
use crate::construct::Construction;
use crate::kernel::list::{List, TABLE_LINES};
use crate::kernel::schedule;
use crate::kernel::task::Goal;
use crate::network::AnyNetwork;

fn listed(lines: usize, goal: Goal) -> Vec<(usize, usize)> {
    List::shortest(lines, goal)
        .pairs()
        .iter()
        .map(|&(min, max)| (min.into(), max.into()))
        .collect()
}

fn looped(lines: usize, goal: Goal) -> Vec<(usize, usize)> {
    let mut comparators = Vec::new();
    schedule::walk(lines, goal, |low, high| {
        assert!(
            low < high && high < lines,
            "({low},{high}) on {lines} lines"
        );
        comparators.push((low, high));
    });
    comparators
}

#[test]
fn straight_line_lists_are_proved() {
    for lines in 1..=TABLE_LINES {
        for goal in goals(lines, lines <= 32) {
            assert!(
                reaches(goal, lines, listed(lines, goal)),
                "{goal:?} on {lines} lines"
            );
        }
    }
}

#[test]
fn loops_are_proved() {
    for lines in sizes((1..=257).chain([761])) {
        for goal in goals(lines, lines <= 20) {
            assert!(
                reaches(goal, lines, looped(lines, goal)),
                "{goal:?} on {lines} lines"
            );
        }
    }
}

#[test]
fn the_sorting_loop_is_merge_exchange() {
    assert!(looped(0, Goal::Sort).is_empty());
    for lines in [2, 3, 64, 100, 4096] {
        let extracted = AnyNetwork::from_comparators(lines, looped(lines, Goal::Sort)).unwrap();
        assert_eq!(
            extracted,
            Construction::MergeExchange.build(lines).unwrap().repacked()
        );
    }
}

#[test]
fn selection_is_pruned() {
    let sorting = looped(200, Goal::Sort).len();
    assert_eq!(looped(200, Goal::Select { from: 0, to: 1 }).len(), 199);
    assert!(looped(200, Goal::Select { from: 0, to: 4 }).len() < sorting / 3);
    for goal in [
        Goal::Select { from: 0, to: 2 },
        Goal::Select { from: 12, to: 13 },
    ] {
        assert!(listed(25, goal).len() < listed(25, Goal::Sort).len());
    }
}

#[test]
fn a_list_that_lost_a_comparator_is_caught() {
    let mut comparators = listed(16, Goal::Sort);
    comparators.pop();
    assert!(!reaches(Goal::Sort, 16, comparators));
}
