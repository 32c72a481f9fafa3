//! This architecture's comparators and the portable ones agree with `min` and `max`.

#[allow(clippy::duplicate_mod, reason = "it may be this architecture's too")]
#[path = "portable.rs"]
mod portable;

/// What `portable` implements here, since the real trait is taken.
trait Exchange: Copy {
    fn min_max(a: Self, b: Self) -> (Self, Self);
}

#[test]
fn comparators_order_every_pair_of_edge_values() {
    // Every mix of these words makes a borrow start, stop and pass through at each word.
    const WORDS: [u128; 4] = [0, 0x7fff_ffff, 0x8000_0000, 0xffff_ffff];
    let values = (0..256)
        .map(|mix: usize| (0..4).fold(0, |value, word| value << 32 | WORDS[mix >> (2 * word) & 3]));
    macro_rules! check {
        ($a:ident, $b:ident: $($rank:ty),*) => {$(
            let (a, b) = ($a as $rank, $b as $rank);
            assert_eq!(super::Exchange::min_max(a, b), (a.min(b), a.max(b)));
            assert_eq!(Exchange::min_max(a, b), (a.min(b), a.max(b)), "portable");
        )*};
    }
    for first in values.clone() {
        for second in values.clone() {
            check!(first, second: u32, i32, u64, i64, u128, i128);
        }
    }
}
