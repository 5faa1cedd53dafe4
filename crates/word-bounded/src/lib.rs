//! Context-free subsets of `w1*…wm*`.

mod error;
pub mod reduction;

pub use crate::error::Error;
