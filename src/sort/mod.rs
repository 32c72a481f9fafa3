//! The everyday functions: each picks a network and a back end.
