//! The recursive constructions, in `const` and at run time.

use std::fmt::Write;

use sortwire::typenum::{U0, U1, U2, U3, U4, U5, U8, U9, U10, U11, U12, U36, U256};
use sortwire::{
    AnyNetwork, Ascending, Descending, Direction, Exponent, GenericArray, Network, Pow2, Sorter,
    batcher, batcher_merge_rec, bfsort, bsort, half_cleaner_rec, knuth_exchange, rhalf_cleaner,
    rhalf_cleaner_rec,
};

fn printed<M: Exponent>() -> [(&'static str, String); 8] {
    [
        (
            "half_cleaner_rec",
            half_cleaner_rec::<M, Ascending>().to_string(),
        ),
        ("rhalf_cleaner_rec", rhalf_cleaner_rec::<M>().to_string()),
        ("batcher_merge_rec", batcher_merge_rec::<M>().to_string()),
        ("bsort", bsort::<M>().to_string()),
        ("bfsort", bfsort::<M>(Direction::Ascending).to_string()),
        (
            "bfsort_descending",
            bfsort::<M>(Direction::Descending).to_string(),
        ),
        ("knuth_exchange", knuth_exchange::<M>().to_string()),
        ("batcher", batcher::<M>().to_string()),
    ]
}

#[test]
#[ignore = "needs vectors/constructions.txt in the folder that SORTWIRE_SHARED names"]
fn constructions_print_as_an_independent_transcription_does() {
    let shared = std::env::var("SORTWIRE_SHARED").expect("SORTWIRE_SHARED is set");
    let expected = std::fs::read_to_string(format!("{shared}/vectors/constructions.txt")).unwrap();
    let by_exponent = [
        printed::<U0>(),
        printed::<U1>(),
        printed::<U2>(),
        printed::<U3>(),
        printed::<U4>(),
        printed::<U5>(),
    ];
    let mut ours = String::new();
    for construction in 0..8 {
        for (exponent, networks) in by_exponent.iter().enumerate() {
            let (name, text) = &networks[construction];
            write!(ours, "# {name} {exponent}\n{text}").unwrap();
        }
    }
    assert_eq!(ours, expected);
}

#[test]
fn four_lines_print_as_the_definitions_say() {
    let expected = [
        "[(0,2),(1,3)]\n[(0,1),(2,3)]\n",
        "[(0,3),(1,2)]\n[(0,1),(2,3)]\n",
        "[(0,2),(1,3)]\n[(1,2)]\n",
        "[(0,1),(2,3)]\n[(0,3),(1,2)]\n[(0,1),(2,3)]\n",
        "[(0,1),(3,2)]\n[(0,2),(1,3)]\n[(0,1),(2,3)]\n",
        "[(1,0),(2,3)]\n[(2,0),(3,1)]\n[(1,0),(3,2)]\n",
        "[(0,2),(1,3)]\n[(0,1),(2,3)]\n[(1,2)]\n",
        "[(0,1),(2,3)]\n[(0,2),(1,3)]\n[(1,2)]\n",
    ];
    assert_eq!(printed::<U2>().map(|(_, text)| text), expected);
    assert!(printed::<U0>().iter().all(|(_, text)| text.is_empty()));
}

fn shuffled<M: Exponent>() -> GenericArray<u16, Pow2<M>> {
    let mut values: GenericArray<u16, Pow2<M>> = (0..1 << M::USIZE).collect();
    fastrand::Rng::with_seed(M::U64).shuffle(&mut values);
    values
}

#[test]
fn sorters_of_256_lines_are_constants() {
    static SORTERS: [Sorter<U256, U36>; 4] = [
        bsort::<U8>(),
        knuth_exchange::<U8>(),
        batcher::<U8>(),
        bfsort::<U8>(Direction::Ascending).oriented(),
    ];
    for sorter in &SORTERS {
        assert!(sorter.sorted(shuffled::<U8>()).iter().copied().eq(0..256));
    }
    let counts = SORTERS.each_ref().map(|sorter| sorter.comparator_count());
    assert_eq!(counts, [4608, 3839, 3839, 4608]);
}

fn all_four_sort<M: Exponent>() {
    let down = bfsort::<M>(Direction::Descending).oriented::<Descending>();
    assert!(
        down.sorted(shuffled::<M>())
            .iter()
            .copied()
            .eq((0..1 << M::USIZE).rev())
    );
    for sorter in [bsort::<M>(), knuth_exchange::<M>(), batcher::<M>()] {
        let kept = sorter.clone().to_dyn();
        assert!(
            kept.sorted(shuffled::<M>())
                .iter()
                .copied()
                .eq(0..1 << M::USIZE)
        );
        assert_eq!(kept.depth(), M::USIZE * (M::USIZE + 1) / 2);
    }
}

#[test]
fn sorters_of_up_to_4096_lines_are_built_on_a_small_stack() {
    let thread = std::thread::Builder::new().stack_size(2 << 20).spawn(|| {
        all_four_sort::<U9>();
        all_four_sort::<U10>();
        all_four_sort::<U11>();
        all_four_sort::<U12>();
    });
    thread.unwrap().join().unwrap();
}

#[test]
fn a_step_on_the_heap_continues_the_constants() {
    let by_hand = bsort::<U8>()
        .to_dyn()
        .ndup()
        .then(&rhalf_cleaner_rec::<U9>());
    assert_eq!(by_hand, bsort::<U9>());
    assert_eq!(AnyNetwork::from(bsort::<U9>()).comparator_count(), 11_520);
}

#[test]
fn a_users_recursion_needs_only_the_exponent_bound() {
    fn bitonic<M: Exponent>() -> Network<Pow2<M>> {
        let Some(step) = M::STEP else {
            return Network::idle();
        };
        let halves = bitonic::<M::Pred>().ndup().rcons(&rhalf_cleaner());
        let cleaners = half_cleaner_rec::<M::Pred, Ascending>().to_dyn();
        step.cast(&halves.then(&cleaners.ndup()))
    }
    assert_eq!(bitonic::<U0>(), *bsort::<U0>());
    assert_eq!(bitonic::<U5>(), *bsort::<U5>());
    assert_eq!(bitonic::<U9>(), *bsort::<U9>());
}
