//! Why a text is no network, and why a network has no text.

use alloc::string::{String, ToString};
use core::fmt;

use super::decode::position;

/// A cause, at a byte offset of the decoded text.
#[derive(Debug)]
pub(super) struct Fault {
    offset: usize,
    cause: String,
}

impl Fault {
    pub(super) fn new(offset: usize, cause: impl fmt::Display) -> Self {
        let cause = cause.to_string();
        Self { offset, cause }
    }

    #[inline]
    pub(super) fn located_in(self, text: &str) -> ReadError {
        let (line, column) = position(text, self.offset);
        ReadError {
            line,
            column,
            cause: self.cause,
        }
    }
}

/// Where and why a text is no network.
///
/// ```
/// let error = sortwire::text::Reader::new().read("[(0,1)]\n[(2,2)]").unwrap_err();
/// assert_eq!((error.line(), error.column()), (2, 3));
/// assert_eq!(error.to_string(), "line 2, column 3: a comparator joins line 2 to itself");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ReadError {
    line: usize,
    column: usize,
    cause: String,
}

impl ReadError {
    /// The line of the text, from 1. A fault of the whole text is at line 1, column 1.
    #[must_use]
    #[inline]
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column, in characters from 1.
    #[must_use]
    #[inline]
    pub fn column(&self) -> usize {
        self.column
    }
}

impl fmt::Display for ReadError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "line {}, column {}: {}",
            self.line, self.column, self.cause
        )
    }
}

impl core::error::Error for ReadError {}

/// A network is not written, because its text would not read back or compile.
///
/// ```
/// let wide = sortwire::AnyNetwork::from_comparators(100_000, [(0, 1)])?;
/// let error = sortwire::text::to_list(&wide).unwrap_err();
/// assert_eq!(error.to_string(), "100000 lines are more than a file may hold: the limit is 65536");
/// # Ok::<(), sortwire::NetworkError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct WriteError {
    cause: String,
}

impl WriteError {
    pub(super) fn new(cause: impl fmt::Display) -> Self {
        let cause = cause.to_string();
        Self { cause }
    }

    #[inline]
    pub(super) fn check(count: usize, things: &str, limit: usize, form: &str) -> Result<(), Self> {
        if count <= limit {
            return Ok(());
        }
        Err(Self::new(format_args!(
            "{count} {things} are more than {form} may hold: the limit is {limit}"
        )))
    }
}

impl fmt::Display for WriteError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.cause)
    }
}

impl core::error::Error for WriteError {}
