//! Each real register does what the symbolic one does, for every argument that a kernel can pass.

use std::vec::Vec;

use super::symbolic::model;
use crate::kernel::backend::{Backend, Level};
use crate::kernel::vector::Lane;
use crate::kernel::vector::isa::{self, Isa};
use crate::kernel::vector::register::Register;

/// Lanes that differ from each other in every byte, and in sign.
fn lanes<L: Lane>(count: usize, first: usize) -> Vec<L> {
    let bytes: Vec<u8> = (0..count * size_of::<L>())
        .map(|index| ((first + index) * 37) as u8)
        .collect();
    // SAFETY: each chunk has the bytes of one lane, which is an integer.
    bytes
        .chunks(size_of::<L>())
        .map(|lane| unsafe { lane.as_ptr().cast::<L>().read_unaligned() })
        .collect()
}

/// # Safety
///
/// The processor has `V`.
unsafe fn check<V: Register<Lane: Ord>>() {
    let (width, block) = (V::LANES, V::BLOCK);
    if width < 2 {
        return;
    }
    let (a, b) = (lanes::<V::Lane>(width, 0), lanes::<V::Lane>(width, 67));
    let both = [&a[..], &b[..]];
    let expect = |operation: &str, register: V, lane: &dyn Fn(usize) -> V::Lane| {
        let mut stored = a.clone();
        // SAFETY: `stored` has a register's lanes.
        unsafe { register.store(stored.as_mut_ptr(), width) };
        assert!(
            stored.into_iter().eq((0..width).map(lane)),
            "{operation} of {}",
            core::any::type_name::<V>()
        );
    };
    // SAFETY: the caller vouches for `V`, and each access lies inside its vector.
    unsafe {
        let (x, y) = (V::load(a.as_ptr(), width), V::load(b.as_ptr(), width));
        expect("splat", V::splat(a[1]), &|_| a[1]);
        expect("xor", x.xor(y), &|lane| a[lane].xor(b[lane]));
        expect("min", x.exchange(y).0, &|lane| a[lane].min(b[lane]));
        expect("max", x.exchange(y).1, &|lane| a[lane].max(b[lane]));
        if size_of::<V::Lane>() >= 4 {
            let zero = V::Lane::NO_BITS;
            expect("invert", x.invert_negatives(), &|lane| {
                if a[lane] < zero {
                    a[lane].xor(Lane::LAST)
                } else {
                    a[lane]
                }
            });
        }
        for mask in 0..width {
            expect("flip", x.flip(mask), &|lane| model::flip(&a, mask, lane));
        }
        for part in 0..2 {
            let pick = |(low, high): (V, V)| [low, high][part];
            for run in (0..width.ilog2()).map(|bit| 1 << bit) {
                expect("zip", pick(x.zip(y, run)), &|lane| {
                    model::zip(both, block, run, part, lane)
                });
            }
            if block * size_of::<V::Lane>() == 16 {
                expect("unzip", pick(x.unzip(y)), &|lane| {
                    model::unzip(both, block, part, lane)
                });
                expect("straddle", x.straddle(y), &|lane| {
                    model::straddle(both, block, lane)
                });
            }
        }
        for count in 1..=width {
            let (source, mut stored) = (a[..count].to_vec(), b.clone());
            V::load(source.as_ptr(), count).store(stored.as_mut_ptr(), count);
            assert!(
                stored[..count] == source && stored[count..] == b[count..],
                "{count} lanes"
            );
            V::load(source.as_ptr(), count).store(stored.as_mut_ptr(), width);
            assert!(stored[..count] == source, "{count} lanes");
        }
        let (spread, mut stored) = (
            lanes::<V::Lane>(2 * width, 0),
            lanes::<V::Lane>(2 * width, 67),
        );
        let mut expected = stored.clone();
        let at = |lane: usize| lane / block * 2 * block + lane % block;
        let gathered = V::load_blocks(spread.as_ptr(), 2 * block);
        expect("load_blocks", gathered, &|lane| spread[at(lane)]);
        gathered.store_blocks(stored.as_mut_ptr(), 2 * block);
        (0..width).for_each(|lane| expected[at(lane)] = spread[at(lane)]);
        assert!(stored == expected, "store_blocks");
    }
}

/// # Safety
///
/// The processor has `I`.
unsafe fn check_widths<I: Isa, L: Lane + Ord>() {
    // SAFETY: passed on from the caller.
    unsafe {
        check::<I::Block<L, 4>>();
        check::<I::Block<L, 8>>();
        check::<I::Block<L, 16>>();
        check::<I::TwoBlocks<L>>();
        check::<I::FourBlocks<L>>();
    }
}

/// # Safety
///
/// The processor has `I`.
unsafe fn check_lanes<I: Isa>(compares_64_bits: bool) {
    // SAFETY: passed on from the caller.
    unsafe {
        check_widths::<I, u8>();
        check_widths::<I, i16>();
        check_widths::<I, i32>();
        if compares_64_bits {
            check_widths::<I, i64>();
        }
    }
}

#[test]
fn real_registers_match_the_symbolic_one() {
    for backend in Backend::available() {
        // SAFETY: a `Backend` proves its instructions.
        unsafe {
            match backend.0 {
                Level::Scalar => {}
                #[cfg(simd_neon)]
                Level::Neon => check_lanes::<isa::Neon>(true),
                #[cfg(simd_x86)]
                Level::Sse2 => check_lanes::<isa::Sse2>(false),
                #[cfg(simd_x86)]
                Level::Avx2 => check_lanes::<isa::Avx2>(true),
                #[cfg(simd_x86)]
                Level::Avx512 => check_lanes::<isa::Avx512>(true),
            }
        }
    }
}
