//! A comparator list as straight-line code over primitive keys.

use core::marker::PhantomData;
use core::mem::MaybeUninit;
use core::ops::Range;

use super::Exchange;
use crate::kernel::key::Key;
use crate::kernel::list::{Checked, ComparatorList};
use crate::kernel::recognise::descends;
use crate::kernel::unroll::unroll;
use crate::network::Orientation;

/// As many lines as a list can name.
const MAX_LINES: usize = 256;

/// The first and the last comparator on each line of `L`. A key is loaded at the one and stored at
/// the other, so that it takes up a register no longer than it must.
struct Lives<L>(PhantomData<L>);

impl<L: ComparatorList> Lives<L> {
    const UNUSED: (u16, u16) = (u16::MAX, u16::MAX);
    const SPANS: &'static [(u16, u16); MAX_LINES] = &{
        let mut spans = [Self::UNUSED; MAX_LINES];
        let mut end = 0;
        while end < 2 * L::PAIRS.len() {
            let (index, pair) = ((end / 2) as u16, L::PAIRS[end / 2]);
            let span = &mut spans[if end % 2 == 0 { pair.0 } else { pair.1 } as usize];
            *span = (if span.0 < index { span.0 } else { index }, index);
            end += 1;
        }
        spans
    };
}

/// Applies `L` to `input` and writes the `wanted` lines that have a comparator to `output`.
///
/// # Safety
///
/// Both point to `L::LINES` keys, either the same ones or apart.
#[inline(always)]
pub(in crate::kernel) unsafe fn apply<K: Key, D: Orientation, L: ComparatorList>(
    input: *const K,
    output: *mut K,
    wanted: Range<usize>,
) {
    let mut ranks = [const { MaybeUninit::<K::Rank>::uninit() }; MAX_LINES];
    unroll::<Checked<L>>(
        #[inline(always)]
        |index| {
            let (first, second) = L::PAIRS[index];
            let (first, second) = if const { descends::<D>() } {
                (second, first)
            } else {
                (first, second)
            };
            macro_rules! take {
                ($line:expr) => {{
                    let line = usize::from($line);
                    if usize::from(Lives::<L>::SPANS[line].0) == index {
                        // SAFETY: `Checked` found the line below `L::LINES`.
                        unsafe { input.add(line).read() }.rank()
                    } else {
                        // SAFETY: an earlier comparator on this line wrote the rank.
                        unsafe { ranks[line].assume_init() }
                    }
                }};
            }
            macro_rules! put {
                ($line:expr, $rank:expr) => {{
                    let line = usize::from($line);
                    if usize::from(Lives::<L>::SPANS[line].1) != index {
                        ranks[line] = MaybeUninit::new($rank);
                    } else if wanted.start <= line && line < wanted.end {
                        // SAFETY: `Checked` found the line below `L::LINES`.
                        unsafe { output.add(line).write(K::from_rank($rank)) }
                    }
                }};
            }
            let (a, b) = Exchange::min_max(take!(first), take!(second));
            put!(first, a);
            put!(second, b);
        },
    );
}
