//! Context-free subsets of `w1*…wm*`.

mod error;

pub use crate::error::Error;
