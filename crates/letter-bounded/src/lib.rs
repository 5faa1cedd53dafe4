//! Context-free subsets of `a1*…am*`, for distinct letters `a1, …, am`.

mod compact;
mod error;
mod order;
mod parikh;
pub mod pumping;
pub mod turn_reduction;

pub use crate::compact::compact;
pub use crate::error::Error;
pub use crate::order::{is_within, letter_order};
pub use crate::parikh::parikh_image;
