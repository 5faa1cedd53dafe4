//! Context-free subsets of `a1*…am*`, for distinct letters `a1, …, am`.

mod error;
mod order;
pub mod pumping;
pub mod turn_reduction;

pub use crate::error::Error;
pub use crate::order::{is_within, letter_order};
