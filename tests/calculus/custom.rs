//! A user's own network, and the prover that the compiler runs on it.

use sortwire::typenum::{U4, U5, U6, U10, U11, U16, U32, U33, U64, U200};
use sortwire::{
    AnyNetwork, Connector, Direction, Fits, GenericArray, Network, Property, Size, Sorter,
    Unrolled, batcher, bsort, ceswap, shallowest_sorter, smallest_sorter, sorter,
};

use crate::panic_message;

sorter! { Nothing: 0 = []; }
sorter! { Flat: 4 = [(0, 1), (3, 2), (0, 2), (1, 3), (0, 1), (2, 3),]; }
sorter! { Layered: 3 = [[(0, 2)], [], [(0, 1),], [(1, 2)]]; }
sorter! { Pasted: 4 = [
    [(0,1),(2,3)]
    [(0,2),(1,3)]
    [(1,2)]
] }
sorter! { Table: 33 = smallest_sorter(); }

/// Insertion sort, then as many more comparators as are allowed: the longest list that is accepted.
const LONGEST: [(u8, u8); 1024] = {
    let (mut pairs, mut next, mut end) = ([(0, 15); 1024], 0, 1);
    while end < 16 {
        let mut line = end;
        while line > 0 {
            pairs[next] = (line - 1, line);
            (next, line) = (next + 1, line - 1);
        }
        end += 1;
    }
    pairs
};

#[test]
fn every_form_of_the_macro_keeps_its_network_and_sorts() {
    assert_eq!(
        Flat::SORTER.to_string(),
        "[(0,1),(3,2)]\n[(0,2),(1,3)]\n[(0,1),(2,3)]\n"
    );
    assert_eq!(
        Layered::SORTER.to_string(),
        "[(0,2)]\n[]\n[(0,1)]\n[(1,2)]\n"
    );
    assert_eq!(*Pasted::SORTER, *batcher::<sortwire::typenum::U2>());
    assert!(Nothing::sorted([0_u8; 0]).is_empty());
    assert_eq!(
        Layered::sorted(["c", "a", "b"].map(String::from)).concat(),
        "abc"
    );
    for code in 0..256_u32 {
        let mut values = [0, 2, 4, 6].map(|shift| code >> shift & 3);
        let mut generic = GenericArray::from(values);
        values.sort_unstable();
        Flat::sort(&mut generic);
        assert_eq!(generic.as_slice(), values);
    }
    let backwards: [i64; 33] = std::array::from_fn(|line| -(line as i64));
    assert!(Table::sorted(backwards).iter().copied().eq(-32..=0));
}

#[test]
fn replacing_sort_forges_no_witness() {
    struct Lazy;
    impl Unrolled for Lazy {
        type Lines = U4;
        const SORTER: Sorter<U4> = smallest_sorter();
        fn sort<A: Fits<U4, Item: Ord>>(_: &mut A) {}
    }
    assert_eq!(*Lazy::sorted([4, 3, 2, 1]), [1, 2, 3, 4]);
}

#[test]
fn the_compiler_proves_the_longest_list_on_16_lines() {
    const PROVED: Sorter<U16> = Sorter::from_list(&LONGEST);
    const COMBINED: Sorter<U16, U10> = batcher::<U4>().network().reversed().reversed().prove();
    assert_eq!(PROVED.comparator_count(), 1024);
    assert_eq!(COMBINED, batcher::<U4>());
}

fn pairs_of<N: Size>(network: &Network<N>) -> Vec<(u8, u8)> {
    let comparators = network.comparators();
    comparators
        .map(|c| (c.min_line() as u8, c.max_line() as u8))
        .collect()
}

