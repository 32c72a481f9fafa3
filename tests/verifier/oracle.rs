//! What a verdict must be, by the definitions and by brute force.

use sortwire::Direction::Descending;
use sortwire::{AnyNetwork, Comparator, Property, Verdict};

fn admits(property: &Property, input: &[u8]) -> bool {
    match *property {
        Property::Merges(first, _) => input[..first].is_sorted() && input[first..].is_sorted(),
        _ => true,
    }
}

/// The definition of each property, on one output of zeros and ones.
fn satisfies(property: &Property, output: &[u8]) -> bool {
    let lines = output.len();
    let zeros = || output.iter().filter(|&&value| value == 0).count();
    match property {
        Property::Sorts(Descending) => output.iter().rev().is_sorted(),
        Property::SelectsMedian => {
            let (low, high, zeros) = ((lines - 1) / 2, lines / 2, zeros());
            output[low] + output[high] == u8::from(low >= zeros) + u8::from(high >= zeros)
        }
        Property::SelectsRanks(ranks) => {
            let zeros = zeros();
            ranks
                .clone()
                .all(|rank| output[rank] == u8::from(rank >= zeros))
        }
        _ => output.is_sorted(),
    }
}

/// Runs every 0-1 input: whether the property holds, and the comparators that never swap.
pub fn brute_force(network: &AnyNetwork, property: &Property) -> (bool, Vec<(usize, Comparator)>) {
    let lines = network.lines();
    let bits = |mask: u32| {
        (0..lines)
            .map(|line| (mask >> line & 1) as u8)
            .collect::<Vec<_>>()
    };
    let mut patterns: Vec<u32> = (0..1 << lines).collect();
    if matches!(property, Property::Merges(..)) {
        patterns.retain(|&input| admits(property, &bits(input)));
    }
    let mut idle = Vec::new();
    for (number, layer) in network.layers().enumerate() {
        for &comparator in layer {
            let (min, max) = (1 << comparator.min_line(), 1 << comparator.max_line());
            let mut swaps = false;
            for pattern in &mut patterns {
                if *pattern & (min | max) == min {
                    *pattern ^= min | max;
                    swaps = true;
                }
            }
            idle.extend((!swaps).then_some((number, comparator)));
        }
    }
    patterns.dedup();
    (
        patterns
            .iter()
            .all(|&output| satisfies(property, &bits(output))),
        idle,
    )
}

/// Whether the verdict is "holds". A counterexample is replayed, and "undecided" is a failure.
#[track_caller]
pub fn replayed(verdict: Verdict, network: &AnyNetwork, property: &Property) -> bool {
    let Verdict::Refuted(counterexample) = verdict else {
        assert_eq!(verdict, Verdict::Holds, "{property:?}\n{network}");
        return true;
    };
    let mut values = counterexample.input().to_vec();
    assert!(values.iter().all(|&value| value <= 1) && admits(property, &values));
    network.apply(&mut values);
    assert_eq!(values, counterexample.output());
    assert!(
        !satisfies(property, &values),
        "{property:?}: {counterexample}\n{network}"
    );
    false
}

#[track_caller]
pub fn holds(network: &AnyNetwork, property: Property) -> bool {
    replayed(
        network.verify(property.clone()).unwrap(),
        network,
        &property,
    )
}
