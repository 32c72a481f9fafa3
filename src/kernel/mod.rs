//! From a network value to machine code.
