//! Building blocks for constructions: typed ids, work lists, and accounts against the limits.
//!
//! Using a grammar needs nothing from here; writing a new construction does.

mod budget;
mod id;
mod numbering;

pub use budget::Budget;
pub use id::Id;
pub use numbering::Numbering;
