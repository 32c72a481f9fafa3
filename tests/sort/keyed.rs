//! `argsort`, `sort_pairs` and `sort_by_key`.

use sortwire::Order;

use crate::support::{Key, arrays, ascending, assert_same, backends};

fn argsorts<K: Key, const N: usize>() {
    for backend in backends() {
        for keys in arrays::<K, N>() {
            let mut up: [usize; N] = std::array::from_fn(|line| line);
            let (mut down, mut values, mut sorted) = (up, up, keys);
            up.sort_by(|&a, &b| keys[a].compare(&keys[b]));
            down.sort_by(|&a, &b| keys[b].compare(&keys[a]));
            assert_eq!(
                K::order(backend).descending().argsort(&keys),
                down,
                "{backend}"
            );
            K::order(backend).sort_pairs(&mut sorted, &mut values);
            assert_eq!(values, up, "{backend}");
            assert_same(&sorted, &ascending(&keys), backend);
        }
    }
}

#[test]
fn argsort_and_pairs_are_stable() {
    for_each!(argsorts: i8, u16, i32, u32, f32, u64, f64, i128; [0, 1, 3, 17, 1000]);
}

#[test]
fn too_many_wide_keys_to_pack_are_ranked_stably_too() {
    let keys: [u64; 1025] = std::array::from_fn(|line| line as u64 * 7 % 11);
    let mut lines: [usize; 1025] = std::array::from_fn(|line| line);
    lines.sort_by_key(|&line| keys[line]);
    assert_eq!(sortwire::argsort(&keys), lines);
    assert_eq!(Order::by_key(|&key: &u64| key).argsort(&keys), lines);
}

/// Two keys differ in one bit only, and a third may differ from both in a higher one, which
/// decides where the rounds of a wide key begin.
fn one_bit_decides<K: Ord + Copy, const N: usize>(key: fn(u128) -> K) {
    let bits = 8 * size_of::<K>();
    let pairs = (0..bits).flat_map(|low| (low..bits).map(move |high| (low, high)));
    for (low, high) in pairs.filter(|&(low, high)| N == 3 || high == low || high == bits - 1) {
        for background in [0, u128::MAX] {
            let mut keys = [key(background); N];
            (keys[0], keys[N / 2]) = (key(background ^ 1 << high), key(background ^ 1 << low));
            let mut lines: [usize; N] = std::array::from_fn(|line| line);
            lines.sort_by_key(|&line| keys[line]);
            let (mut all, mut first) = ([0; N], [0; 2]);
            sortwire::argsort_slice(&keys, &mut all).unwrap();
            sortwire::argsort_slice(&keys, &mut first).unwrap();
            assert_eq!(
                (sortwire::argsort(&keys), all, &first[..]),
                (lines, lines, &lines[..2]),
                "bits {low} and {high} of {bits}"
            );
        }
    }
}

#[test]
fn every_bit_of_a_key_counts_when_it_is_packed() {
    fn at_each_length<K: Ord + Copy>(key: fn(u128) -> K) {
        one_bit_decides::<K, 3>(key);
        one_bit_decides::<K, 17>(key);
        one_bit_decides::<K, 1000>(key);
    }
    at_each_length(|bits| bits as i8);
    at_each_length(|bits| bits as u16);
    at_each_length(|bits| bits as i32);
    at_each_length(|bits| bits as u64);
    at_each_length(|bits| bits as i128);
    assert_eq!(sortwire::argsort(&[1_u128 << 127, 32, 0]), [2, 1, 0]);
}

#[test]
fn keys_equal_to_the_padding_keep_their_places() {
    for backend in backends() {
        let order = Order::natural().on(backend);
        assert_eq!(order.argsort(&[1, i32::MAX, 2]), [0, 2, 1]);
        assert!(order.argsort(&[u32::MAX; 17]).into_iter().eq(0..17));
        assert!(
            order
                .descending()
                .argsort(&[i16::MIN; 17])
                .into_iter()
                .eq(0..17)
        );
    }
    assert_eq!(sortwire::argsort(&["b", "a", "b", "a"]), [1, 3, 0, 2]);
}

fn records<K: Key + Ord, const N: usize>() {
    for keys in arrays::<K, N>() {
        let mut records: [(K, String); N] =
            std::array::from_fn(|line| (keys[line], line.to_string()));
        let mut expected = records.clone();
        sortwire::sort_by_key(&mut records, |record| record.0);
        assert!(records.is_sorted_by_key(|record| record.0));
        records.sort();
        expected.sort();
        assert_eq!(records, expected);
    }
}

#[test]
fn sorting_by_key_keeps_each_record_whole() {
    for_each!(records: u8, i32, u64, i64; [0, 1, 3, 17, 32, 33]);
}
