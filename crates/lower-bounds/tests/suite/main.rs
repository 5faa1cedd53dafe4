//! Tests of the `lower-bounds` crate against brute force.

mod witnesses;
