//! One language of a comparison, with all that has been worked out about it so far.

use std::borrow::Cow;
use std::sync::OnceLock;

use grammar::internal::Alike;
use grammar::support::Budget;
use grammar::{Grammar, Limit, LimitError, Limits, TerminalId};
use pda::NormalPda;
use semilinear::SemilinearSet;
use word_bounded::{Bounded, Bounds, Exponents, boundedness};

/// How much of the limits a procedure may use while others are still to be tried.
#[derive(Clone, Copy)]
pub(super) enum Effort {
    Quick,
    Full,
}

impl Effort {
    pub(super) fn of(self, limits: &Limits) -> Limits {
        match self {
            Effort::Quick => crate::fraction(limits, 50),
            Effort::Full => *limits,
        }
    }
}

type Lazy<T> = OnceLock<Result<T, LimitError>>;

fn force<T>(
    lazy: &Lazy<T>,
    compute: impl FnOnce() -> Result<T, LimitError>,
) -> Result<&T, LimitError> {
    lazy.get_or_init(compute).as_ref().map_err(Clone::clone)
}

#[derive(Clone, Debug)]
pub(super) struct Side {
    /// Trim.
    pub(super) grammar: Grammar,
    limits: Limits,
    self_embedding: OnceLock<bool>,
    /// The Parikh image for the first order of letters that was asked for.
    image: OnceLock<(Vec<TerminalId>, Result<SemilinearSet, LimitError>)>,
    alike: Lazy<Alike>,
    bounded: Lazy<Option<Bounded>>,
    bounds: Lazy<Option<Bounds>>,
    exponents: Lazy<Exponents>,
    automata: [Lazy<NormalPda>; 2],
}

impl Side {
    pub(super) fn new(grammar: Grammar, limits: &Limits) -> Self {
        let (self_embedding, image, alike, bounded, bounds, exponents, automata) =
            Default::default();
        Side {
            grammar,
            limits: *limits,
            self_embedding,
            image,
            alike,
            bounded,
            bounds,
            exponents,
            automata,
        }
    }

    pub(super) fn is_self_embedding(&self) -> bool {
        *self.self_embedding.get_or_init(|| self.grammar.is_self_embedding())
    }

    pub(super) fn parikh_image(
        &self,
        letters: &[TerminalId],
    ) -> Result<Cow<'_, SemilinearSet>, LimitError> {
        let compute = || {
            let vectors = letters.len().saturating_mul(self.grammar.var());
            Budget::new("the exponent vectors", &self.limits).check(Limit::Size, vectors)?;
            letter_bounded::parikh_image(&self.grammar, letters, &self.limits)
        };
        match self.image.get_or_init(|| (letters.to_vec(), compute())) {
            (order, image) if order == letters => {
                image.as_ref().map(Cow::Borrowed).map_err(Clone::clone)
            }
            _ => compute().map(Cow::Owned),
        }
    }

    pub(super) fn alike(&self) -> Result<&Alike, LimitError> {
        force(&self.alike, || Ok(Alike::of(&self.grammar.simplified(&self.limits)?)))
    }

    pub(super) fn bounded(&self) -> Result<Option<&Bounded>, LimitError> {
        force(&self.bounded, || Ok(boundedness(&self.grammar, &self.limits)?.bounded()))
            .map(Option::as_ref)
    }

    pub(super) fn bounds(&self) -> Result<Option<&Bounds>, LimitError> {
        let list = |bounded: &Bounded| bounded.working_bounds(&self.limits);
        force(&self.bounds, || self.bounded()?.map(list).transpose()).map(Option::as_ref)
    }

    /// `bounds` are its own.
    pub(super) fn exponents(&self, bounds: &Bounds) -> Result<&Exponents, LimitError> {
        force(&self.exponents, || bounds.leftmost_exponents(&self.grammar, &self.limits))
    }

    /// A PDA that never pushes. The grammar has no self-embedding.
    pub(super) fn automaton(&self, effort: Effort) -> Result<&NormalPda, LimitError> {
        if let Some(Ok(automaton)) =
            self.automata[Effort::Quick as usize].get().filter(|_| matches!(effort, Effort::Full))
        {
            return Ok(automaton);
        }
        let limits = effort.of(&self.limits);
        force(&self.automata[effort as usize], || {
            letter_bounded::compact(&self.grammar, None, &limits).map_err(|error| {
                limits.exceeded(
                    error.exceeded_limit().unwrap_or(Limit::States),
                    "the finite automaton",
                )
            })
        })
    }
}
