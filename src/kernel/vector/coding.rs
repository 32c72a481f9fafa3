//! One kernel per lane width serves every key type: keys are recoded, as they are loaded, into
//! lanes that the hardware orders alike, and back as they are stored.

use super::lane::{Lane, MAX_LANES};
use super::register::Register;
use crate::kernel::key::{Key, Kind};
use crate::kernel::unroll::unroll_few;

/// A one-to-one map from keys to lanes that keeps their order.
///
/// It is a run-time value because a call on `T: Ord` compiles the signed and the unsigned path.
#[derive(Clone, Copy)]
pub(in crate::kernel) struct Coding<L> {
    bias: L,
    float: bool,
}

impl<L: Lane> Coding<L> {
    pub(in crate::kernel) const IDENTITY: Self = Self {
        bias: L::NO_BITS,
        float: false,
    };

    pub(super) const fn of<K: Key>() -> Self {
        let other_signedness = matches!(K::KIND, Kind::Unsigned) == L::SIGNED;
        Self {
            bias: if other_signedness {
                L::TOP_BIT
            } else {
                L::NO_BITS
            },
            float: matches!(K::KIND, Kind::Float),
        }
    }

    /// The bits of the key that comes last.
    #[inline(always)]
    pub(super) fn last_key(self) -> L {
        if L::DESCENDING && self.float {
            L::ALL_BITS
        } else {
            L::LAST.xor(self.bias)
        }
    }

    /// Recodes the first `count` of `registers` from keys to lanes, or back: the map undoes itself.
    #[inline(always)]
    pub(super) fn apply<V: Register<Lane = L>, const N: usize>(
        self,
        registers: &mut [V; N],
        count: usize,
    ) {
        if const { size_of::<L>() >= 4 } && self.float {
            unroll_few::<N>(
                count,
                #[inline(always)]
                |index| registers[index] = registers[index].invert_negatives(),
            );
        } else {
            // SAFETY: `registers` proves the instructions.
            let bias = unsafe { V::splat(self.bias) };
            unroll_few::<N>(
                count,
                #[inline(always)]
                |index| registers[index] = registers[index].xor(bias),
            );
        }
    }
}

/// Turns the `count` lanes of `register` at its start, or else at its end, into padding, which
/// comes after every key. Equal lanes cannot be told apart, so a real key may equal it.
#[inline(always)]
pub(super) fn pad<V: Register>(register: V, count: usize, at_start: bool) -> V {
    assert!(count <= V::LANES && V::LANES <= MAX_LANES);
    let start = if at_start {
        MAX_LANES - count
    } else {
        2 * MAX_LANES + count - V::LANES
    };
    // SAFETY: the window lies inside the three runs, and `register` proves the instructions.
    register
        .exchange(unsafe { V::load(V::Lane::PADDING.add(start), V::LANES) })
        .1
}
