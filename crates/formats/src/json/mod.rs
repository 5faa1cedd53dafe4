//! Grammars and PDAs as JSON.

mod read;
mod value;
mod write;

pub(crate) use self::read::read;
pub use self::write::to_json;
pub(crate) use self::write::{write, write_automaton};

/// The version that is written, and the latest that is read.
const VERSION: u64 = 1;
