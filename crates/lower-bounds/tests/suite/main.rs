//! Tests of the `lower-bounds` crate against brute force.

mod shortest_word;
mod witnesses;
