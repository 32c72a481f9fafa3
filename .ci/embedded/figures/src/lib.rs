//! The calls whose costs docs/embedded.md lists.

#![no_std]

#[cfg(target_os = "none")]
mod cortex_m;
#[cfg(not(target_os = "none"))]
mod neon;

#[cfg(target_os = "none")]
pub use cortex_m::run_on_board;
#[cfg(not(target_os = "none"))]
pub use neon::run_on_board;
