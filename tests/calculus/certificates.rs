//! Certificates from lemmas and from the verifier.

use sortwire::typenum::{U0, U1, U2, U3, U4, U5, U6, U8, U10, U32};
use sortwire::{
    AnyNetwork, Ascending, Descending, Direction, Merger, Network, ProofError, Property, Sorter,
    Verifier, batcher, batcher_merge_rec, bfsort, bsort, half_cleaner_rec, knuth_exchange,
    odd_even_merger, rhalf_cleaner_rec, smallest_sorter,
};

use crate::{hash, panic_message};

fn sorts(network: impl Into<AnyNetwork>, direction: Direction) -> bool {
    let verdict = network.into().verify(Property::Sorts(direction));
    verdict.unwrap().holds()
}

#[test]
fn every_public_lemma_gives_a_network_that_the_verifier_accepts() {
    use Direction::{Ascending as Up, Descending as Down};
    macro_rules! check {
        ($up:expr, $other:expr) => {
            let (up, other, merger) = ($up, $other, batcher_merge_rec::<U3>());
            let down = other.reversed();
            assert!(sorts(&down, Down) && !sorts(&down, Up));
            assert!(sorts(up.nmerge(&other).then(&merger), Up));
            assert!(sorts(down.ndup().then(&merger.reversed()), Down));
            let (rising, falling) = (up.nmerge(&down), down.nmerge(&up));
            for halves in [
                rising.then_clean(&half_cleaner_rec::<U3, Ascending>()),
                falling.then_clean(&half_cleaner_rec::<U3, Ascending>()),
            ] {
                assert!(sorts(halves, Up));
            }
            assert!(sorts(
                rising.then_clean(&half_cleaner_rec::<U3, Descending>()),
                Down
            ));
            assert!(!sorts(up.ndup(), Up));
        };
    }
    check!(bsort::<U2>(), knuth_exchange::<U2>());
    check!(smallest_sorter::<U4>(), knuth_exchange::<U2>().to_dyn());
    let merger = rhalf_cleaner_rec::<U2>();
    assert_eq!(merger.to_dyn().reversed(), merger.reversed().to_dyn());
}

#[test]
fn a_direction_moves_into_the_type_only_if_it_is_right() {
    let down = bfsort::<U3>(Direction::Descending);
    assert_eq!(down.direction(), Direction::Descending);
    assert_eq!(
        bfsort::<U3>(Direction::Ascending).direction(),
        Direction::Ascending
    );
    assert_eq!(*down.clone().oriented::<Descending>(), *down);
    assert_eq!(
        panic_message(|| down.oriented::<Ascending>()),
        "this network sorts its lines in the other direction"
    );
}

#[test]
fn certificates_compare_and_print_by_network_and_direction() {
    let (ours, other) = (bsort::<U2>(), batcher::<U2>());
    assert!(ours == ours.clone() && ours != other && hash(&ours) != hash(&other));
    let [up, down] = [Direction::Ascending, Direction::Descending].map(bfsort::<U0>);
    assert!(up.network() == down.network() && up != down);
    assert_eq!(ours.as_ref(), ours.network());
    assert_eq!(ours.to_string(), ours.clone().into_network().to_string());
    assert_eq!(
        format!("{:?}", bsort::<U1>()),
        "Sorter(Ascending, [[(0,1)]])"
    );
}

#[test]
fn the_verifier_certifies_only_what_holds() {
    let merger = odd_even_merger(5, 5).unwrap();
    let proved = Merger::<U10>::try_from(&merger).unwrap();
    let ten = smallest_sorter::<U5>().ndup().then(&proved);
    assert_eq!(
        Sorter::<U10>::try_from(&AnyNetwork::from(&ten)).unwrap(),
        ten
    );

    let Err(ProofError::Refuted(counterexample)) = Sorter::<U10>::try_from(&merger) else {
        panic!("a merger does not sort");
    };
    assert!(!counterexample.output().is_sorted());
    let lopsided = odd_even_merger(1, 5).unwrap();
    assert!(matches!(
        Merger::<U6>::try_from(&lopsided),
        Err(ProofError::Refuted(_))
    ));
    assert_eq!(
        Sorter::<U8>::try_from(&merger).unwrap_err().to_string(),
        "the number of lines is 10, but the type asks for 8"
    );
}

#[test]
fn undecided_is_no_proof() {
    let network: Network<U32> = batcher::<U5>().to_dyn().into_network();
    let error = Verifier::new()
        .work_limit(1)
        .prove_sorter(&network)
        .unwrap_err();
    assert!(matches!(error, ProofError::Undecided(_)));
    assert!(
        error
            .to_string()
            .starts_with("the network is undecided within the ")
    );
}
