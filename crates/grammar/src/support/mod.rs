//! Building blocks for constructions, shared by the crates built on this one.
//!
//! Using a grammar needs nothing from here; writing a new construction does.

mod budget;
mod components;
mod id;
mod numbering;
mod refine;
mod rope;
mod sets;
mod subsets;

pub use budget::Budget;
pub use components::components;
pub use id::Id;
pub use numbering::Numbering;
pub use refine::refine;

pub use crate::text::notation;
pub use rope::{Rope, Ropes, least_period, primitive_root};
pub use sets::{letter_counts, on_sets};
pub use subsets::Subsets;
