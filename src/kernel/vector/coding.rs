//! One kernel per lane width serves every key type and both directions: keys are recoded, as they
//! are loaded, into lanes that the hardware sorts ascending, and back as they are stored.

use core::ops::BitXor;

use super::register::Register;
use crate::kernel::key::{Key, Kind};
use crate::kernel::recognise::descends;
use crate::network::Orientation;

/// The most lanes in any register.
pub(in crate::kernel) const MAX_LANES: usize = 64;

/// The integer of one width for which even the oldest instruction set has a comparison.
pub trait Lane: Copy + Eq + BitXor<Output = Self> + 'static {
    const MIN: Self;
    const MAX: Self;
    const SIGNED: bool;
    /// The xor masks that do nothing, swap signedness, reverse the order, and do both.
    const BIASES: [Self; 4];
    /// A window on this marks the lanes of a register that become padding.
    const PADDING: &[[Self; MAX_LANES]; 3];
}

macro_rules! lanes {
    ($($lane:ty),*) => {$(
        impl Lane for $lane {
            const MIN: Self = Self::MIN;
            const MAX: Self = Self::MAX;
            const PADDING: &[[Self; MAX_LANES]; 3] = &[[Self::MAX; MAX_LANES], [Self::MIN; MAX_LANES], [Self::MAX; MAX_LANES]];
            const SIGNED: bool = Self::MIN != 0;
            const BIASES: [Self; 4] = [0, 1 << (Self::BITS - 1), !0, !(1 << (Self::BITS - 1))];
        }
    )*};
}

lanes!(u8, i16, i32, i64);

/// A one-to-one map from keys to lanes that turns the wanted order into ascending order.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::kernel) struct Coding<L> {
    bias: L,
    float: bool,
}

impl<L: Lane> Coding<L> {
    pub(in crate::kernel) const IDENTITY: Self = Self {
        bias: L::BIASES[0],
        float: false,
    };

    pub(super) const fn of<K: Key<Lane = L>, D: Orientation>() -> Self {
        let other_signedness = matches!(K::KIND, Kind::Unsigned) == L::SIGNED;
        Self {
            bias: L::BIASES[other_signedness as usize + 2 * descends::<D>() as usize],
            float: matches!(K::KIND, Kind::Float),
        }
    }

    #[inline(always)]
    pub(super) fn is_float(self) -> bool {
        size_of::<L>() >= 4 && self.float
    }

    #[inline(always)]
    pub(super) fn bias(self) -> L {
        self.bias
    }

    /// The bits of the key that comes last.
    #[inline(always)]
    pub(super) fn last_key(self) -> L {
        let lane = L::MAX ^ self.bias;
        if self.is_float() && lane == L::MIN {
            L::BIASES[2]
        } else {
            lane
        }
    }
}

/// Turns the `count` lanes of `register` at its start, or else at its end, into padding, which
/// comes after every key. Equal lanes cannot be told apart, so a real key may equal it.
#[inline(always)]
pub(super) fn pad<V: Register>(register: V, count: usize, at_start: bool) -> V {
    let start = if at_start {
        MAX_LANES - count
    } else {
        2 * MAX_LANES + count - V::LANES
    };
    let window = &V::Lane::PADDING.as_flattened()[start..][..V::LANES];
    // SAFETY: the window has a register's lanes, and `register` proves the instructions.
    register
        .exchange(unsafe { V::load(window.as_ptr(), V::LANES) })
        .1
}
