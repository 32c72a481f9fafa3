//! The executor: runs a plan on registers of any instruction set.

use core::marker::PhantomData;

use super::plan::{MAX_REGISTERS, Plan, Step};
use super::register::Register;
use crate::kernel::unroll::{Passes, unroll};

pub(in crate::kernel) type Registers<V> = [V; MAX_REGISTERS];

/// A plan to run on `V`. Kernels use a constant one; the proofs also try wrong ones.
pub(in crate::kernel) trait Program<V> {
    fn run(&self, registers: &mut Registers<V>);
    /// The register that ends with the `index`th part of the output.
    fn output(&self, index: usize) -> usize;
}

/// A type that names a plan.
pub(super) trait Planned {
    const PLAN: Plan;
}

/// The plan of `P` as straight-line code.
pub(super) struct Unrolled<P>(pub PhantomData<P>);

impl<P: Planned> Unrolled<P> {
    /// A copy, so that the optimiser of the calling crate can read it.
    const PLAN: &'static Plan = &P::PLAN;
}

impl<P: Planned> Passes for Unrolled<P> {
    const PASSES: usize = P::PLAN.len;
}

impl<V: Register, P: Planned> Program<V> for Unrolled<P> {
    #[inline(always)]
    fn run(&self, registers: &mut Registers<V>) {
        unroll::<Self>(
            #[inline(always)]
            |index| step(registers, Self::PLAN.steps[index]),
        );
    }

    #[inline(always)]
    fn output(&self, index: usize) -> usize {
        Self::PLAN.outputs[index].into()
    }
}

#[inline(always)]
pub(in crate::kernel) fn step<V: Register>(registers: &mut Registers<V>, step: u32) {
    match Step::unpack(step) {
        Step::Exchange { min, max } => {
            let (min, max) = (min as usize, max as usize);
            (registers[min], registers[max]) = registers[min].exchange(registers[max]);
        }
        Step::Zip { low, high, run } => {
            let (low, high) = (low as usize, high as usize);
            (registers[low], registers[high]) = registers[low].zip(registers[high], run as usize);
        }
        Step::Flip { register, mask } => {
            registers[register as usize] = registers[register as usize].flip(mask as usize);
        }
    }
}
