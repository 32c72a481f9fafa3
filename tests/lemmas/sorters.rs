//! The four sorters sort, and have the depths that the paper gives.

use sortwire::{
    AnyNetwork, Ascending, Depth, Direction, Exponent, Network, Property, Size, batcher, bfsort,
    bsort, half_cleaner_rec, knuth_exchange,
};

use crate::model::is_sorting;

/// By the paper's definition up to 8 lines, and by the verifier at every size.
fn assert_sorting<N: Size, D: Depth>(network: &Network<N, D>) {
    assert!(N::USIZE > 8 || is_sorting(network));
    let verdict = AnyNetwork::from(network).verify(Property::Sorts(Direction::Ascending));
    assert!(verdict.unwrap().holds());
}

macro_rules! sorter_lemmas {
    ($($sorting:ident, $size:ident: $sorter:expr;)*) => {$(
        #[test]
        fn $sorting() {
            fn check<M: Exponent>() {
                assert_sorting(&$sorter);
            }
            at!(check: U0 U1 U2 U3 U4 U5 U6);
        }

        #[test]
        fn $size() {
            fn check<M: Exponent>() {
                assert_eq!($sorter.depth(), M::USIZE * (M::USIZE + 1) / 2);
            }
            at!(check: U0 U1 U2 U3 U4 U5 U6 U9);
        }
    )*};
}

sorter_lemmas! {
    sorting_bsort, size_bsort: bsort::<M>();
    sorting_knuth_exchange, size_knuth_exchange: knuth_exchange::<M>();
    sorting_batcher, size_batcher: batcher::<M>();
    sorting_bfsort, size_bfsort: bfsort::<M>(Direction::Ascending);
}

#[test]
fn bfsort_descending_is_bfsort_with_every_comparator_flipped() {
    fn check<M: Exponent>() {
        let flipped = bfsort::<M>(Direction::Descending)
            .to_dyn()
            .into_network()
            .reversed();
        assert_eq!(flipped, *bfsort::<M>(Direction::Ascending));
    }
    at!(check: U0 U1 U2 U3 U4 U5 U6 U9);
}

#[test]
fn size_half_cleaner_rec() {
    fn check<M: Exponent>() {
        assert_eq!(half_cleaner_rec::<M, Ascending>().depth(), M::USIZE);
    }
    at!(check: U0 U1 U2 U3 U4 U5 U6 U9);
}
