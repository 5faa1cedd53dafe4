//! From `k` turns to `m − 1`, through an ultralinear grammar (Theorem 3 of the paper).
//!
//! The variable `[p,Z,q,i,ab]` generates the words of `a*…b*` that a
//! [balanced computation](unary_nfa::computations) from `p` to `q` reads with at most `i` turns.
//! Where `a = b` it is *unary*, and Lemma 8's NFA derives it with no stack. So only the variables
//! with two letters stand side by side, and at most `m − 1` of them fit.
//!
//! The proof is repaired in three places. A pair of letters may shrink without spending a turn;
//! the letters of the two halves of a computation may share at most one; and the grammar becomes
//! a PDA by [`NormalPda::from_grammar`], since the textbook PDA turns at every letter.
//!
//! ```
//! use grammar::{Limits, Maximum};
//! use letter_bounded::turn_reduction;
//! use pda::NormalPda;
//!
//! let limits = Limits::default();
//! let grammar = "S -> a S b | A A A\nA -> a A a | ε".parse()?;
//! let pda = NormalPda::from_grammar(&grammar, &limits)?;
//! assert_eq!(pda.turns(&limits)?, Maximum::Finite(3));
//!
//! let letters = pda.terminals().encode(["a", "b"]).ok_or("foreign letter")?;
//! let reduced = turn_reduction::to_pda(&pda, &letters, 3, &limits)?;
//! assert_eq!(reduced.turns(&limits)?, Maximum::Finite(1));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod productions;
mod proof;
mod spans;

use grammar::{BigUint, Grammar, Limits, TerminalId};
use pda::{NormalPda, NormalPdaBuilder};
use unary_nfa::computations::Computations;

#[doc(hidden)]
pub use self::proof::{NfaState, Proof};
use self::spans::Spans;
use crate::Error;

/// A PDA for the language of [`to_grammar`], with at most `max(m, 1) − 1` turns on every run. For
/// a `turns`-turn PDA within `a1*…am*`, that is its own language.
///
/// For fixed `turns`, size and time are polynomial; see [`size_bound`].
///
/// # Errors
/// If `letters` are not distinct symbols of `pda`, or the result or the work passes a limit.
#[doc(alias("Theorem 3", "Corollary 6"))]
pub fn to_pda(
    pda: &NormalPda,
    letters: &[TerminalId],
    turns: u64,
    limits: &Limits,
) -> Result<NormalPda, Error> {
    to_pda_showing(pda, letters, turns, limits, |_| {})
}

/// As [`to_pda`], and lets `show` see the grammar and its NFAs before they become a PDA.
///
/// # Errors
/// As for [`to_pda`].
#[doc(hidden)]
pub fn to_pda_showing(
    pda: &NormalPda,
    letters: &[TerminalId],
    turns: u64,
    limits: &Limits,
    show: impl FnOnce(&Proof),
) -> Result<NormalPda, Error> {
    limits.in_total(|| {
        let grammar = build(pda, letters, turns, limits, show)?;
        if grammar.is_empty() {
            let mut builder = NormalPdaBuilder::over(pda.terminals());
            let initial = builder.numbered_state();
            return Ok(builder.build(initial));
        }
        Ok(NormalPda::from_grammar(&grammar, limits)?)
    })
}

/// The grammar of the proof: it generates the words of `a1*…am*` that `pda` accepts on a run with
/// at most `turns` turns. Any PDA will do.
///
/// It is trim, its rank is at most `max(m − 1, 1)`, and for `m ≤ 1` it is right-linear. A variable
/// `u7` is a state of Lemma 8's NFA, and `(u7,…)` or `(…,u7)` is the paper's pair of such a state
/// and the variable that waits for it.
///
/// For fixed `turns` and `m`, the cost is polynomial in the PDA.
///
/// # Errors
/// If `letters` are not distinct symbols of `pda`, or the result or the work passes a limit.
#[doc(alias("Theorem 3", "Corollary 6"))]
pub fn to_grammar(
    pda: &NormalPda,
    letters: &[TerminalId],
    turns: u64,
    limits: &Limits,
) -> Result<Grammar, Error> {
    limits.in_total(|| build(pda, letters, turns, limits, |_| {}))
}

fn build(
    pda: &NormalPda,
    letters: &[TerminalId],
    turns: u64,
    limits: &Limits,
    show: impl FnOnce(&Proof),
) -> Result<Grammar, Error> {
    let computations = Computations::accepting(pda, limits)?;
    let spans = Spans::new(&computations, pda.terminals(), letters)?;
    let proof = productions::build(&computations, &spans, pda.terminals(), turns, limits)?;
    show(&proof);
    Ok(proof.grammar)
}

/// The expression in Theorem 3's bound `O(m⁶ n^(4⌊log₂ k⌋ + 8))`, for `m` letters and a PDA of
/// size `n` with `k` turns. Both `m` and `k` count as at least 1.
///
/// ```
/// assert_eq!(letter_bounded::turn_reduction::size_bound(2, 10, 1), 6_400_000_000_u64.into());
/// ```
#[doc(alias("Theorem 3", "Corollary 6"))]
pub fn size_bound(letters: usize, size: u64, turns: u64) -> BigUint {
    BigUint::from(letters.max(1)).pow(6) * BigUint::from(size).pow(4 * turns.max(1).ilog2() + 8)
}
