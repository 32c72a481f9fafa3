//! Certificates, witnesses and the verifier: the only place that mints a proof.

#[cfg(feature = "alloc")]
mod verify;

#[cfg(feature = "alloc")]
pub use verify::{
    Counterexample, IdleComparators, Limit, Progress, Property, PropertyError, Verdict, Verifier,
};
