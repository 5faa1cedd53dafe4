//! Tests of the `word-bounded` crate against brute force.

mod literal_marking;
mod reduction;
