//! A network whose line count is a run-time value.

/// A network whose line count is a run-time value.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct AnyNetwork {}
