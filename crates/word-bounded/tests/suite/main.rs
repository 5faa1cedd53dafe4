//! Tests of the `word-bounded` crate against brute force.

mod boundedness;
mod conversion;
mod explanation;
mod fewest;
mod halting;
mod literal_marking;
mod reduction;
mod routes;
mod sets;
mod sizes;
