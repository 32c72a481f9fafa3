//! A plan: a network as steps on whole registers. All plans are made once, when the library builds.

use super::phases::in_phases;
use super::planner;

/// The most registers that a plan uses.
pub(in crate::kernel) const MAX_REGISTERS: usize = 32;
/// The most lines that a plan has.
pub(in crate::kernel) const MAX_LINES: usize = 1 << MAX_EXPONENT;
pub(super) const MAX_EXPONENT: usize = 8;
const MAX_STEPS: usize = 832;

/// One operation of [`Register`](super::register::Register), on registers by number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::kernel) enum Step {
    Exchange { min: u8, max: u8 },
    Zip { low: u8, high: u8, run: u8 },
    Flip { register: u8, mask: u8 },
}

impl Step {
    pub(in crate::kernel) const fn pack(self) -> u32 {
        u32::from_le_bytes(match self {
            Self::Exchange { min, max } => [0, min, max, 0],
            Self::Zip { low, high, run } => [1, low, high, run],
            Self::Flip { register, mask } => [2, register, 0, mask],
        })
    }

    #[inline(always)]
    pub(in crate::kernel) const fn unpack(bits: u32) -> Self {
        let (first, second, argument) = ((bits >> 8) as u8, (bits >> 16) as u8, (bits >> 24) as u8);
        match bits as u8 {
            0 => Self::Exchange {
                min: first,
                max: second,
            },
            1 => Self::Zip {
                low: first,
                high: second,
                run: argument,
            },
            _ => Self::Flip {
                register: first,
                mask: argument,
            },
        }
    }
}

/// Which network a plan runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::kernel) enum Routine {
    /// `bsort`, with the smallest known network for the runs that fit across the registers.
    /// Any key may start in any lane.
    Sort,
    /// `half_cleaner_rec`, with line `i` starting in lane `i`.
    Clean,
}

/// The registers that a plan runs on. Each count is a power of two.
#[derive(Clone, Copy, Debug)]
pub(in crate::kernel) struct Shape {
    /// Lanes in a 128-bit block, inside which shuffles are cheapest.
    pub block: usize,
    pub lanes: usize,
    pub registers: usize,
}

impl Shape {
    /// Whether the plan leaves no machine register spare: x86 has 16 of them, and AVX-512 has 32.
    const fn spills(self) -> bool {
        cfg!(simd_x86) && self.registers >= if self.lanes == 4 * self.block { 32 } else { 16 }
    }

    /// Sixteen fit every instruction set. Eight lanes in four blocks are AVX-512's 64-bit keys,
    /// which need all of its 32 registers to reach [`MAX_LINES`].
    pub(in crate::kernel) const fn most_registers(self) -> usize {
        if self.lanes == 8 && self.block == 2 {
            MAX_REGISTERS
        } else if self.lanes <= MAX_LINES / 16 {
            16
        } else {
            MAX_LINES / self.lanes
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(in crate::kernel) struct Plan {
    /// Packed, because the compiler checks a constant array of integers far faster than one of enums.
    pub steps: [u32; MAX_STEPS],
    pub len: usize,
    /// The registers in the order of the output; each ends with its lanes in order.
    pub outputs: [u8; MAX_REGISTERS],
}

impl Plan {
    pub(super) const EMPTY: Self = Self {
        steps: [0; MAX_STEPS],
        len: 0,
        outputs: [0; MAX_REGISTERS],
    };

    /// The plan for `shape`, or an empty one for a shape that no kernel has: the compiler also
    /// evaluates the constants of branches that it then drops.
    pub(in crate::kernel) const fn of(routine: Routine, shape: Shape) -> &'static Self {
        if shape.block < 2 || shape.registers < 2 || shape.registers > shape.most_registers() {
            return &Self::EMPTY;
        }
        let blocks = (shape.lanes / shape.block).ilog2() as usize;
        let (block, registers) = (
            shape.block.ilog2() as usize - 1,
            shape.registers.ilog2() as usize - 1,
        );
        if blocks >= BLOCK_COUNTS {
            return &Self::EMPTY;
        }
        &PLANS[blocks][block][registers][routine as usize]
    }

    pub(super) const fn push(&mut self, step: Step) {
        self.steps[self.len] = step.pack();
        self.len += 1;
    }
}

/// Registers have one, two or four blocks.
const BLOCK_COUNTS: usize = if cfg!(simd_x86) { 3 } else { 1 };

/// A `static` is evaluated with the library; a `const` would be evaluated again in every user's
/// crate. Only constants read it, so it never reaches a binary.
static PLANS: [[[[Plan; 2]; 5]; 4]; BLOCK_COUNTS] = {
    let mut plans = [[[[Plan::EMPTY; 2]; 5]; 4]; BLOCK_COUNTS];
    let mut index = 0;
    while index < BLOCK_COUNTS * 20 {
        let (blocks, block, registers) = (index / 20, index / 5 % 4, index % 5);
        let shape = Shape {
            block: 2 << block,
            lanes: 2 << (block + blocks),
            registers: 2 << registers,
        };
        if shape.registers <= shape.most_registers() {
            let mut both = [planner::sort(shape), planner::clean(shape)];
            if shape.spills() {
                both = [
                    in_phases(&both[0], shape.registers),
                    in_phases(&both[1], shape.registers),
                ];
            }
            plans[blocks][block][registers] = both;
        }
        index += 1;
    }
    plans
};
