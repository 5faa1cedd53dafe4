//! Finite automata over one letter, from unary grammars and from finite-turn pushdown automata.

mod nfa;

pub use crate::nfa::{NfaStateId, UnaryNfa, UnaryNfaBuilder};
