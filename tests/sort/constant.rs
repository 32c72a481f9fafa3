//! `sorted_const!`.

use sortwire::sorted_const;

#[test]
fn tables_are_sorted_while_compiling() {
    const WIDE: [u128; 3] = sorted_const!([u128::MAX, 0, 1 << 127]);
    const SIGNED: [i8; 4] = sorted_const!([0, i8::MAX, -1, i8::MIN], |key| !key);
    static LETTERS: [char; 3] = sorted_const!(['é', 'z', 'a'],);
    const NONE: [u8; 0] = sorted_const!([]);
    const WORDS: [&str; 4] = sorted_const!(["pear", "fig", "plum", "oak"], |word| word.len());
    assert_eq!(WIDE, [0, 1 << 127, u128::MAX]);
    assert_eq!(SIGNED, [i8::MAX, 0, -1, i8::MIN]);
    assert_eq!((LETTERS, NONE), (['a', 'z', 'é'], []));
    assert_eq!(WORDS, ["fig", "oak", "pear", "plum"]);
}

#[test]
fn a_key_may_use_the_names_that_the_macro_does() {
    const fn ordered(key: u8) -> u8 {
        !key
    }
    const FALLING: [u8; 3] = sorted_const!([2, 3, 1], |left| ordered(left));
    let (len, runs) = (2, 1);
    assert_eq!(FALLING, [3, 2, 1]);
    assert_eq!(sorted_const!([4, 3, 2], |end| end % len + runs), [4, 2, 3]);
}

#[test]
fn a_long_table_stays_within_the_compilers_limit() {
    const LEN: usize = 10_007;
    static TABLE: [u16; LEN] = sorted_const!({
        let (mut table, mut place) = ([0; LEN], 0);
        while place < LEN {
            table[place] = (place * 4099 % LEN) as u16;
            place += 1;
        }
        table
    });
    assert!(TABLE.iter().copied().eq(0..LEN as u16));
}

#[test]
fn it_agrees_with_the_stable_sort() {
    const fn by_first<const N: usize>(pairs: [(u8, usize); N]) -> [(u8, usize); N] {
        sorted_const!(pairs, |(key, _)| key)
    }
    let mut rng = fastrand::Rng::with_seed(1);
    macro_rules! check {
        ($($len:literal)*) => {$(for _ in 0..100 {
            let mut pairs: [_; $len] = std::array::from_fn(|place| (rng.u8(..6), place));
            let sorted = by_first(pairs);
            pairs.sort_by_key(|pair| pair.0);
            assert_eq!(sorted, pairs);
        })*};
    }
    check!(1 2 3 4 5 6 7 8 9 12 13 31 32 33 100);
}
