//! Pushdown automata: a general form, the paper's normal form, turns, runs, conversion to and
//! from grammars, and shrinking. Also finite automata, with their minimal DFA, and
//! regular expressions.
//!
//! ```
//! use pda::grammar::{Limits, Maximum};
//! use pda::{NormalPda, Pda, Simulator};
//!
//! let limits = Limits::default();
//! let grammar = "S -> a S b | ε".parse()?;
//! let textbook = Pda::from_grammar(&grammar);
//! assert_eq!(textbook.turns(&limits)?, Maximum::Unbounded);
//! assert_eq!(NormalPda::from_grammar(&grammar, &limits)?.turns(&limits)?, Maximum::Finite(1));
//!
//! let word = textbook.terminals().encode(["a", "b"]).ok_or("foreign symbol")?;
//! assert!(Simulator::new(&textbook, &limits)?.accepts(&word, &limits)?);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Vocabulary
//!
//! A [`Pda`] has *transitions*, which may read, pop and push strings; a [`NormalPda`] has
//! *moves*, which do one thing. The *size* of a PDA in normal form is states × stack symbols. A
//! *turn* is a move that lowers the stack when the last change of height raised it. The turns of
//! an automaton are the most on *any* accepting run; the paper asks only that *some* run of each
//! word keeps the bound.
//!
//! An id belongs to the automaton or builder that gave it out. Like an index out of bounds, an id
//! used with another one is a fault of the calling program and may panic.

mod binary_stack;
mod determinism;
mod direct;
mod finite;
mod from_grammar;
mod furthest;
mod general;
mod graph;
mod language;
mod machine;
mod normal;
mod normalize;
mod reach;
mod regex;
mod routes;
mod run;
mod shrink;
mod silent_loop;
mod text;
mod to_grammar;
mod triples;
mod turns;
mod useful;

// The crates whose types this one takes and returns, so that depending on it alone is enough.
pub use grammar;

#[doc(hidden)]
pub use crate::direct::DirectRunner;
pub use crate::finite::FiniteAutomaton;
pub use crate::general::{Acceptance, Pda, PdaBuilder, StackId, StateId, Transition};
pub use crate::language::Language;
pub use crate::normal::{Action, Move, NormalPda, NormalPdaBuilder};
pub use crate::regex::Regex;
#[doc(hidden)]
pub use crate::routes::route_tables;
pub use crate::run::{Configuration, Run, Simulator};
