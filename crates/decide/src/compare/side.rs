//! One language of a comparison, with all that has been worked out about it so far.

use std::borrow::Cow;
use std::sync::OnceLock;

use grammar::internal::Alike;
use grammar::support::Budget;
use grammar::{Grammar, Limit, LimitError, Limits, TerminalId};
use pda::{Language, NormalPda, Pda};
use semilinear::Factored;
use support::routes::apart;
use word_bounded::{Bounded, Bounds, Vectors, boundedness};

use crate::routes::QUICK;

/// Whether a route has a small share or a large one. A failure under the first is not kept for
/// the second.
#[derive(Clone, Copy)]
pub(crate) enum Effort {
    Quick,
    Full,
}

type Image = (Vec<TerminalId>, Result<Factored, LimitError>);
type Lazy<T> = OnceLock<Result<T, LimitError>>;

#[derive(Clone, Debug)]
pub(super) struct Side {
    /// Trim.
    pub(super) grammar: Grammar,
    /// The automaton that the grammar was made from.
    pda: Option<Pda>,
    /// The limits of a side that many comparisons share.
    own_limits: Option<Limits>,
    known: Known,
}

#[derive(Clone, Debug, Default)]
struct Known {
    self_embedding: OnceLock<bool>,
    /// For each effort, the Parikh image for the first order of letters that was asked for.
    images: [OnceLock<Image>; 2],
    alike: Lazy<Alike>,
    bounded: Lazy<Option<Bounded>>,
    bounds: Lazy<Option<Bounds>>,
    exponents: Lazy<Vectors>,
    automata: [Lazy<NormalPda>; 2],
    normal_grammar: Lazy<Option<Grammar>>,
}

impl Side {
    /// A side of one comparison, which pays for what it asks.
    pub(super) fn new(grammar: Grammar) -> Self {
        Side { grammar, pda: None, own_limits: None, known: Known::default() }
    }

    pub(super) fn of(language: &Language, limits: &Limits) -> Result<Self, LimitError> {
        let side = Side::new(grammar_of(language, limits)?);
        Ok(match language {
            Language::Pda(pda) => Side { pda: Some(pda.clone()), ..side },
            _ => side,
        })
    }

    /// As a side of many comparisons, which has a budget of its own for each thing that they ask.
    pub(super) fn shared(self, limits: &Limits) -> Self {
        Side { own_limits: Some(*limits), ..self }
    }

    fn work<T>(&self, effort: Effort, limits: &Limits, compute: impl FnOnce(&Limits) -> T) -> T {
        match &self.own_limits {
            Some(own) => apart(own, || match effort {
                Effort::Quick => QUICK.run(own, compute),
                Effort::Full => compute(own),
            }),
            None => compute(limits),
        }
    }

    fn force<'a, T>(
        &self,
        lazy: &'a Lazy<T>,
        limits: &Limits,
        compute: impl FnOnce(&Limits) -> Result<T, LimitError>,
    ) -> Result<&'a T, LimitError> {
        lazy.get_or_init(|| self.work(Effort::Full, limits, compute)).as_ref().map_err(Clone::clone)
    }

    pub(super) fn is_self_embedding(&self) -> bool {
        *self.known.self_embedding.get_or_init(|| self.grammar.is_self_embedding())
    }

    /// For a PDA that is not in normal form, the grammar of its normal form.
    pub(super) fn normal_grammar(&self, limits: &Limits) -> Result<Option<&Grammar>, LimitError> {
        let compute = |limits: &Limits| {
            let pda = self.pda.as_ref().filter(|pda| pda.as_normal().is_none());
            pda.map(|pda| grammar_of(&pda.to_normal(limits)?.into(), limits)).transpose()
        };
        self.force(&self.known.normal_grammar, limits, compute).map(Option::as_ref)
    }

    pub(super) fn parikh_image(
        &self,
        letters: &[TerminalId],
        effort: Effort,
        limits: &Limits,
    ) -> Result<Cow<'_, Factored>, LimitError> {
        let compute = |limits: &Limits| {
            let vectors = letters.len().saturating_mul(self.grammar.var());
            Budget::new("the exponent vectors", limits).check(Limit::Size, vectors)?;
            letter_bounded::parikh_factors(&self.grammar, letters, limits)
        };
        let solve = || (letters.to_vec(), self.work(effort, limits, compute));
        match self.known.images[effort as usize].get_or_init(solve) {
            (order, image) if order == letters => {
                image.as_ref().map(Cow::Borrowed).map_err(Clone::clone)
            }
            _ => solve().1.map(Cow::Owned),
        }
    }

    pub(super) fn alike(&self, limits: &Limits) -> Result<&Alike, LimitError> {
        self.force(&self.known.alike, limits, |l| Alike::of(&self.grammar.simplified(l)?, l))
    }

    pub(super) fn bounded(&self, limits: &Limits) -> Result<Option<&Bounded>, LimitError> {
        let decide = |limits: &Limits| Ok(boundedness(&self.grammar, limits)?.bounded());
        self.force(&self.known.bounded, limits, decide).map(Option::as_ref)
    }

    pub(super) fn bounds(&self, limits: &Limits) -> Result<Option<&Bounds>, LimitError> {
        let list =
            |l: &Limits| self.bounded(l)?.map(|bounded| bounded.working_bounds(l)).transpose();
        self.force(&self.known.bounds, limits, list).map(Option::as_ref)
    }

    /// `bounds` are its own.
    pub(super) fn exponents(
        &self,
        bounds: &Bounds,
        limits: &Limits,
    ) -> Result<&Vectors, LimitError> {
        self.force(&self.known.exponents, limits, |l| bounds.leftmost_vectors(&self.grammar, l))
    }

    /// A PDA that never pushes. The grammar has no self-embedding.
    pub(super) fn automaton(
        &self,
        effort: Effort,
        limits: &Limits,
    ) -> Result<&NormalPda, LimitError> {
        let build = |limits: &Limits| {
            letter_bounded::compact(&self.grammar, None, limits).map_err(|error| {
                let limit = error.exceeded_limit().unwrap_or(Limit::States);
                limits.exceeded(limit, "the finite automaton")
            })
        };
        let of = |effort| {
            self.known.automata[effort as usize].get_or_init(|| self.work(effort, limits, build))
        };
        let quick = of(Effort::Quick);
        if quick.is_ok() { quick } else { of(effort) }.as_ref().map_err(Clone::clone)
    }
}

fn grammar_of(language: &Language, limits: &Limits) -> Result<Grammar, LimitError> {
    match language {
        Language::Grammar(grammar) => Ok(grammar.trimmed().into_owned()),
        // Triples abound in unit rules and copies.
        _ => language.to_grammar(limits)?.simplified(limits),
    }
}
