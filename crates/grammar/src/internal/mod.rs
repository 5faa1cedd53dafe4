//! What the other crates of this workspace share with this one. It is not part of the public API,
//! and may change in any release.

mod alike;
mod refine;
mod rope;
mod sets;
mod subsets;

pub use alike::Alike;
pub use refine::refine;
pub use rope::{Rope, Ropes, least_period, primitive_root};
pub use semilinear::components::{component_numbers, components};
pub use sets::{letter_counts, on_sets};
pub use subsets::Subsets;

pub use crate::text::notation;
