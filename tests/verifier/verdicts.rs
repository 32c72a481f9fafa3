//! Verdicts and idle comparators: against brute force while small, and known answers when large.

use fastrand::Rng;
use sortwire::{
    AnyNetwork, Comparator, Construction, IdleComparators, Property, Verdict, Verifier,
};

use crate::cases::random_case;
use crate::oracle::{brute_force, holds};
use crate::{SORTS, build};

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
fn a_refutation_prints_its_input_and_output() {
    let network = AnyNetwork::from_comparators(3, [(0, 1), (1, 2)]).unwrap();
    assert_eq!(
        network.verify(SORTS).unwrap().to_string(),
        "refuted: input [1, 1, 0] gives [1, 0, 1]"
    );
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
