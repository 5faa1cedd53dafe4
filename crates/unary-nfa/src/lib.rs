//! Finite automata over one letter, from unary grammars and from finite-turn pushdown automata.
//!
//! ```
//! use unary_nfa::UnaryNfa;
//! use unary_nfa::grammar::{BigUint, Limits};
//! use unary_nfa::pda::NormalPda;
//!
//! let limits = Limits::default();
//! let grammar = "S -> A A\nA -> a A a a | a".parse()?;
//! let two_turns = NormalPda::from_grammar(&grammar, &limits)?;
//! let nfa = UnaryNfa::from_pda(&two_turns, 2, &limits)?;
//!
//! let googol = BigUint::from(10_u8).pow(100);
//! assert!(!nfa.accepts_length(&googol, &limits)?);
//! assert!(nfa.accepts_length(&(googol + 1_u8), &limits)?);
//! assert_eq!(nfa.to_minimal_dfa(&limits)?.period(), 3);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A word over one letter is its length, and every context-free set of such words is regular.
//! [`UnaryNfa::from_pda`] and [`UnaryNfa::from_computations`] are Lemmas 7 and 8 of A. Malcher and
//! G. Pighizzini, "Descriptional Complexity of Bounded Context-Free Languages", arXiv:0905.1045:
//! for a fixed number of turns, the NFA is only polynomially larger than the PDA. The module
//! [`computations`] has the grammar behind them.
//!
//! A [`UnaryNfa`] displays as text. Given a name for its letter, it becomes [a finite
//! automaton](UnaryNfa::to_automaton) to draw, [a grammar](UnaryNfa::to_grammar) or [a
//! PDA](UnaryNfa::to_pda).

pub mod computations;
#[doc(hidden)]
pub mod copy;
mod dfa;
mod from_grammar;
mod from_lengths;
mod from_pda;
mod language;
mod nfa;
mod progressions;
mod routes;
mod simplify;
mod with_letter;

// The crates whose types this one takes and returns, so that depending on it alone is enough.
pub use {grammar, pda, semilinear};

pub use crate::dfa::UnaryDfa;
#[doc(hidden)]
pub use crate::from_grammar::lengths;
#[doc(alias("Corollary 4", "Corollary 5"))]
pub use crate::from_pda::state_bound;
pub use crate::nfa::{NfaStateId, UnaryNfa, UnaryNfaBuilder};
#[doc(hidden)]
pub use crate::routes::route_tables;
