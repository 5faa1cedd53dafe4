//! Tests of the `word-bounded` crate against brute force.

mod reduction;
