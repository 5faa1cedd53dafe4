//! Tests of the `formats` crate.

mod reading;
mod writing;
