//! From a grammar to a PDA with `m − 1` turns, by pumping a short tree (Section 3 of the paper).
//!
//! | Step | Paper | Here |
//! | --- | --- | --- |
//! | The letters that each variable pumps | Lemmas 1 and 2 | [`Borders`], [`Border`] |
//! | A tree is a short tree and pumps in the order of their borders | Lemmas 3 and 4 | [`Decomposition`] |
//! | The short trees and pumps of a grammar, and the words they make | the generating procedure | [`Procedure`] |
//! | The PDA that runs the procedure against its input | Lemma 5, Theorem 2 | [`Procedure::to_pda`] |
//!
//! Letters are given by their *place* in `a1, …, am`, counted from 0.
//!
//! ```
//! use grammar::{Grammar, Limits, Maximum};
//! use letter_bounded::pumping::{Borders, Procedure};
//!
//! let limits = Limits::default();
//! let grammar: Grammar = "S -> A B\nA -> a A b | a b\nB -> b B c | b c".parse()?;
//! let letters = grammar.terminals().encode(["a", "b", "c"]).ok_or("foreign letter")?;
//! let borders = Borders::new(grammar.to_cnf(&limits)?, &letters)?;
//! let procedure = Procedure::new(&borders, &limits)?;
//! assert_eq!(procedure.generate(6, &limits)?, [[1, 2, 1], [1, 3, 2], [2, 3, 1]]);
//! assert_eq!(procedure.to_pda(&limits)?.turns(&limits)?, Maximum::Finite(2));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod automaton;
mod borders;
mod decomposition;
mod minimal_trees;
mod procedure;
mod tree;

use grammar::{Grammar, Limits, TerminalId};
use pda::NormalPda;

#[doc(alias = "Lemma 2")]
pub use self::borders::Border;
#[doc(alias = "Lemma 1")]
pub use self::borders::Borders;
#[doc(alias("Lemma 3", "Lemma 4"))]
pub use self::decomposition::Decomposition;
pub use self::decomposition::DecompositionError;
pub use self::procedure::Procedure;
pub use self::tree::{Pump, Tree};
use crate::Error;

/// The Section 3 PDA of any grammar within `a1*…am*`, with at most `max(m, 1) − 1` turns on every
/// run (Corollary 3, and Corollary 2 for the grammar of a PDA).
///
/// The grammar is cleaned up and brought to Chomsky normal form first, as the bounds of Lemmas 3
/// and 4 need it. The result has `2^O(Symb)` states for fixed `m`, and at most `m` stack symbols.
///
/// # Errors
/// If the language is not within `a1*…am*`, or the result or the work passes a limit.
#[doc(alias("Corollary 2", "Corollary 3"))]
pub fn to_pda(
    grammar: &Grammar,
    letters: &[TerminalId],
    limits: &Limits,
) -> Result<NormalPda, Error> {
    limits.in_total(|| {
        let borders = Borders::of_any(grammar, letters, limits)?;
        Ok(Procedure::new(&borders, limits)?.to_pda(limits)?)
    })
}
