//! Floats keep every bit and follow `total_cmp`.

use sortwire::Order;

use crate::support::{ascending, assert_same, backends, descending};

#[test]
fn nan_goes_last_and_zeros_keep_their_signs() {
    let nan = f32::NAN.abs();
    for backend in backends() {
        let (mut with_nan, mut zeros) = ([5.0, nan, 4.0], [0.0_f64, -0.0, 0.0, -0.0]);
        Order::floats().on(backend).sort(&mut with_nan);
        Order::floats().on(backend).sort(&mut zeros);
        assert_same(&with_nan, &[4.0, 5.0, nan], backend);
        assert_same(&zeros, &[-0.0, -0.0, 0.0, 0.0], backend);
    }
}

#[test]
fn distinct_nan_payloads_of_both_signs_survive_in_every_lane() {
    for backend in backends() {
        for shift in 0..2 {
            // The payloads leave the quiet bit clear, so arithmetic on them would show.
            let singles: [f32; 33] = std::array::from_fn(|i| {
                f32::from_bits((i as u32 + shift) << 31 | 0x7f80_0001 | (i as u32) << 1)
            });
            let doubles: [f64; 33] = std::array::from_fn(|i| {
                f64::from_bits((i as u64 + shift as u64) << 63 | 0x7ff << 52 | (i as u64 + 1))
            });
            let (mut up, mut down) = (singles, doubles);
            Order::floats().on(backend).sort(&mut up);
            Order::floats().on(backend).descending().sort(&mut down);
            assert_same(&up, &ascending(&singles), backend);
            assert_same(&down, &descending(&doubles), backend);
        }
    }
}

#[test]
fn infinities_are_not_mistaken_for_padding() {
    let (inf, order) = (f32::INFINITY, Order::floats());
    for backend in backends() {
        let mut keys = [1.0, -inf, 2.0, -inf, 3.0, 0.0, -1.0, inf, 4.0];
        order.on(backend).descending().sort(&mut keys);
        assert_eq!(keys, [inf, 4.0, 3.0, 2.0, 1.0, 0.0, -1.0, -inf, -inf]);

        let (mut keys, mut values) = (
            [inf, 1.0, 0.0, inf, 5.0, 4.0, 3.0, 2.0, -inf],
            *b"abcdefghi",
        );
        order.on(backend).sort_pairs(&mut keys, &mut values);
        assert_eq!((keys[8], &values), (inf, b"icbhgfead"));
    }
}
