//! A function generic over `const N` sorts with no bound on `N`.

/// The mean of `samples` without their lowest and highest quarter, which outliers cannot move.
fn trimmed_mean<const N: usize>(mut samples: [f64; N]) -> f64 {
    sortwire::sort_floats(&mut samples);
    let middle = &samples[N / 4..N - N / 4];
    middle.iter().sum::<f64>() / middle.len() as f64
}

fn main() {
    let few = trimmed_mean([20.5, 19.5, 950.0, -40.0]);
    let many = trimmed_mean([20.0, 21.0, f64::INFINITY, 19.0, 20.5, 0.0, 19.5, 22.0, 18.0]);
    println!("4 samples: {few}\n9 samples: {many}");
    assert_eq!((few, many), (20.0, 20.0));
}
