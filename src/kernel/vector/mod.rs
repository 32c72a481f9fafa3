//! Networks in vector registers: a `const` planner, one executor, a thin file per instruction set.

pub(super) mod array;
pub(super) mod batch;
mod blocks;
pub(super) mod coding;
mod dispatch;
pub(super) mod execute;
pub(super) mod isa;
mod lane;
mod layout;
mod phases;
pub(super) mod plan;
mod planner;
pub(super) mod register;
pub(super) mod slice;
pub(super) mod tuning;

pub(super) use batch::BATCH_LINES;
pub(super) use dispatch::{run, sort_each, sort_slice};
pub(super) use lane::Lane;
pub(super) use tuning::pays;

/// The array of the numbers below `$count`, as a constant.
macro_rules! iota {
    ($lane:ty, $count:literal) => {
        const {
            let mut numbers = [0 as $lane; $count];
            let mut index = 0;
            while index < $count {
                numbers[index] = index as $lane;
                index += 1;
            }
            numbers
        }
    };
}
use iota;
