//! The comparator on integers, with the choice taken away from the optimiser.
//!
//! LLVM turns `min`, `max` and even masks into branches when it thinks that faster, so the choice
//! is made in inline assembly, one file per architecture.

#[cfg_attr(target_arch = "x86_64", path = "x86_64.rs")]
#[cfg_attr(target_arch = "aarch64", path = "aarch64.rs")]
#[cfg_attr(
    not(any(target_arch = "x86_64", target_arch = "aarch64")),
    path = "portable.rs"
)]
mod arch;

/// An integer that can be ordered without a branch.
pub trait Exchange: Copy {
    /// The smaller, then the larger.
    fn min_max(a: Self, b: Self) -> (Self, Self);
}
