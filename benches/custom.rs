//! A user's `sorter!` against the built-in network of the same size, on the scalar back end.

#[path = "support/cpu.rs"]
mod cpu;

use std::hint::black_box;
use std::time::Instant;

use sortwire::{Backend, Order, smallest_sorter, sorter};

const KEYS: usize = 1 << 16;
const PASSES: usize = 60;

sorter! { Five: 5 = smallest_sorter(); }
sorter! { Ten: 10 = smallest_sorter(); }
sorter! { Sixteen: 16 = smallest_sorter(); }
sorter! { TwentyFour: 24 = smallest_sorter(); }

/// Nanoseconds per array for one pass over fresh random keys.
#[inline(never)]
fn pass<const N: usize>(seed: u64, sort: impl Fn(&mut [i32; N])) -> f64 {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut arrays = vec![[0; N]; KEYS / N];
    arrays.as_flattened_mut().fill_with(|| random.i32(..));
    let start = Instant::now();
    for array in &mut arrays {
        sort(black_box(array));
    }
    let elapsed = start.elapsed();
    assert!(arrays.iter().all(|array| array.is_sorted()));
    elapsed.as_secs_f64() * 1e9 / arrays.len() as f64
}

fn compare<const N: usize>(custom: impl Fn(&mut [i32; N])) {
    let built_in = |array: &mut [i32; N]| Order::natural().on(Backend::SCALAR).sort(array);
    let (mut ours, mut theirs) = (f64::MAX, f64::MAX);
    for seed in 0..PASSES as u64 {
        ours = ours.min(pass(seed, &custom));
        theirs = theirs.min(pass(seed, built_in));
    }
    println!("| {N} | {ours:.1} | {theirs:.1} | {:.2} |", ours / theirs);
}

fn main() {
    let cpu = cpu::description();
    println!(
        "{cpu}, back end {}, i32, best of {PASSES} passes\n",
        Backend::SCALAR
    );
    println!("| lines | sorter!, ns | built-in, ns | ratio of times |\n| --- | --- | --- | --- |");
    compare::<5>(Five::sort);
    compare::<10>(Ten::sort);
    compare::<16>(Sixteen::sort);
    compare::<24>(TwentyFour::sort);
}