/// The prover's verdict on `pairs`, held against the verifier's and replayed.
fn proves<N: Size>(pairs: Vec<(u8, u8)>) -> bool {
    let wide = pairs.iter().map(|&(a, b)| (usize::from(a), usize::from(b)));
    let any = AnyNetwork::from_comparators(N::USIZE, wide).unwrap();
    let pairs = &*pairs.leak();
    if any
        .verify(Property::Sorts(Direction::Ascending))
        .unwrap()
        .holds()
    {
        assert_eq!(AnyNetwork::from(Sorter::<N>::from_list(pairs)), any);
        return true;
    }
    let message = panic_message(|| Sorter::<N>::from_list(pairs));
    let input: Vec<u8> = message
        .matches(['0', '1'])
        .map(|bit| bit.parse().unwrap())
        .take(N::USIZE)
        .collect();
    let mut output = input.clone();
    any.apply(&mut output);
    assert!(!output.is_sorted());
    assert_eq!(
        message,
        format!("this network does not sort: input {input:?} gives {output:?}")
    );
    false
}

#[test]
fn the_prover_agrees_with_the_verifier_on_damaged_networks() {
    fn damage<N: Size>(sorter: &Sorter<N>) {
        let pairs = pairs_of(sorter);
        assert!(proves::<N>(pairs.clone()));
        let mut caught = 0;
        for victim in 0..pairs.len() {
            let (mut removed, mut flipped) = (pairs.clone(), pairs.clone());
            let (a, b) = removed.remove(victim);
            flipped[victim] = (b, a);
            caught += usize::from(!proves::<N>(removed)) + usize::from(!proves::<N>(flipped));
        }
        assert!(caught >= pairs.len());
    }
    damage(&smallest_sorter::<U5>());
    damage(&shallowest_sorter::<U11>());
    damage(
        &sortwire::bfsort::<U4>(Direction::Ascending)
            .oriented()
            .to_dyn(),
    );
    assert!(proves::<U32>(pairs_of(&batcher::<U5>().to_dyn())));
}

fn insertion(lines: u8) -> Vec<(u8, u8)> {
    let inserts = (1..lines).flat_map(|end| (0..end).rev());
    inserts.map(|line| (line, line + 1)).collect()
}

#[test]
fn the_prover_tries_every_input() {
    // Insertion sort without its last comparator fails on one input only.
    let mut pairs = insertion(11);
    assert!(proves::<U11>(pairs.clone()));
    pairs.pop();
    assert!(!proves::<U11>(pairs.clone()));
    let mirrored = pairs.iter().map(|&(a, b)| (10 - b, 10 - a));
    assert!(!proves::<U11>(mirrored.collect()));
    // Each comparator in turn, so that the failing inputs fall in many words and bits.
    for victim in 0..120 {
        let mut pairs = insertion(16);
        pairs.remove(victim);
        assert!(!proves::<U16>(pairs));
    }
}

#[test]
fn the_provers_tables_hold_the_fullest_groups() {
    // Every comparator that is allowed, all in one group.
    assert!(proves::<U5>(
        insertion(5).into_iter().cycle().take(1024).collect()
    ));
    // One pass over each eight lines leaves four groups of 129 inputs.
    let passes = (0..32).filter(|line| line % 8 != 7);
    assert!(!proves::<U32>(
        passes.map(|line| (line, line + 1)).collect()
    ));
}

#[test]
fn what_is_out_of_reach_is_refused_not_trusted() {
    let too_long = [&LONGEST[..], &[(0, 1)]].concat().leak() as &[_];
    let table = pairs_of(&smallest_sorter::<U33>()).leak() as &[_];
    let crowded: [Connector<U16>; 200] = std::array::from_fn(|_| ceswap());
    for message in [
        panic_message(|| Sorter::<U16>::from_list(too_long)),
        panic_message(|| Sorter::<U33>::from_list(table)),
        panic_message(|| Network::<U16, U200>::from_connectors(crowded).prove()),
        panic_message(|| Sorter::<U32>::from_list(insertion(32).leak())),
        panic_message(|| -> Sorter<U64, _> { bsort::<U6>().into_network().prove() }),
    ] {
        assert!(message.starts_with("this network has too many lines or comparators"));
    }
}

#[test]
fn a_layered_list_is_proved_too() {
    let message = panic_message(|| Sorter::<U5>::from_layered_list(&[(0, 1), (2, 3)], &[2]));
    assert!(
        message.starts_with("this network does not sort"),
        "{message}"
    );
}
