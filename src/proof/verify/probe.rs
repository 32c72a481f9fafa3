//! Random inputs, which refute most wrong networks long before the exact search would.

use alloc::vec::Vec;

use super::budget::{Limit, Meter};
use super::lanes::Pair;
use super::property::Goal;

/// The exact search may spend this many times what the probes before it do.
const SEARCH_WORK_PER_PROBE_WORK: u64 = 32;
const MOST_PROBES: u64 = 4096;

/// Runs permutations through a network. One stands for all its 0-1 thresholds.
pub(super) struct Prober<'a> {
    goal: &'a Goal,
    ranks: Vec<u32>,
    random: u64,
    probes_left: u64,
}

impl<'a> Prober<'a> {
    pub fn new(lines: usize, goal: &'a Goal) -> Self {
        Self {
            goal,
            ranks: (0..lines as u32).collect(),
            random: 0,
            probes_left: MOST_PROBES,
        }
    }

    /// Looks for a failing 0-1 input, at a small share of the cost of a step of `step_work`.
    pub fn before_step(
        &mut self,
        step_work: u64,
        pairs: &[Pair],
        meter: &mut Meter<'_>,
    ) -> Result<Option<Vec<u8>>, Limit> {
        let lines = self.ranks.len();
        let work = (pairs.len() + 4 * lines) as u64;
        let probes = (step_work / SEARCH_WORK_PER_PROBE_WORK / work).min(self.probes_left);
        self.probes_left -= probes;
        for _ in 0..probes {
            meter.spend(work)?;
            self.shuffle();
            let mut values = self.ranks.clone();
            for &[min, max] in pairs {
                let (a, b) = (values[min as usize], values[max as usize]);
                (values[min as usize], values[max as usize]) = (a.min(b), a.max(b));
            }
            for target in &self.goal.targets {
                let (found, wanted) = (values[target.line], (lines - target.ones_needed) as u32);
                if found != wanted {
                    let threshold = found.max(wanted);
                    return Ok(Some(
                        self.ranks
                            .iter()
                            .map(|&rank| u8::from(rank >= threshold))
                            .collect(),
                    ));
                }
            }
        }
        Ok(None)
    }

    fn shuffle(&mut self) {
        for last in 1..self.ranks.len() {
            // A linear congruential step; its high bits are random enough to pick a line.
            self.random = self
                .random
                .wrapping_mul(6_364_136_223_846_793_005)
                .wrapping_add(1);
            let pick = ((self.random >> 32) * (last as u64 + 1)) >> 32;
            self.ranks.swap(last, pick as usize);
        }
        for run in &self.goal.runs {
            self.ranks[run.clone()].sort_unstable();
        }
    }
}

#[cfg(test)]
mod tests {
    use alloc::collections::BTreeSet;

    use super::{Goal, MOST_PROBES, Prober};
    use crate::network::Direction;
    use crate::proof::{Property, verify::budget::tests::metered};

    const SORTS: Property = Property::Sorts(Direction::Ascending);

    #[test]
    fn probes_take_their_share_of_each_step_until_they_run_out() {
        let goal = Goal::new(SORTS, 3).unwrap();
        let mut prober = Prober::new(3, &goal);
        let (sorter, probe_work) = ([[0, 1], [1, 2], [0, 1]], 3 + 4 * 3);
        let spent = [3200 * probe_work, u64::MAX, u64::MAX].map(|step| {
            metered(|meter| assert_eq!(prober.before_step(step, &sorter, meter), Ok(None))).work()
        });
        let probes = [100, MOST_PROBES - 100, 0];
        assert_eq!(spent, probes.map(|probes| probes * probe_work));
    }

    #[test]
    fn shuffles_reach_every_input_that_the_goal_admits() {
        for (property, inputs) in [(SORTS, 24), (Property::Merges(2, 2), 6)] {
            let goal = Goal::new(property, 4).unwrap();
            let mut prober = Prober::new(4, &goal);
            let seen = BTreeSet::from_iter((0..500).map(|_| {
                prober.shuffle();
                prober.ranks.clone()
            }));
            assert_eq!(seen.len(), inputs);
        }
    }
}
