//! The compact conversion: from a letter-bounded grammar to a small PDA with few turns.
//!
//! 1. Each largest part of the grammar that has one letter is regular, and becomes an NFA
//!    ([`unary`]). What is left recurses linearly.
//! 2. Very long unary parts may be counted on the stack instead ([`plan`], [`stretch`]).
//! 3. Everything without self-embedding lives in the states; only the right sides of pumps wait
//!    on the stack ([`emit`]).
//!
//! A run turns once for each innermost self-embedding variable of its derivation. Each of these
//! has two letters, and neighbours share at most one, so there are at most `m − 1`.

mod emit;
mod plan;
mod stretch;
mod unary;

use grammar::{Grammar, Limit, LimitError, Limits, Maximum};
use pda::NormalPda;

use crate::Error;
use emit::Calls;
use plan::{Counting, Plan};
use unary::Parts;

/// A small PDA for `grammar`. Within `a1*…am*`, every accepting run has at most `m − 1` turns.
///
/// With `turns: None` it spends no more turns than the grammar's self-embedding needs; with
/// `Some(k)` it spends up to `k` where that makes it smaller. One turn brings `a^N` down to size
/// `6√N + 4`. Only the unary parts can make the result exponential in the grammar.
///
/// The letters need not be known. The construction also takes any other grammar in which each
/// pump repeats regular languages only, and so gives a PDA that never pushes for every grammar
/// without self-embedding.
///
/// ```
/// use grammar::{Limits, Maximum};
///
/// let limits = Limits::default();
/// let pda = letter_bounded::compact(&"S -> a S b | U\nU -> U U | b".parse()?, None, &limits)?;
/// assert_eq!(pda.turns(&limits)?, Maximum::Finite(1));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`Error::NotLetterBounded`] for a grammar that it does not take, [`Error::TooFewTurns`] if it
/// needs more than `turns`, or a limit.
pub fn compact(grammar: &Grammar, turns: Option<u64>, limits: &Limits) -> Result<NormalPda, Error> {
    let parts = Parts::of(&grammar.simplified(limits)?, limits)?;
    let needed = parts.turns().ok_or(Error::NotLetterBounded)?;
    let allowed = turns.unwrap_or(needed);
    if allowed < needed {
        return Err(Error::TooFewTurns { needed });
    }
    let mut best: Result<NormalPda, LimitError> = Err(limits.exceeded(Limit::States, emit::TASK));
    for counting in Counting::choices(&parts, needed, allowed) {
        // A candidate has to beat the best so far, which also stops a hopeless one early.
        let room = best.as_ref().map_or(u64::MAX, |best| best.size().saturating_mul(4) + 10_000);
        let tight = limits.max_states(room.min(limits.get(Limit::States)));
        let found = Plan::new(&parts, &counting, &tight).and_then(|plan| smallest(&plan, &tight));
        let within = |pda: &NormalPda| {
            !counting.adds_turns()
                || pda.turns(limits).is_ok_and(|turns| turns <= Maximum::Finite(allowed))
        };
        best = match (best, found) {
            (Ok(best), Ok(found)) if found.size() <= best.size() && within(&found) => Ok(found),
            (Err(_), Ok(found)) if within(&found) => Ok(found),
            (Err(_), Err(error)) => Err(error),
            (best, _) => best,
        };
    }
    Ok(best?)
}

/// The smaller of the two ways to remember what follows a call.
fn smallest(plan: &Plan, limits: &Limits) -> Result<NormalPda, LimitError> {
    let stacked = emit::pda(plan, Calls::OnStack, limits)?;
    let room = stacked.size().min(4 * stacked.states().len() as u64 + 10_000).max(100);
    let unfolded = (stacked.stack_symbols().len() > 2)
        .then(|| emit::pda(plan, Calls::InStates, &limits.max_states(room)).ok())
        .flatten();
    let stacked = stacked.shrunk(limits);
    let unfolded = unfolded.map(|pda| pda.shrunk(limits));
    Ok(unfolded.filter(|unfolded| unfolded.size() <= stacked.size()).unwrap_or(stacked))
}
