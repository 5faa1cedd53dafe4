//! Tests of the `formats` crate.

mod writing;
