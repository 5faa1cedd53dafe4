//! Tests of the `letter-bounded` crate against brute force.

mod pumping;
mod turn_reduction;
