//! The run-time network, its errors and its operations.

#![cfg(feature = "alloc")]

use fastrand::Rng;
use sortwire::Direction::{Ascending, Descending};
use sortwire::{AnyNetwork, Comparator, Construction, NetworkError, Property};

fn random_network(lines: usize, rng: &mut Rng) -> AnyNetwork {
    let layers = (0..rng.usize(..20)).map(|_| {
        let min = rng.usize(..lines);
        [(min, (min + rng.usize(1..lines)) % lines)]
    });
    AnyNetwork::from_layers(lines, layers).unwrap()
}

fn run(network: &AnyNetwork, input: &[u8]) -> Vec<u8> {
    let mut values = input.to_vec();
    network.apply(&mut values);
    values
}

fn has_flips(network: &AnyNetwork) -> bool {
    network.comparators().any(Comparator::is_flipped)
}

/// Sorters of 7 lines in both directions, with no flips, all flips and some.
fn sorters() -> [(AnyNetwork, Property); 3] {
    let plain = Construction::MergeExchange.build(7).unwrap();
    let descending = plain.comparators().map(|c| (c.max_line(), c.min_line()));
    let tangled = [(6, 0), (3, 2)]
        .map(Comparator::from)
        .into_iter()
        .chain(plain.comparators());
    [
        (
            AnyNetwork::from_comparators(7, descending).unwrap(),
            Property::Sorts(Descending),
        ),
        (
            AnyNetwork::from_comparators(7, tangled).unwrap(),
            Property::Sorts(Ascending),
        ),
        (plain, Property::Sorts(Ascending)),
    ]
}

#[test]
fn comparators_go_to_the_earliest_layer_ordered_by_their_lower_line() {
    let network =
        AnyNetwork::from_comparators(7, [(2, 3), (3, 4), (5, 0), (4, 2), (1, 0)]).unwrap();
    assert_eq!(
        network.to_string(),
        "[(5,0),(2,3)]\n[(1,0),(3,4)]\n[(4,2)]\n"
    );
    assert_eq!(
        (network.lines(), network.depth(), network.comparator_count()),
        (7, 3, 5)
    );
    assert!(
        network
            .comparators()
            .eq(network.layers().flatten().copied())
    );
}

#[test]
fn a_comparator_is_flipped_only_if_the_minimum_goes_to_the_later_line() {
    let flipped = [(1, 2), (2, 2), (3, 2)].map(|pair| Comparator::from(pair).is_flipped());
    assert_eq!(flipped, [false, false, true]);
}

#[test]
fn layers_are_kept_even_when_empty() {
    let network = AnyNetwork::from_layers(4, [vec![], vec![(2, 1), (3, 0)], vec![]]).unwrap();
    assert_eq!(network.to_string(), "[]\n[(3,0),(2,1)]\n[]\n");
    assert_eq!(
        (
            network.depth(),
            network.repacked().depth(),
            network.standardized().depth()
        ),
        (3, 1, 3)
    );
}

#[test]
fn errors_name_the_line_and_the_cause() {
    let message = |result: Result<AnyNetwork, NetworkError>| result.unwrap_err().to_string();
    for (lines, comparator, expected) in [
        (
            4,
            (4, 0),
            "comparator (4,0) uses line 4, but the network has 4 lines",
        ),
        (
            1,
            (0, 1),
            "comparator (0,1) uses line 1, but the network has 1 line",
        ),
        (4, (2, 2), "comparator (2,2) joins line 2 to itself"),
        (
            1_048_577,
            (0, 1),
            "1048577 lines are more than the limit of 1048576",
        ),
    ] {
        assert_eq!(
            message(AnyNetwork::from_comparators(lines, [comparator])),
            expected
        );
        assert_eq!(
            message(AnyNetwork::from_layers(lines, [[comparator]])),
            expected
        );
    }
    let twice = AnyNetwork::from_layers(4, [[(0, 1), (2, 3)], [(0, 2), (1, 2)]]);
    assert_eq!(message(twice), "line 2 is used twice in layer 1");
    let network = AnyNetwork::from_comparators(3, [(0, 1)]).unwrap();
    assert_eq!(
        message(network.without_line(3)),
        "there is no line 3 in a network of 3 lines"
    );
    assert_eq!(
        message(network.pruned_to([0, 9])),
        "there is no line 9 in a network of 3 lines"
    );
    assert!(AnyNetwork::from_comparators(AnyNetwork::MAX_LINES, [(0, 1)]).is_ok());
}

