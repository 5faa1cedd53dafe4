//! Finite automata over one letter, from unary grammars and from finite-turn pushdown automata.

pub mod computations;
mod from_pda;
mod nfa;

pub use crate::from_pda::state_bound;
pub use crate::nfa::{NfaStateId, UnaryNfa, UnaryNfaBuilder};
