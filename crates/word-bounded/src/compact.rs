//! The compact conversion for any bounded language.
//!
//! One language has many grammars, and they give PDAs of different turns and sizes. Up to three
//! are converted, and the best result wins: the grammar as written, one read off the exponent
//! vectors, and for a regular language one without self-embedding.

use std::cell::LazyCell;

use grammar::internal::Alike;
use grammar::{Grammar, Limit, LimitError, Limits};
use pda::{NormalPda, Pda};

use crate::{Bounded, Error, boundedness, floor, periodic};

/// The best PDA so far.
struct Best {
    /// The turns that may be spent; without it, fewer turns beat a smaller size.
    allowed: Option<u64>,
    found: Option<(NormalPda, u64)>,
    /// The fewest turns of a candidate that had too many.
    needed: Option<u64>,
    /// Why the first candidate that failed did.
    error: Option<Error>,
    limits: Limits,
}

/// `promised` is `m − 1`, where that is known. Returns the PDA, and whether the language is regular.
pub(crate) fn convert(
    bounded: &Bounded,
    source: Option<&Pda>,
    allowed: Option<u64>,
    promised: Option<u64>,
    limits: &Limits,
) -> Result<(NormalPda, Result<bool, LimitError>), Error> {
    let looks_regular = bounded.looks_regular(&periodic::components(bounded, limits)?);
    let alike = LazyCell::new(|| Alike::of(&bounded.grammar));
    let exponents = LazyCell::new(|| bounded.merged_exponents(&alike, limits));
    let regular =
        if looks_regular { Ok(true) } else { exponents.clone().and_then(|e| e.is_regular(limits)) };
    let allowed = allowed.or((regular == Ok(true)).then_some(0));
    if regular == Ok(true) && allowed == Some(0) {
        floor::check_without_turns(bounded, limits)?;
    }

    let mut best = Best { allowed, found: None, needed: None, error: None, limits: *limits };
    best.offer(|limits| linear(bounded, allowed, limits));
    if regular == Ok(true) && (!looks_regular || best.found.is_none()) {
        best.offer(|limits| {
            let grammar = exponents.clone()?.to_regular_grammar(limits)?;
            let grammar =
                grammar.ok_or_else(|| limits.exceeded(Limit::Steps, "the finite automaton"))?;
            any(&alike.spread(&grammar), allowed, limits)
        });
    }
    if !looks_regular
        && let Some(grammar) = exponents.as_ref().ok().and_then(|exponents| exponents.to_grammar())
    {
        best.offer(|limits| any(&alike.spread(&grammar), allowed, limits));
    }
    if best.found.is_none() && allowed.is_none() && promised.is_some() {
        // The fewest turns would take too many states, and the promise may leave room for more.
        best.offer(|limits| linear(bounded, promised, limits));
    }
    // A person's own PDA is often hard to beat.
    let most = best.found.as_ref().map(|found| found.1).or(promised);
    if let (Some(source), Some(most)) = (source, allowed.or(most)) {
        best.offer_within(most, |limits| Ok(source.to_normal(limits)?.shrunk(limits)));
    }
    let impossible = regular == Ok(false) && allowed == Some(0);
    match (best.found, best.error, best.needed) {
        (Some((pda, _)), ..) => Ok((pda, regular)),
        (None, Some(error), _) if !impossible => Err(error),
        (None, _, needed) => Err(Error::TooFewTurns {
            allowed: allowed.unwrap_or(0),
            needed: needed.unwrap_or(1),
            impossible,
        }),
    }
}

fn linear(bounded: &Bounded, turns: Option<u64>, limits: &Limits) -> Result<NormalPda, Error> {
    Ok(letter_bounded::compact(&periodic::linearized(bounded, limits)?, turns, limits)?)
}

/// For another grammar of the same language.
fn any(grammar: &Grammar, turns: Option<u64>, limits: &Limits) -> Result<NormalPda, Error> {
    match boundedness(grammar, limits)? {
        crate::Boundedness::Bounded(bounded) => linear(&bounded, turns, limits),
        crate::Boundedness::Unbounded(evidence) => Err(Error::NotBounded(evidence)),
    }
}

impl Best {
    fn offer(&mut self, build: impl FnOnce(&Limits) -> Result<NormalPda, Error>) {
        self.offer_within(self.allowed.unwrap_or(u64::MAX), build);
    }

    fn offer_within(
        &mut self,
        most_turns: u64,
        build: impl FnOnce(&Limits) -> Result<NormalPda, Error>,
    ) {
        // A candidate that is far larger than the best so far is given up early.
        let room = self.found.as_ref().map_or(u64::MAX, |(pda, _)| 8 * pda.size() + 10_000);
        let limits = self.limits.max_states(room.min(self.limits.get(Limit::States)));
        let measured = build(&limits).and_then(|pda| Ok((pda.turns(&self.limits)?.finite(), pda)));
        let cost = |(pda, turns): &(NormalPda, u64)| {
            (if self.allowed.is_some() { 0 } else { *turns }, pda.size(), *turns)
        };
        match measured {
            Ok((Some(turns), pda)) if turns <= most_turns => {
                self.found = self.found.take().into_iter().chain([(pda, turns)]).min_by_key(cost);
            }
            Ok((Some(needed), _))
            | Err(Error::Letters(letter_bounded::Error::TooFewTurns { needed })) => {
                self.needed = Some(self.needed.map_or(needed, |known| known.min(needed)));
            }
            Ok((None, _)) => {}
            Err(error) => _ = self.error.get_or_insert(error),
        }
    }
}
