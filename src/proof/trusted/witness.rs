//! Arrays with a claim attached, and the networks that take one claim to another (entries 13 to 15).

use core::ops::Deref;

use super::{Cleaner, Merger, Sorter};
use crate::network::{
    Array, Ascending, Depth, Direction, Even, Fits, Orientation, Size, half_cleaner,
};

/// An array that is sorted in direction `D`. It can be read, but not changed.
///
/// Exactly: when the witness was made, each element was in order with the next by their [`Ord`].
/// That stays true, and makes the array sorted, as long as `Ord` is a total order that gives the
/// same answers later. An `Ord` that lies, or elements changed through a [`Cell`](core::cell::Cell),
/// can leave the array out of order, as they can a `BTreeSet`. Nothing in this crate then does
/// worse than return elements in a wrong order, and `unsafe` code must not rely on the witness.
///
/// ```
/// use sortwire::{Descending, Sorted, bsort, typenum::U2};
///
/// let checked = Sorted::new([1, 2, 2, 7]).unwrap();
/// let proved = bsort::<U2>().sorted([2, 7, 2, 1]);
/// assert_eq!(checked, proved);
/// assert_eq!(proved.binary_search(&7), Ok(3));
///
/// assert_eq!(Sorted::new([2, 1]), Err([2, 1]));
/// let down = Sorted::<_, Descending>::check([2, 1]).unwrap();
/// assert_eq!(down.reversed().into_inner(), [1, 2]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Sorted<A: Array, D: Orientation = Ascending> {
    array: A,
    order: D,
}

/// An array with a rotation that first rises and then falls. It can be read, but not changed.
///
/// Like [`Sorted`], it records what [`Ord`] said when the witness was made.
///
/// ```
/// use sortwire::Bitonic;
/// assert!(Bitonic::new([3, 1, 2, 5, 4]).is_ok());
/// assert_eq!(Bitonic::new([1, 3, 2, 4]), Err([1, 3, 2, 4]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Bitonic<A: Array> {
    array: A,
}

impl<A: Array<Item: Ord>> Sorted<A> {
    /// Checks that `array` is ascending.
    ///
    /// # Errors
    ///
    /// It is not, and is handed back.
    pub fn new(array: A) -> Result<Self, A> {
        Self::check(array)
    }
}

impl<A: Array, D: Orientation> Sorted<A, D> {
    /// Checks that `array` is sorted in direction `D`.
    ///
    /// # Errors
    ///
    /// It is not, and is handed back.
    pub fn check(array: A) -> Result<Self, A>
    where
        A::Item: Ord,
    {
        let in_order = array.as_ref().is_sorted_by(|a, b| match D::DIRECTION {
            Direction::Ascending => a.cmp(b).is_le(),
            Direction::Descending => a.cmp(b).is_ge(),
        });
        if in_order {
            Ok(sorted(array))
        } else {
            Err(array)
        }
    }

    /// The same elements from last to first.
    #[must_use]
    pub fn reversed(mut self) -> Sorted<A, D::Reversed> {
        self.array.as_mut().reverse();
        sorted(self.array)
    }

    /// Gives up the proof.
    #[must_use]
    pub fn into_inner(self) -> A {
        self.array
    }
}

impl<A: Array> Bitonic<A> {
    /// Checks that `array` is bitonic, in linear time.
    ///
    /// # Errors
    ///
    /// It is not, and is handed back.
    pub fn new(array: A) -> Result<Self, A>
    where
        A::Item: Ord,
    {
        if turns(array.as_ref()) <= 2 {
            Ok(Self { array })
        } else {
            Err(array)
        }
    }

