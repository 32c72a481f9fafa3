//! The runner over back ends, and keys that reach the corners of each type.

use std::cmp::Ordering;
use std::fmt::Debug;
use std::io::Write;
use std::sync::Once;

use fastrand::Rng;
use sortwire::{Ascending, Backend, Compare, Floats, Natural, Order};

/// Every back end of this processor. The first call names them, past the test harness's capture.
pub fn backends() -> impl Iterator<Item = Backend> {
    static NAMED: Once = Once::new();
    NAMED.call_once(|| {
        let names: Vec<_> = Backend::available().map(Backend::name).collect();
        let line = format!("back ends under test: {}\n", names.join(", "));
        std::io::stderr().write_all(line.as_bytes()).unwrap();
    });
    Backend::available()
}

/// Calls `$check::<$key, N>()` for each key type and each length.
macro_rules! for_each {
    ($check:ident: $($key:ty),+; $lens:tt) => { $(for_each!(@ $check, $key, $lens);)+ };
    (@ $check:ident, $key:ty, [$($len:literal),+]) => { $($check::<$key, $len>();)+ };
}

/// A primitive key with the order that the standard library gives it.
pub trait Key: Copy + Debug + 'static {
    type By: Compare<Self> + Copy;
    /// The ends of the range, the values around the sign bit, and for floats the special values.
    const CORNERS: &[Self];

    fn order(backend: Backend) -> Order<Self::By, Ascending, Backend>;
    fn compare(&self, other: &Self) -> Ordering;
    fn random(rng: &mut Rng) -> Self;
}

macro_rules! integers {
    ($($key:ident),*) => {$(
        impl Key for $key {
            type By = Natural;
            const CORNERS: &[Self] = &[Self::MAX, Self::MIN, 0, !0, 1, Self::MAX / 2, Self::MAX / 2 + 1];

            fn order(backend: Backend) -> Order<Natural, Ascending, Backend> {
                Order::natural().on(backend)
            }

            fn compare(&self, other: &Self) -> Ordering {
                self.cmp(other)
            }

            fn random(rng: &mut Rng) -> Self {
                rng.$key(..)
            }
        }
    )*};
}

integers!(
    u8, i8, u16, i16, u32, i32, u64, i64, u128, i128, usize, isize
);

macro_rules! floats {
    ($($key:ident $bits:ident),*) => {$(
        impl Key for $key {
            type By = Floats;
            const CORNERS: &[Self] =
                &[Self::from_bits($bits::MAX >> 1), Self::from_bits($bits::MAX), Self::INFINITY, Self::NEG_INFINITY, 0.0, -0.0, Self::NAN];

            fn order(backend: Backend) -> Order<Floats, Ascending, Backend> {
                Order::floats().on(backend)
            }

            fn compare(&self, other: &Self) -> Ordering {
                self.total_cmp(other)
            }

            fn random(rng: &mut Rng) -> Self {
                Self::from_bits(rng.$bits(..))
            }
        }
    )*};
}

floats!(f32 u32, f64 u64);

/// Seeded inputs of one length: all last, all first, then random with more or fewer corners.
pub fn inputs<K: Key>(len: usize) -> Vec<Vec<K>> {
    let mut rng = Rng::with_seed(len as u64);
    let mut mixed = |corners_in_4: u8| -> Vec<K> {
        let key = |_| {
            if rng.u8(..4) < corners_in_4 {
                K::CORNERS[rng.usize(..K::CORNERS.len())]
            } else {
                K::random(&mut rng)
            }
        };
        (0..len).map(key).collect()
    };
    let mut inputs = vec![vec![K::CORNERS[0]; len], vec![K::CORNERS[1]; len]];
    let rounds = if cfg!(debug_assertions) { 1 } else { 20 };
    (0..rounds).for_each(|_| inputs.extend([1, 0, 4, 2].map(&mut mixed)));
    inputs
}

pub fn arrays<K: Key, const N: usize>() -> impl Iterator<Item = [K; N]> {
    inputs(N).into_iter().map(|keys| keys.try_into().unwrap())
}

pub fn ascending<K: Key>(keys: &[K]) -> Vec<K> {
    let mut keys = keys.to_vec();
    keys.sort_unstable_by(K::compare);
    keys
}

pub fn descending<K: Key>(keys: &[K]) -> Vec<K> {
    ascending(keys).into_iter().rev().collect()
}

/// Asserts equality bit for bit, which is what a total order calls equal.
#[track_caller]
pub fn assert_same<K: Key>(got: &[K], expected: &[K], backend: Backend) {
    let same =
        got.len() == expected.len() && got.iter().zip(expected).all(|(a, b)| a.compare(b).is_eq());
    assert!(
        same,
        "{} {} on {backend}:\n     got {got:?}\nexpected {expected:?}",
        got.len(),
        std::any::type_name::<K>()
    );
}

#[test]
#[should_panic = "expected"]
fn the_comparison_tells_zeros_apart() {
    assert_same(&[0.0_f32], &[-0.0], Backend::SCALAR);
}
