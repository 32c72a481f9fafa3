//! Random networks, each with a property to check.

use fastrand::Rng;
use sortwire::Direction::Descending;
use sortwire::{AnyNetwork, Comparator, Construction, Property};

use crate::{SORTS, build};

pub fn random_comparator(lines: usize, rng: &mut Rng) -> Comparator {
    let min = rng.usize(..lines);
    Comparator::new(min, (min + rng.usize(1..lines)) % lines)
}

fn flipped(comparator: Comparator) -> Comparator {
    Comparator::new(comparator.max_line(), comparator.min_line())
}

fn mutated(network: &AnyNetwork, rng: &mut Rng) -> AnyNetwork {
    let mut comparators: Vec<_> = network.comparators().collect();
    let other = random_comparator(network.lines(), rng);
    let Some(at) = rng.choice(0..comparators.len()) else {
        return network.clone();
    };
    match rng.u8(..5) {
        0 => drop(comparators.remove(at)),
        1 => comparators[at] = flipped(comparators[at]),
        2 => comparators[at] = other,
        3 => comparators.insert(at, other),
        _ => comparators.insert(0, other),
    }
    AnyNetwork::from_comparators(network.lines(), comparators).unwrap()
}

/// A property, and a network that is random, right, or a mutation or two away from right.
pub fn random_case(lines: usize, rng: &mut Rng) -> (AnyNetwork, Property) {
    let sorters: Vec<_> = Construction::all()
        .filter(|c| c.property(lines) == Some(SORTS))
        .collect();
    let sorter = loop {
        if let Ok(sorter) = rng.choice(&sorters).unwrap().build(lines) {
            break sorter;
        }
    };
    let cut = rng.usize(..=lines);
    let (mut network, property) = match rng.u8(..5) {
        0 => (sorter, SORTS),
        1 => {
            let network = AnyNetwork::from_comparators(lines, sorter.comparators().map(flipped));
            (network.unwrap(), Property::Sorts(Descending))
        }
        2 => (
            sortwire::odd_even_merger(cut, lines - cut).unwrap(),
            Property::Merges(cut, lines - cut),
        ),
        3 => (build(Construction::Median, lines), Property::SelectsMedian),
        _ => {
            let ranks = rng.usize(..=cut)..cut;
            (
                sorter.pruned_to(ranks.clone()).unwrap(),
                Property::SelectsRanks(ranks),
            )
        }
    };
    if rng.u8(..4) == 0 {
        let comparators = (0..rng.usize(..lines * lines)).map(|_| random_comparator(lines, rng));
        network = AnyNetwork::from_comparators(lines, comparators).unwrap();
        return (
            if rng.bool() {
                network.standardized()
            } else {
                network
            },
            property,
        );
    }
    for _ in 0..rng.u8(..3) {
        network = mutated(&network, rng);
    }
    (network, property)
}
