//! `sort` on primitive keys.

use sortwire::typenum::{U0, U1, U13, U300};
use sortwire::{Array, Backend, GenericArray};

use crate::support::{Key, arrays, ascending, assert_same, backends, descending};

/// Unoptimised kernels are a thousand times slower, so only a release build goes to 20 lines.
const EXHAUSTIVE_LINES: usize = if cfg!(debug_assertions) { 12 } else { 20 };

fn sorts_all_zero_one_inputs<K: Key + From<bool>, const N: usize>() {
    if N > EXHAUSTIVE_LINES {
        return sorts::<K, N>();
    }
    for backend in backends() {
        for input in 0..1_u32 << N {
            let mut keys: [K; N] = std::array::from_fn(|line| K::from(input >> line & 1 == 1));
            K::order(backend).sort(&mut keys);
            let expected: [K; N] =
                std::array::from_fn(|line| K::from(line + input.count_ones() as usize >= N));
            assert_same(&keys, &expected, backend);
        }
    }
}

fn sorts<K: Key, const N: usize>() {
    for backend in backends() {
        for input in arrays::<K, N>() {
            let mut keys = input;
            K::order(backend).sort(&mut keys);
            assert_same(&keys, &ascending(&input), backend);
        }
    }
}

fn sorts_both_ways<K: Key, const N: usize>() {
    sorts::<K, N>();
    for backend in backends() {
        for input in arrays::<K, N>() {
            let mut keys = input;
            K::order(backend).descending().sort(&mut keys);
            assert_same(&keys, &descending(&input), backend);
        }
    }
}

#[test]
fn all_zero_one_inputs() {
    for_each!(sorts_all_zero_one_inputs: i32; [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20]);
    for_each!(sorts_all_zero_one_inputs: u8, i16, u64; [3, 4, 5, 7, 8, 9, 15, 16, 17]);
}

#[test]
fn either_side_of_each_register_and_block_size() {
    for_each!(sorts: u8, i16, i32, u64; [31, 32, 33, 63, 64, 65, 127, 128, 129, 255, 256, 257, 1000]);
}

#[test]
fn every_key_type_in_both_directions() {
    for_each!(sorts_both_ways: u8, i8, u16, i16, u32, i32, u64, i64, u128, i128, usize, isize, f32, f64; [0, 1, 3, 9, 33, 257]);
}

#[test]
fn free_functions_take_both_kinds_of_array() {
    fn check<A: Array<Item = u32>>() {
        let scrambled = || A::from_fn(|line| (line as u32).wrapping_mul(0x9e37_79b9));
        let (mut up, mut down, mut by, mut by_key) =
            (scrambled(), scrambled(), scrambled(), scrambled());
        sortwire::sort(&mut up);
        sortwire::sort_descending(&mut down);
        sortwire::sort_by(&mut by, u32::cmp);
        sortwire::sort_by_key(&mut by_key, |key| !key);
        let (rising, falling) = (
            ascending(scrambled().as_ref()),
            descending(scrambled().as_ref()),
        );
        assert_eq!(
            [up.as_ref(), by.as_ref(), down.as_ref(), by_key.as_ref()],
            [&rising, &rising, &falling, &falling]
        );
    }
    check::<GenericArray<u32, U0>>();
    check::<GenericArray<u32, U1>>();
    check::<GenericArray<u32, U13>>();
    check::<GenericArray<u32, U300>>();
    check::<[u32; 13]>();
}

/// `SORTWIRE_EXPECT_BACKEND` pins the answer when the tests run on an emulated processor.
#[test]
fn detection_picks_the_best_back_end() {
    #[cfg(target_arch = "x86_64")]
    let best = {
        use std::is_x86_feature_detected as has;
        match (
            has!("avx2"),
            has!("avx512f") && has!("avx512bw") && has!("avx512vl"),
        ) {
            (true, true) => "avx512",
            (true, false) => "avx2",
            (false, _) => "sse2",
        }
    };
    #[cfg(not(target_arch = "x86_64"))]
    let best = if cfg!(target_feature = "neon") && cfg!(target_arch = "aarch64") {
        "neon"
    } else {
        "scalar"
    };
    assert_eq!(
        Backend::detect().to_string(),
        std::env::var("SORTWIRE_EXPECT_BACKEND").unwrap_or(best.into())
    );
    assert_eq!(
        (backends().next(), backends().last()),
        (Some(Backend::SCALAR), Some(Backend::detect()))
    );
}
