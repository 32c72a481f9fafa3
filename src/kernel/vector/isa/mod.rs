//! The instruction sets.

#[cfg(simd_x86)]
mod avx2;
#[cfg(simd_x86)]
mod avx512;
#[cfg(simd_neon)]
mod neon;
mod pieces;
#[cfg(simd_x86)]
mod sse2;

#[cfg(simd_neon)]
pub(in crate::kernel) use neon::Neon;
#[cfg(simd_x86)]
pub(in crate::kernel) use {avx2::Avx2, avx512::Avx512, sse2::Sse2};

use super::iota;
use super::lane::Lane;
use super::register::Register;

/// The registers of one instruction set. One that lacks a width names its widest instead.
pub(in crate::kernel) trait Isa {
    /// Bytes in the widest register.
    const WIDEST: usize;
    /// The first `BYTES` of a 128-bit register.
    type Block<L: Lane, const BYTES: usize>: Register<Lane = L>;
    type TwoBlocks<L: Lane>: Register<Lane = L>;
    type FourBlocks<L: Lane>: Register<Lane = L>;

    /// See [`Register::enter`].
    ///
    /// # Safety
    ///
    /// The processor has this instruction set.
    unsafe fn enter<A, B, C>(a: A, b: B, c: C, kernel: impl FnOnce(A, B, C));
}
