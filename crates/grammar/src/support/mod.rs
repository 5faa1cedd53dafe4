//! Building blocks for constructions, shared by the crates built on this one.
//!
//! Using a grammar needs nothing from here; writing a new construction does.

mod budget;
mod components;
mod id;
mod numbering;
mod refine;
mod rope;

pub use budget::Budget;
pub use components::components;
pub use id::Id;
pub use numbering::Numbering;
pub use refine::refine;
pub use rope::{Rope, Ropes, primitive_root};

pub use crate::text::notation;