#[test]
fn apply_follows_flips_and_leaves_equal_values_alone() {
    let network = AnyNetwork::from_comparators(2, [(1, 0)]).unwrap();
    assert_eq!(run(&network, &[1, 2]), [2, 1]);
    let equal = [7, 7];
    let mut references = [&equal[0], &equal[1]];
    network.apply(&mut references);
    assert!(std::ptr::eq(references[0], &equal[0]));
}

#[test]
#[should_panic = "a network of 2 lines cannot run on 3 values"]
fn apply_refuses_the_wrong_length() {
    run(
        &AnyNetwork::from_comparators(2, [(0, 1)]).unwrap(),
        &[1, 2, 3],
    );
}

#[test]
fn repacking_and_pruning_keep_the_outputs() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..300 {
        let network = random_network(8, &mut rng);
        let input: Vec<_> = (0..8).map(|_| rng.u8(..)).collect();
        let (expected, repacked) = (run(&network, &input), network.repacked());
        assert_eq!(run(&repacked, &input), expected);
        assert_eq!(network.pruned_to(0..8).unwrap(), repacked);
        let outputs = [rng.usize(..8), rng.usize(..8)];
        let found = run(&network.pruned_to(outputs).unwrap(), &input);
        assert!(outputs.iter().all(|&line| found[line] == expected[line]));
    }
    let minimum = Construction::OddEvenMergeSort
        .build(16)
        .unwrap()
        .pruned_to([0])
        .unwrap();
    assert_eq!((minimum.comparator_count(), minimum.depth()), (15, 4));
}

#[test]
fn standardizing_permutes_the_outputs_in_one_fixed_way() {
    let mut rng = Rng::with_seed(2);
    let mut input: Vec<_> = (0..8).collect();
    for _ in 0..200 {
        let network = random_network(8, &mut rng);
        let standard = network.standardized();
        assert!(!has_flips(&standard) && standard.standardized() == standard);
        let [first, second] = [(); 2].map(|()| {
            rng.shuffle(&mut input);
            let new = run(&standard, &input);
            run(&network, &input)
                .iter()
                .map(|old| new.iter().position(|value| value == old))
                .collect::<Vec<_>>()
        });
        assert_eq!(first, second);
    }
    for (sorter, _) in sorters() {
        assert!(
            sorter
                .standardized()
                .verify(Property::Sorts(Ascending))
                .unwrap()
                .holds()
        );
    }
}

#[test]
fn a_sorter_without_any_one_line_still_sorts() {
    for (sorter, property) in sorters() {
        for line in 0..7 {
            let smaller = sorter.without_line(line).unwrap();
            assert_eq!(smaller.lines(), 6);
            assert!(smaller.comparator_count() < sorter.comparator_count());
            assert!(has_flips(&sorter) || !has_flips(&smaller));
            assert!(
                smaller.verify(property.clone()).unwrap().holds(),
                "line {line} of\n{sorter}"
            );
        }
    }
    let [eight, seven] = [8, 7].map(|lines| Construction::Bitonic.build(lines).unwrap());
    assert_eq!(eight.without_line(7).unwrap(), seven.repacked());
    assert_eq!(
        Construction::Bitonic
            .build(1)
            .unwrap()
            .without_line(0)
            .unwrap()
            .lines(),
        0
    );
}
