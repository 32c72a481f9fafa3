//! The combinators on both kinds of depth, lists, and conversions.

use std::panic::{AssertUnwindSafe, catch_unwind};

use sortwire::typenum::{U0, U1, U2, U3, U4, U9, U256};
use sortwire::{AnyNetwork, Connector, Network, bsort, ceswap};

use crate::{hash, panic_message};

const LEFT: Network<U3, U2> = Network::from_connectors([
    Connector::from_pairs(&[(0, 1)]),
    Connector::from_pairs(&[(2, 0)]),
]);
const RIGHT: Network<U3, U2> =
    Network::from_connectors([Connector::idle(), Connector::from_pairs(&[(1, 2)])]);
const EXTRA: Connector<U3> = Connector::from_pairs(&[(2, 1)]);

#[test]
fn both_kinds_of_depth_combine_alike() {
    macro_rules! check {
        ($($call:ident($($argument:expr)?) => $expected:literal,)*) => {$(
            assert_eq!(const { LEFT.$call($($argument)?) }.to_string(), $expected);
            assert_eq!(LEFT.to_dyn().$call($($argument)?).to_string(), $expected);
        )*};
    }
    check! {
        then(&RIGHT) => "[(0,1)]\n[(2,0)]\n[]\n[(1,2)]\n",
        cons(&EXTRA) => "[(2,1)]\n[(0,1)]\n[(2,0)]\n",
        rcons(&EXTRA) => "[(0,1)]\n[(2,0)]\n[(2,1)]\n",
        nmerge(&RIGHT) => "[(0,1)]\n[(2,0),(4,5)]\n",
        ndup() => "[(0,1),(3,4)]\n[(2,0),(5,3)]\n",
        neomerge(&RIGHT) => "[(0,2)]\n[(4,0),(3,5)]\n",
        neodup() => "[(0,2),(1,3)]\n[(4,0),(5,1)]\n",
        reversed() => "[(1,0)]\n[(0,2)]\n",
    }
}

#[test]
fn the_shallower_side_is_padded_and_nothing_is_dropped() {
    let (deep, shallow) = (LEFT.to_dyn(), Network::<U3>::from_list(&[(1, 2)]));
    assert_eq!(
        deep.nmerge(&shallow).to_string(),
        "[(0,1),(4,5)]\n[(2,0)]\n"
    );
    assert_eq!(
        shallow.nmerge(&deep).to_string(),
        "[(1,2),(3,4)]\n[(5,3)]\n"
    );
    assert_eq!(
        deep.neomerge(&shallow).to_string(),
        "[(0,2),(3,5)]\n[(4,0)]\n"
    );
    assert_eq!(
        shallow.neomerge(&deep).to_string(),
        "[(1,3),(2,4)]\n[(5,1)]\n"
    );
}

#[test]
fn a_network_grows_from_any_storage() {
    let mut listed = Network::<U3>::from_list(&[(0, 1), (2, 0)]);
    listed.push(EXTRA);
    listed.extend(RIGHT.connectors());
    assert_eq!(listed, LEFT.rcons(&EXTRA).then(&RIGHT));
    let mut deferred = bsort::<U9>().into_network();
    deferred.push(ceswap());
    assert_eq!(deferred.depth(), 46);
}

#[test]
fn equality_and_hashes_ignore_the_storage() {
    let listed = Network::<U3>::from_list(&[(0, 1), (2, 0)]);
    for network in [listed.clone(), listed.to_dyn().clone()] {
        assert!(network == LEFT.clone() && hash(&network) == hash(&LEFT));
        assert!(network != RIGHT && hash(&network) != hash(&RIGHT));
    }
    assert_eq!(format!("{LEFT:?}"), "[[(0,1)], [(2,0)]]");
    assert_eq!(
        (RIGHT.lines(), RIGHT.depth(), RIGHT.comparator_count()),
        (3, 2, 1)
    );
    assert_eq!(Network::<U3, U2>::default().to_string(), "[]\n[]\n");
    assert_eq!(Network::<U0>::default().depth(), 0);
}

#[test]
fn lists_keep_given_layers_and_pack_otherwise() {
    const PAIRS: &[(u8, u8)] = &[(0, 1), (1, 0), (2, 3)];
    assert_eq!(
        Network::<U4>::from_list(PAIRS).to_string(),
        "[(0,1),(2,3)]\n[(1,0)]\n"
    );
    let layered = Network::<U4>::from_layered_list(PAIRS, &[1, 0, 2, 0]);
    assert_eq!(layered.to_string(), "[(0,1)]\n[]\n[(1,0),(2,3)]\n[]\n");
    assert_eq!(
        Network::<U256>::from_list(&[(255, 0)]).to_string(),
        "[(255,0)]\n"
    );
}

#[test]
fn bad_lists_are_refused() {
    let flat = |pairs| panic_message(move || Network::<U3>::from_list(pairs));
    let layered =
        |pairs, sizes| panic_message(move || Network::<U3>::from_layered_list(pairs, sizes));
    let out_of_range = "line 0 is linked to line 3, but the number of lines is 3";
    assert_eq!(flat(&[(0, 1), (3, 0)]), out_of_range);
    assert_eq!(flat(&[(1, 1)]), "line 1 is used twice in one connector");
    assert_eq!(layered(&[(0, 1), (3, 0)], &[1, 1]), out_of_range);
    assert_eq!(
        layered(&[(0, 1), (1, 2)], &[2]),
        "line 1 is used twice in one connector"
    );
    let sum = |total| format!("the layer sizes add up to {total}, but the list's length is 1");
    assert_eq!(layered(&[(0, 1)], &[]), sum(0));
    assert_eq!(layered(&[(0, 1)], &[1, 1]), sum(2));
}

#[test]
fn conversions_keep_every_layer_and_check_the_sizes() {
    let typed = LEFT.then(&RIGHT);
    let any = AnyNetwork::from(typed.clone());
    assert_eq!((any.lines(), any.to_string()), (3, typed.to_string()));
    assert_eq!(Network::<U3, U4>::try_from(&any).unwrap(), typed);
    assert_eq!(Network::<U3>::try_from(&any).unwrap(), typed);
    assert_eq!(
        Network::<U4>::try_from(&any).unwrap_err().to_string(),
        "the number of lines is 3, but the type asks for 4"
    );
    assert_eq!(
        Network::<U3, U1>::try_from(&any).unwrap_err().to_string(),
        "the depth is 4, but the type asks for 1"
    );
}

#[test]
fn equal_elements_are_not_swapped() {
    let mut records = [(1, 'a'), (1, 'b')];
    bsort::<U1>().apply_by(&mut records, |a, b| a.0.cmp(&b.0));
    assert_eq!(records, [(1, 'a'), (1, 'b')]);
}

#[test]
fn a_comparator_that_panics_loses_nothing() {
    for calls_allowed in 0..6 {
        let (mut values, mut calls) = ([4, 2, 3, 1].map(Box::new), 0);
        let outcome = catch_unwind(AssertUnwindSafe(|| {
            bsort::<U2>().apply_by(&mut values, |a, b| {
                calls += 1;
                assert!(calls <= calls_allowed);
                a.cmp(b)
            });
        }));
        values.sort();
        assert!(outcome.is_err() && values == [1, 2, 3, 4].map(Box::new));
    }
}
