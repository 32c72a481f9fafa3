//! What the reader assumed or found doubtful.

use core::fmt;

use super::Base;

/// Something that the reader assumed or found doubtful. Show it to whoever gave the text.
///
/// ```
/// use sortwire::text::{Base, Note, Reader};
///
/// let reading = Reader::new().read("[1:2][2:3][1:2]")?;
/// assert_eq!(reading.notes(), [Note::BaseAssumed(Base::One)]);
/// assert_eq!(
///     reading.notes()[0].to_string(),
///     "no comparator uses line 0: assumed that the numbering starts at 1",
/// );
/// # Ok::<(), sortwire::text::ReadError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Note {
    /// No comparator uses line 0, and nothing says where the numbering starts.
    BaseAssumed(Base),
    /// A first row of two numbers matches the rest as its line and comparator counts, and was
    /// not read as a comparator.
    CountsAssumed,
    /// A short row with a number in it stands right above rows of numbers. It was skipped as a
    /// title, but may be a damaged comparator.
    TitleAssumed,
    /// Bracketed groups look like layers, but one uses a line twice. The comparators keep their
    /// order, each in the earliest layer possible.
    Repacked,
    /// The text speaks of another line count than the network has.
    #[non_exhaustive]
    LinesDiffer {
        /// What a title or a comment says.
        stated: usize,
        /// What the network has.
        found: usize,
    },
    /// The text speaks of another comparator count than the network has.
    #[non_exhaustive]
    ComparatorsDiffer {
        /// What a title or a comment says.
        stated: usize,
        /// What the network has.
        found: usize,
    },
    /// The JSON field `D` gives more layers than the comparators need.
    #[non_exhaustive]
    DepthDiffers {
        /// What `D` says.
        stated: usize,
        /// What the network has.
        found: usize,
    },
}

impl fmt::Display for Note {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::BaseAssumed(base) => write!(
                f,
                "no comparator uses line 0: assumed that the numbering starts at {}",
                base.first_line()
            ),
            Self::CountsAssumed => f.write_str(
                "assumed that the first row gives the line and comparator counts, not a comparator",
            ),
            Self::TitleAssumed => f.write_str(
                "assumed that the row above the numbers is a title, not a damaged comparator",
            ),
            Self::Repacked => f.write_str(
                "a bracketed group uses a line twice, so the groups are not layers: \
                 kept the order of the comparators and packed them anew",
            ),
            Self::LinesDiffer { stated, found } => write!(
                f,
                "the heading speaks of {stated} lines, but the network read has {found}"
            ),
            Self::ComparatorsDiffer { stated, found } => write!(
                f,
                "the heading speaks of {stated} comparators, but the network read has {found}"
            ),
            Self::DepthDiffers { stated, found } => write!(
                f,
                "\"D\" gives {stated} layers, but the comparators were packed into {found}"
            ),
        }
    }
}
