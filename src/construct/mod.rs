//! Networks built by rule or found by search.
