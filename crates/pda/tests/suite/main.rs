//! Tests of the `pda` crate against brute force.

mod conversions;
mod runs;
mod shrinking;