    /// Runs the ascending [`half_cleaner`]. Both halves come out bitonic, and no element of the
    /// first is above any of the second: the paper's `bitonic_half_cleaner`.
    ///
    /// ```
    /// use sortwire::Bitonic;
    /// let hill = Bitonic::new([1, 5, 6, 4, 3, 2]).unwrap();
    /// let (low, high): (Bitonic<[u8; 3]>, _) = hill.half_clean();
    /// assert_eq!((*low, *high), ([1, 3, 2], [4, 5, 6]));
    /// ```
    #[must_use]
    pub fn half_clean<N: Even, H>(mut self) -> (Bitonic<H>, Bitonic<H>)
    where
        A: Fits<N, Item: Ord>,
        H: Fits<N::Half, Item = A::Item>,
    {
        half_cleaner::<N>(Direction::Ascending).apply(&mut self.array);
        let mut elements = self.array.into_elements();
        let (low, high) = (take(&mut elements), take(&mut elements));
        (Bitonic { array: low }, Bitonic { array: high })
    }

    /// Gives up the proof.
    #[must_use]
    pub fn into_inner(self) -> A {
        self.array
    }
}

/// What only rises, or only falls, is bitonic.
impl<A: Array, D: Orientation> From<Sorted<A, D>> for Bitonic<A> {
    fn from(Sorted { array, .. }: Sorted<A, D>) -> Self {
        Self { array }
    }
}

impl<N: Size, D: Depth, O: Orientation> Sorter<N, D, O> {
    /// Runs the network, as [`apply`](crate::Network::apply) does, and keeps the proof.
    #[doc(alias = "sorting_sorted")]
    #[must_use]
    pub fn sorted<A: Fits<N, Item: Ord>>(&self, mut values: A) -> Sorted<A, O> {
        self.network.apply(&mut values);
        sorted(values)
    }
}

impl<N: Size, D: Depth, O: Orientation> Cleaner<N, D, O> {
    /// Runs the network on a bitonic array, which sorts it.
    #[doc(alias = "sorted_half_cleaner_rec")]
    #[must_use]
    pub fn sorted<A: Fits<N, Item: Ord>>(&self, mut values: Bitonic<A>) -> Sorted<A, O> {
        self.network.apply(&mut values.array);
        sorted(values.array)
    }
}

impl<N: Size, D: Depth, O: Orientation> Merger<N, D, O> {
    /// Runs the network on two sorted halves, which sorts the whole. The caller names the kind
    /// of array that it wants back.
    #[doc(alias("sorted_rhalf_cleaner_rec", "sorted_nfun_batcher_merge_rec"))]
    #[must_use]
    pub fn merge<H, A>(&self, top: Sorted<H, O>, bottom: Sorted<H, O>) -> Sorted<A, O>
    where
        N: Even,
        H: Fits<N::Half, Item: Ord>,
        A: Fits<N, Item = H::Item>,
    {
        let (top, bottom) = (top.array.into_elements(), bottom.array.into_elements());
        let mut values: A = take(&mut top.chain(bottom));
        self.network.apply(&mut values);
        sorted(values)
    }
}

pub(super) fn sorted<A: Array, D: Orientation>(array: A) -> Sorted<A, D> {
    Sorted {
        array,
        order: D::UNIT,
    }
}

fn take<A: Array>(elements: &mut impl Iterator<Item = A::Item>) -> A {
    A::from_fn(|_| elements.next().expect("the types fix the lengths"))
}

/// How often a walk from the first value round to the first again turns between rising and falling.
fn turns<T: Ord>(values: &[T]) -> usize {
    let next = values.iter().cycle().skip(1);
    let steps = values.iter().zip(next).map(|(a, b)| a.cmp(b));
    let mut slopes = steps.filter(|step| step.is_ne());
    let mut last = slopes.next();
    slopes
        .filter(|&slope| last.replace(slope) != Some(slope))
        .count()
}

macro_rules! read_access {
    ($Witness:ident $(, $D:ident)?) => {
        impl<A: Array $(, $D: Orientation)?> Deref for $Witness<A $(, $D)?> {
            type Target = A;

            fn deref(&self) -> &A {
                &self.array
            }
        }

        impl<A: Array $(, $D: Orientation)?> AsRef<[A::Item]> for $Witness<A $(, $D)?> {
            fn as_ref(&self) -> &[A::Item] {
                self.array.as_ref()
            }
        }
    };
}
read_access!(Sorted, D);
read_access!(Bitonic);
