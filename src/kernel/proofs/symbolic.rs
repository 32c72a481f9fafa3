//! The back end whose lanes are wires: running a kernel on it records the kernel's network.

use std::cell::RefCell;
use std::vec::Vec;

use crate::kernel::vector::register::Register;

/// A lane is padding (`i32::MAX`), below every key (`i32::MIN`), unspecified, or the value on a
/// wire after so many comparators: `wire + WIRES * age`. Using a stale value is a fault.
pub(super) const UNSPECIFIED: i32 = -1;
const WIRES: i32 = 1 << 14;

#[derive(Default)]
pub(super) struct Recording {
    /// The wire that gets the minimum, then the one that gets the maximum.
    pub comparators: Vec<(usize, usize)>,
    current: Vec<i32>,
    /// Whether a comparator met a stale or unspecified lane.
    pub faulty: bool,
}

std::thread_local! {
    static RECORDING: RefCell<Recording> = RefCell::default();
}

impl Recording {
    /// Runs `kernel` on one lane for each of `wires` and returns the lanes as it leaves them.
    pub(super) fn of(wires: usize, kernel: impl FnOnce(&mut [i32])) -> (Self, Vec<i32>) {
        let mut lanes: Vec<i32> = (0..wires as i32).collect();
        RECORDING.set(Self {
            current: lanes.clone(),
            ..Self::default()
        });
        kernel(&mut lanes);
        (RECORDING.take(), lanes)
    }

    /// The wire whose latest value is in `lane`.
    pub(super) fn wire(&self, lane: i32) -> Option<usize> {
        let wire = (lane % WIRES) as usize;
        (self.current.get(wire) == Some(&lane)).then_some(wire)
    }

    fn exchange(&mut self, a: i32, b: i32) -> (i32, i32) {
        if b == i32::MAX || a == i32::MIN {
            return (a, b);
        }
        if a == i32::MAX || b == i32::MIN {
            return (b, a);
        }
        let (Some(min), Some(max)) = (self.wire(a), self.wire(b)) else {
            self.faulty = true;
            return (UNSPECIFIED, UNSPECIFIED);
        };
        self.comparators.push((min, max));
        (self.current[min], self.current[max]) = (a + WIRES, b + WIRES);
        (a + WIRES, b + WIRES)
    }
}

/// The shuffles of [`Register`] on lanes of any type: their specification.
pub(super) mod model {
    pub fn flip<T: Copy>(a: &[T], mask: usize, lane: usize) -> T {
        a[lane ^ mask]
    }

    /// Lane `lane` of the lower (`part` 0) or upper (`part` 1) result.
    pub fn zip<T: Copy>(
        [a, b]: [&[T]; 2],
        block: usize,
        run: usize,
        part: usize,
        lane: usize,
    ) -> T {
        let span = if run < block { block } else { a.len() };
        let (start, index) = (lane / span * span, lane % span);
        [a, b][index / run % 2][start + part * span / 2 + index / (2 * run) * run + index % run]
    }

    pub fn unzip<T: Copy>(both: [&[T]; 2], block: usize, part: usize, lane: usize) -> T {
        let index = 2 * (lane % block) + part;
        both[index / block][lane / block * block + index % block]
    }

    pub fn straddle<T: Copy>(both: [&[T]; 2], block: usize, lane: usize) -> T {
        let index = lane % block + block / 2;
        both[index / block][lane / block * block + index % block]
    }
}

#[derive(Clone, Copy)]
pub(super) struct Symbolic<const LANES: usize, const BLOCK: usize>([i32; LANES]);

impl<const LANES: usize, const BLOCK: usize> Symbolic<LANES, BLOCK> {
    fn from_fn(lane: impl FnMut(usize) -> i32) -> Self {
        Self(core::array::from_fn(lane))
    }
}

impl<const LANES: usize, const BLOCK: usize> Register for Symbolic<LANES, BLOCK> {
    type Lane = i32;
    const LANES: usize = LANES;
    const BLOCK: usize = BLOCK;

    unsafe fn enter<A, B, C>(a: A, b: B, c: C, kernel: impl FnOnce(A, B, C)) {
        kernel(a, b, c);
    }

    unsafe fn splat(lane: i32) -> Self {
        Self([lane; LANES])
    }

    unsafe fn load(from: *const i32, count: usize) -> Self {
        let mut lanes = [UNSPECIFIED; LANES];
        // SAFETY: the caller vouches for `count` lanes.
        lanes[..count].copy_from_slice(unsafe { core::slice::from_raw_parts(from, count) });
        Self(lanes)
    }

    unsafe fn store(self, to: *mut i32, count: usize) {
        // SAFETY: the caller vouches for `count` lanes.
        unsafe { to.copy_from(self.0[..count].as_ptr(), count) }
    }

    unsafe fn load_blocks(from: *const i32, stride: usize) -> Self {
        // SAFETY: the caller vouches for the blocks.
        Self::from_fn(|lane| unsafe { from.add(lane / BLOCK * stride + lane % BLOCK).read() })
    }

    unsafe fn store_blocks(self, to: *mut i32, stride: usize) {
        for (index, block) in self.0.chunks(BLOCK).enumerate() {
            // SAFETY: the caller vouches for the blocks.
            unsafe { to.add(index * stride).copy_from(block.as_ptr(), BLOCK) }
        }
    }

    fn xor(self, other: Self) -> Self {
        assert_eq!(other.0, [0; LANES], "wires run with the identity coding");
        self
    }

    fn invert_negatives(self) -> Self {
        unreachable!("wires run with the identity coding")
    }

    #[inline(never)]
    fn min_max(mut self, mut other: Self) -> (Self, Self) {
        RECORDING.with_borrow_mut(|recording| {
            for lane in 0..LANES {
                (self.0[lane], other.0[lane]) = recording.exchange(self.0[lane], other.0[lane]);
            }
        });
        (self, other)
    }

    #[inline(never)]
    fn flip(self, mask: usize) -> Self {
        Self::from_fn(|lane| model::flip(&self.0, mask, lane))
    }

    #[inline(never)]
    fn zip(self, other: Self, run: usize) -> (Self, Self) {
        [0, 1]
            .map(|part| {
                Self::from_fn(|lane| model::zip([&self.0, &other.0], BLOCK, run, part, lane))
            })
            .into()
    }

    #[inline(never)]
    fn unzip(self, other: Self) -> (Self, Self) {
        [0, 1]
            .map(|part| Self::from_fn(|lane| model::unzip([&self.0, &other.0], BLOCK, part, lane)))
            .into()
    }

    #[inline(never)]
    fn straddle(self, other: Self) -> Self {
        Self::from_fn(|lane| model::straddle([&self.0, &other.0], BLOCK, lane))
    }
}
