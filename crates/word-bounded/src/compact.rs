//! The compact conversion for any bounded language.

use grammar::support::Budget;
use grammar::{Limit, LimitError, Limits, Maximum};
use pda::{NormalPda, Pda};

use crate::{Bounded, Error, periodic};

/// The PDA, and whether the language is regular.
pub(crate) struct Compact {
    pub(crate) pda: NormalPda,
    pub(crate) regular: Result<bool, LimitError>,
}

/// `allowed` is the number of turns that may be spent, and `promised` is `m − 1` where known.
pub(crate) fn convert(
    bounded: &Bounded,
    allowed: Option<u64>,
    promised: Option<u64>,
    limits: &Limits,
) -> Result<Compact, Error> {
    let periodic = periodic::components(bounded, limits)?;
    let looks_regular = bounded.looks_regular(&periodic);
    let as_written = |turns| -> Result<NormalPda, Error> {
        Ok(letter_bounded::compact(
            &periodic::linearized(bounded, &periodic, limits)?,
            turns,
            limits,
        )?)
    };
    let exponents = std::cell::LazyCell::new(|| bounded.quick_exponents(limits));
    let regular =
        if looks_regular { Ok(true) } else { exponents.clone().and_then(|e| e.is_regular(limits)) };
    let without_turns = || -> Result<Option<NormalPda>, Error> {
        let grammar = exponents.clone()?.to_regular_grammar(limits)?;
        Ok(grammar.map(|grammar| letter_bounded::compact(&grammar, None, limits)).transpose()?)
    };

    if regular != Ok(true) {
        let pda = match as_written(allowed) {
            Err(Error::Letters(letter_bounded::Error::TooFewTurns { needed })) => {
                let impossible = regular == Ok(false) && allowed == Some(0);
                return Err(Error::TooFewTurns {
                    allowed: allowed.unwrap_or(0),
                    needed,
                    impossible,
                });
            }
            // The fewest turns would take too many states; the promise leaves room for more.
            Err(Error::Limit(error)) if allowed.is_none() && promised.is_some() => {
                as_written(promised).map_err(|_| error)?
            }
            outcome => outcome?,
        };
        return Ok(Compact { pda, regular });
    }
    if allowed.unwrap_or(0) == 0 {
        check_floor(bounded, limits)?;
    }
    let written = (looks_regular || allowed > Some(0)).then(|| as_written(allowed));
    let pda = match written {
        Some(Ok(pda)) if looks_regular => pda,
        Some(Ok(pda)) => {
            without_turns().ok().flatten().filter(|flat| flat.size() <= pda.size()).unwrap_or(pda)
        }
        Some(Err(error)) if looks_regular => without_turns().ok().flatten().ok_or(error)?,
        _ => {
            without_turns()?.ok_or_else(|| limits.exceeded(Limit::Steps, "the finite automaton"))?
        }
    };
    Ok(Compact { pda, regular })
}

/// An automaton without turns never uses its stack, so it has more states than its shortest word
/// has letters.
fn check_floor(bounded: &Bounded, limits: &Limits) -> Result<(), Error> {
    let mut ropes = grammar::support::Ropes::new(bounded.grammar.terminals());
    let shortest =
        ropes.shortest_words(&bounded.grammar, &mut Budget::new("a shortest word", limits))?;
    let floor =
        shortest[bounded.grammar.start()].map(|rope| ropes.length(rope) + 1_u8).unwrap_or_default();
    let limit = limits.exceeded(Limit::States, "a PDA without turns");
    if floor > limits.get(Limit::States).into() {
        Err(Error::Floor { states: floor, limit })
    } else {
        Ok(())
    }
}

/// The source itself in normal form, where that is smaller than `built` and turns no more than
/// `built` does or is allowed to. A person's PDA is often hard to beat.
pub(crate) fn own_if_better(
    source: &Pda,
    built: &NormalPda,
    allowed: Option<u64>,
    limits: &Limits,
) -> Option<NormalPda> {
    let limits = limits
        .max_states(limits.get(Limit::States).min(8 * built.size() + 1000))
        .max_steps(limits.get(Limit::Steps) / 4);
    let own = source.to_normal(&limits).ok()?.shrunk(&limits);
    if own.size() >= built.size() {
        return None;
    }
    let most =
        allowed.map_or_else(|| built.turns(&limits).ok(), |turns| Some(Maximum::Finite(turns)))?;
    (own.turns(&limits).ok()? <= most).then_some(own)
}
