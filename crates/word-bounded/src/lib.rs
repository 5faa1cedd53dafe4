//! Context-free subsets of `w1*…wm*`.

mod boundedness;
mod bounds;
mod compact;
mod convert;
mod error;
mod exponents;
mod listing;
mod periodic;
mod pumps;
pub mod reduction;
mod regular;
mod stratified;

pub use crate::boundedness::{Bounded, Boundedness, boundedness};
pub use crate::bounds::Bounds;
pub use crate::convert::{Conversion, Method, Options, convert};
pub use crate::error::Error;
pub use crate::exponents::Exponents;
pub use crate::pumps::{Evidence, Pump, Side};
