//! The verifier against brute force, and its budgets.

#![cfg(feature = "alloc")]

use fastrand::Rng;
use sortwire::Direction::{Ascending, Descending};
use sortwire::{
    AnyNetwork, Comparator, Construction, IdleComparators, Limit, Property, Verdict, Verifier,
};

const SORTS: Property = Property::Sorts(Ascending);

fn build(construction: Construction, lines: usize) -> AnyNetwork {
    construction.build(lines).unwrap()
}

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
fn brute_force(network: &AnyNetwork, property: &Property) -> (bool, Vec<(usize, Comparator)>) {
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
fn replayed(verdict: Verdict, network: &AnyNetwork, property: &Property) -> bool {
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
fn holds(network: &AnyNetwork, property: Property) -> bool {
    replayed(
        network.verify(property.clone()).unwrap(),
        network,
        &property,
    )
}

fn random_comparator(lines: usize, rng: &mut Rng) -> Comparator {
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
fn random_case(lines: usize, rng: &mut Rng) -> (AnyNetwork, Property) {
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

#[test]
fn agrees_with_brute_force_on_random_and_mutated_networks() {
    let mut rng = Rng::with_seed(1);
    let (mut proved, mut with_idle) = (0, 0);
    for case in 0..3000 {
        let lines = if case % 20 == 0 {
            rng.usize(12..=14)
        } else {
            rng.usize(2..=11)
        };
        let (network, property) = random_case(lines, &mut rng);
        let (expected, idle) = brute_force(&network, &property);
        assert_eq!(
            holds(&network, property.clone()),
            expected,
            "{property:?}\n{network}"
        );
        proved += usize::from(expected);
        with_idle += usize::from(!idle.is_empty());
        let found = Verifier::new()
            .idle_comparators(&network, property)
            .unwrap();
        assert_eq!(found, IdleComparators::Listed(idle), "{network}");
    }
    assert!(
        (1000..2000).contains(&proved) && with_idle > 500,
        "{proved} proved, {with_idle} with idle ones"
    );
}

#[test]
fn streaming_after_memory_runs_out_agrees_with_brute_force() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..200 {
        let (network, property) = random_case(rng.usize(6..=10), &mut rng);
        let (expected, idle) = brute_force(&network, &property);
        let limit = rng.usize(400..2000);
        let mut verifier = Verifier::new()
            .memory_limit(limit)
            .on_progress(|p| assert!(p.memory() <= limit));
        let verdict = verifier.verify(&network, property.clone()).unwrap();
        assert_eq!(replayed(verdict, &network, &property), expected);
        assert_eq!(
            verifier.idle_comparators(&network, property),
            Ok(IdleComparators::Listed(idle))
        );
    }
}

#[test]
fn finds_the_only_failing_input() {
    let merging = [5, 64, 65, 66, 130, 300].map(|lines| (Construction::MergeExchange, lines));
    // The pairwise sorter passes through groups of thousands of patterns.
    for (construction, lines) in merging.into_iter().chain([(Construction::Pairwise, 37)]) {
        // Sort all lines but the last, then insert that one anywhere but at the very bottom.
        let sorter = build(construction, lines - 1);
        let insertion = (2..lines).rev().map(|line| Comparator::new(line - 1, line));
        let network =
            AnyNetwork::from_comparators(lines, sorter.comparators().chain(insertion)).unwrap();
        let verdict = network.verify(SORTS).unwrap();
        let Verdict::Refuted(counterexample) = verdict else {
            panic!("{lines} lines: {verdict}")
        };
        assert_eq!(
            counterexample.input(),
            [vec![1; lines - 1], vec![0]].concat()
        );
    }
}

#[test]
fn refutes_large_networks_with_one_comparator_missing() {
    let mut rng = Rng::with_seed(3);
    let cases = [
        (build(Construction::MergeExchange, 70), SORTS, 25),
        (build(Construction::OddEvenMergeSort, 150), SORTS, 6),
        (
            sortwire::odd_even_merger(300, 20).unwrap(),
            Property::Merges(300, 20),
            25,
        ),
    ];
    for (network, property, trials) in cases {
        assert!(holds(&network, property.clone()));
        for _ in 0..trials {
            let mut comparators: Vec<_> = network.comparators().collect();
            comparators.remove(rng.usize(..comparators.len()));
            let broken = AnyNetwork::from_comparators(network.lines(), comparators).unwrap();
            assert!(!holds(&broken, property.clone()));
        }
    }
}

#[test]
fn random_inputs_refute_what_the_exact_search_could_not_finish() {
    let mut rng = Rng::with_seed(4);
    let comparators = (0..2000).map(|_| random_comparator(200, &mut rng));
    let network = AnyNetwork::from_comparators(200, comparators)
        .unwrap()
        .standardized();
    for property in [
        SORTS,
        Property::Sorts(Descending),
        Property::SelectsMedian,
        Property::Merges(90, 110),
    ] {
        let verdict = Verifier::new()
            .work_limit(1 << 22)
            .verify(&network, property.clone())
            .unwrap();
        assert!(!replayed(verdict, &network, &property));
    }
}

#[test]
fn proves_selection_by_large_pruned_networks() {
    for construction in [Construction::Bitonic, Construction::MergeExchange] {
        for ranks in [0..1, 0..8, 50..51, 97..100] {
            let network = build(construction, 100).pruned_to(ranks.clone()).unwrap();
            assert!(holds(&network, Property::SelectsRanks(ranks)));
            assert!(!holds(&network, SORTS));
        }
    }
}

#[test]
fn lists_the_one_repeated_comparator_of_a_large_sorter() {
    let sorter = build(Construction::OddEvenMergeSort, 100);
    let mut layers: Vec<_> = sorter.layers().collect();
    let repeated = &layers[9][..1];
    layers.insert(10, repeated);
    let network = AnyNetwork::from_layers(100, layers.into_iter().map(<[_]>::to_vec)).unwrap();
    let idle = Verifier::new().idle_comparators(&network, SORTS);
    assert_eq!(idle, Ok(IdleComparators::Listed(vec![(10, repeated[0])])));
}

/// Work is counted, not timed, so this catches a worse order of joins on any machine.
#[test]
fn known_networks_stay_cheap() {
    for (network, property, work) in [
        (build(Construction::Bitonic, 256), SORTS, 550_000),
        (
            build(Construction::MergeExchange, 255),
            Property::SelectsRanks(0..5),
            300_000,
        ),
        (build(Construction::BoseNelson, 256), SORTS, 750_000),
    ] {
        let mut verifier = Verifier::new().work_limit(work).memory_limit(100_000);
        assert_eq!(
            verifier.verify(&network, property.clone()),
            Ok(Verdict::Holds)
        );
        let starved = verifier.work_limit(work / 2).verify(&network, property);
        assert_eq!(starved, Ok(Verdict::Undecided(Limit::Work)));
    }
}

#[test]
fn networks_without_comparators() {
    let empty = |lines| AnyNetwork::from_comparators(lines, [(0, 0); 0]).unwrap();
    assert!(holds(&empty(0), SORTS) && holds(&empty(0), Property::Merges(0, 0)));
    assert!(holds(&empty(1), SORTS) && holds(&empty(1), Property::SelectsMedian));
    assert!(holds(&empty(2), Property::SelectsMedian) && !holds(&empty(2), SORTS));
    assert!(
        holds(&empty(70), Property::Merges(0, 70))
            && holds(&empty(70), Property::SelectsRanks(5..5))
    );
    assert!(!holds(&empty(500), SORTS) && !holds(&empty(500), Property::SelectsMedian));
    for lines in [0, 500] {
        assert_eq!(
            Verifier::new().idle_comparators(&empty(lines), SORTS),
            Ok(IdleComparators::Listed(vec![]))
        );
    }
}

#[test]
fn a_property_that_does_not_fit_is_an_error() {
    let message = |lines, property: Property| {
        let network = build(Construction::Bitonic, lines);
        let error = network.verify(property.clone()).unwrap_err();
        assert_eq!(
            Verifier::new().idle_comparators(&network, property),
            Err(error.clone())
        );
        error.to_string()
    };
    assert_eq!(
        message(4, Property::Merges(1, 2)),
        "runs of 1 and 2 values do not add up to the line count, 4"
    );
    assert!(message(4, Property::Merges(usize::MAX, 5)).starts_with("runs of"));
    assert_eq!(
        message(4, Property::SelectsRanks(2..5)),
        "ranks 2..5 are not a range within 0..4"
    );
    let backwards = std::ops::Range { start: 3, end: 2 };
    assert_eq!(
        message(4, Property::SelectsRanks(backwards)),
        "ranks 3..2 are not a range within 0..4"
    );
    assert_eq!(
        message(0, Property::SelectsMedian),
        "a network with no lines has no median"
    );
}

#[test]
fn each_limit_gives_undecided_and_is_named() {
    let hard = build(Construction::Pairwise, 128);
    let check = |mut verifier: Verifier<'_>, limit, text: &str| {
        let verdict = verifier.verify(&hard, SORTS).unwrap();
        assert_eq!(verdict, Verdict::Undecided(limit));
        assert!(!verdict.holds());
        assert_eq!(verdict.to_string(), text);
        assert_eq!(
            verifier.idle_comparators(&hard, SORTS),
            Ok(IdleComparators::Undecided(limit))
        );
    };
    check(
        Verifier::new().work_limit(100_000),
        Limit::Work,
        "undecided within the work limit",
    );
    check(
        Verifier::new().memory_limit(0),
        Limit::Memory,
        "undecided within the memory limit",
    );
    check(
        Verifier::new().memory_limit(20_000),
        Limit::Memory,
        "undecided within the memory limit",
    );
    #[cfg(feature = "std")]
    {
        use std::time::Duration;
        check(
            Verifier::new().time_limit(Duration::ZERO),
            Limit::Time,
            "undecided within the time limit",
        );
        let both = Verifier::new().time_limit(Duration::MAX).work_limit(1000);
        check(both, Limit::Work, "undecided within the work limit");
        let mut patient = Verifier::new().time_limit(Duration::from_secs(3600));
        assert_eq!(
            patient
                .verify(&build(Construction::Pairwise, 8), SORTS)
                .unwrap()
                .to_string(),
            "holds"
        );
    }
}

#[test]
fn progress_rises_to_one_and_reports_the_work_that_is_needed() {
    let network = build(Construction::Bitonic, 512);
    let mut reports = Vec::new();
    assert!(
        Verifier::default()
            .on_progress(|p| reports.push(p))
            .verify(&network, SORTS)
            .unwrap()
            .holds()
    );
    let (first, last) = (reports[0], reports[reports.len() - 1]);
    assert_eq!(
        (first.fraction(), first.work(), last.fraction()),
        (0.0, 0, 1.0)
    );
    assert!(
        reports.is_sorted_by(|a, b| a.fraction() < b.fraction() && a.work() < b.work()),
        "{reports:?}"
    );
    assert!(
        (3..20).contains(&reports.len()) && (1000..1_000_000).contains(&last.memory()),
        "{reports:?}"
    );

    let small = build(Construction::Bitonic, 20);
    let mut work = 0;
    assert!(
        Verifier::new()
            .on_progress(|p| work = p.work())
            .verify(&small, SORTS)
            .unwrap()
            .holds()
    );
    assert_eq!(
        Verifier::new().work_limit(work).verify(&small, SORTS),
        Ok(Verdict::Holds)
    );
    assert_eq!(
        Verifier::new().work_limit(work - 1).verify(&small, SORTS),
        Ok(Verdict::Undecided(Limit::Work))
    );
    assert!(format!("{:?}", Verifier::new().work_limit(77)).contains("77"));
}
