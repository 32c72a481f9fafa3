//! `Sorted` and `Bitonic`.

use std::cell::Cell;
use std::cmp::Ordering;

use sortwire::typenum::{U2, U4};
use sortwire::{
    Ascending, Bitonic, Descending, GenericArray, Sorted, bsort, half_cleaner_rec,
    rhalf_cleaner_rec,
};

#[test]
fn a_check_accepts_ties_and_hands_back_what_it_refuses() {
    assert_eq!(Sorted::new([1, 1, 2]).unwrap().into_inner(), [1, 1, 2]);
    assert_eq!(Sorted::new([1, 2, 1]), Err([1, 2, 1]));
    assert_eq!(
        Sorted::<_, Descending>::check([2, 1, 1]).unwrap().as_ref(),
        [2, 1, 1]
    );
    assert_eq!(Sorted::<_, Descending>::check([1, 2]), Err([1, 2]));
    assert!(Sorted::new([0_u8; 0]).is_ok() && Bitonic::new([0_u8; 0]).is_ok());
    assert_eq!(Bitonic::new([0, 1, 0, 1]), Err([0, 1, 0, 1]));
}

#[test]
fn witnesses_chain_over_both_kinds_of_array_and_owned_elements() {
    let words = |words: [&str; 2]| Sorted::new(words.map(String::from)).unwrap();
    let merged: Sorted<GenericArray<String, U4>> =
        rhalf_cleaner_rec::<U2>().merge(words(["b", "d"]), words(["a", "c"]));
    assert_eq!(merged.concat(), "abcd");

    let bitonic = Bitonic::from(merged.reversed());
    assert_eq!(bitonic.as_ref().concat(), "dcba");
    assert_eq!(
        half_cleaner_rec::<U2, Ascending>()
            .sorted(bitonic.clone())
            .concat(),
        "abcd"
    );
    let (low, high): (Bitonic<[String; 2]>, _) = bitonic.half_clean();
    assert_eq!([low.into_inner().concat(), high.concat()], ["ba", "dc"]);
}

#[test]
fn a_descending_merger_takes_descending_halves() {
    let down = |half| Sorted::<_, Descending>::check(half).unwrap();
    let merger = rhalf_cleaner_rec::<U2>().reversed();
    let merged: Sorted<[u8; 4], Descending> = merger.merge(down([4, 1]), down([3, 2]));
    assert_eq!(*merged, [4, 3, 2, 1]);
}

#[test]
fn a_witness_gone_stale_spoils_only_the_order() {
    let stale = Sorted::new([1, 2].map(Cell::new)).unwrap();
    stale[0].set(9);
    let merged: Sorted<[Cell<u8>; 4]> =
        rhalf_cleaner_rec::<U2>().merge(stale, Sorted::new([3, 4].map(Cell::new)).unwrap());
    let mut values = merged.into_inner().map(Cell::into_inner);
    values.sort_unstable();
    assert_eq!(values, [2, 3, 4, 9]);
}

#[test]
fn an_order_that_lies_loses_no_element() {
    #[derive(PartialEq, Eq)]
    struct Liar(Box<u8>);
    impl Ord for Liar {
        fn cmp(&self, _: &Self) -> Ordering {
            Ordering::Less
        }
    }
    impl PartialOrd for Liar {
        fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
            Some(self.cmp(other))
        }
    }
    let shuffled = bsort::<U2>().sorted([1, 2, 3, 4].map(|value| Liar(Box::new(value))));
    let mut values = shuffled.into_inner().map(|liar| *liar.0);
    values.sort_unstable();
    assert_eq!(values, [1, 2, 3, 4]);
}
