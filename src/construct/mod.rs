//! Networks built by rule or found by search.

pub(crate) mod tables;
