//! The two directions, as values and as types.

/// Which way a network orders its lines.
///
/// ```
/// use sortwire::Direction;
/// assert_eq!(Direction::Ascending.reversed(), Direction::Descending);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Direction {
    /// Line 0 gets the minimum.
    #[default]
    Ascending,
    /// Line 0 gets the maximum.
    Descending,
}

impl Direction {
    /// The other direction.
    #[must_use]
    pub const fn reversed(self) -> Self {
        match self {
            Self::Ascending => Self::Descending,
            Self::Descending => Self::Ascending,
        }
    }
}

/// [`Direction::Ascending`] as a type.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Ascending;

/// [`Direction::Descending`] as a type.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Descending;

mod sealed {
    pub trait Sealed {}
    impl Sealed for super::Ascending {}
    impl Sealed for super::Descending {}
}

/// A direction known to the compiler: [`Ascending`] or [`Descending`].
///
/// ```
/// use sortwire::{Descending, Direction, Orientation};
/// assert_eq!(Descending::DIRECTION, Direction::Descending);
/// ```
pub trait Orientation: sealed::Sealed + Copy + Default + core::fmt::Debug + 'static {
    /// The direction as a value.
    const DIRECTION: Direction;
}

impl Orientation for Ascending {
    const DIRECTION: Direction = Direction::Ascending;
}

impl Orientation for Descending {
    const DIRECTION: Direction = Direction::Descending;
}
