//! Comparing two languages.
//!
//! There are two directions: the words that only the first has, and those that only the second
//! has. Each goes down the [table of routes](crate::routes::COMPARISON): first the [`exact`]
//! procedures, and then by turns the [`search`], which can only refute, and the [`proofs`].

mod alike;
mod automaton;
pub(crate) mod exact;
mod pair;
pub(crate) mod proofs;
pub(crate) mod search;
mod sets;
mod side;
mod telling;

use std::borrow::Cow;

use grammar::{LimitError, Limits};
use pda::Language;

use crate::given::View;
use crate::{Comparison, Given};
pub(crate) use pair::Direction;
use pair::Pair;
pub(crate) use sets::with_a_set;
pub(crate) use side::Effort;
use side::Side;

const GOALS: [&str; 2] = ["words only in the first", "words only in the second"];

/// How two languages relate, with shortest words that tell them apart. Terminals are matched by name.
///
/// The relation is exact if a side is bounded, if neither has self-embedding, or if they are the
/// same after clean-up and renaming. Otherwise the question is undecidable in general. A
/// [proof](Comparison::proofs) or a counterexample is sought, and the relation may be
/// [`Different`](crate::Relation::Different) or [`Undecided`](crate::Relation::Undecided).
///
/// The cost is exponential at worst, but depends on the digits of the numbers, not on their size.
///
/// ```
/// use decide::{Relation, compare};
/// use grammar::{Grammar, Limits};
///
/// let first: Grammar = "S -> a S b | ε".parse()?;
/// let second: Grammar = "S -> a a S b b | ε".parse()?;
/// let comparison = compare(&first.into(), &second.into(), &Limits::default())?;
/// assert_eq!(comparison.relation(), Relation::Superset);
/// assert_eq!(comparison.only_in_first().map(ToString::to_string).as_deref(), Some("ab"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If an exact answer exists but every procedure for it passes a limit, and no difference is found.
pub fn compare(
    first: &Language,
    second: &Language,
    limits: &Limits,
) -> Result<Comparison, LimitError> {
    limits.in_total(|| against(&Side::of(first, limits)?, second, limits))
}

/// A language that many others are compared with. What is worked out about it is kept, and
/// shared between threads.
#[derive(Clone, Debug)]
pub struct Reference {
    given: Given,
    /// Unless it is a set that shows no grammar.
    side: Option<Side>,
}

impl Reference {
    /// Prepares `language`. What is later worked out about it alone keeps to these `limits`, and
    /// is not charged to the comparison that happens to need it first.
    ///
    /// This costs only [`Language::to_grammar`] and a clean-up; the rest is done when first needed.
    ///
    /// # Errors
    /// If the grammar of a PDA passes a limit.
    pub fn new(language: &Language, limits: &Limits) -> Result<Self, LimitError> {
        Reference::of(language.clone().into(), limits)
    }

    /// As [`new`](Self::new), for a language that may be a set.
    ///
    /// # Errors
    /// As for that.
    pub fn of(given: Given, limits: &Limits) -> Result<Self, LimitError> {
        let side = match given.view() {
            View::Language(language) => {
                Some(limits.in_total(|| Side::of(&language, limits))?.shared(limits))
            }
            View::Vectors(..) => None,
        };
        Ok(Reference { given, side })
    }

    /// The language that was prepared.
    pub fn given(&self) -> &Given {
        &self.given
    }

    /// As [`compare`], with the reference first.
    ///
    /// # Errors
    /// As for [`compare`].
    pub fn compare(&self, other: &Language, limits: &Limits) -> Result<Comparison, LimitError> {
        self.compare_view(View::Language(Cow::Borrowed(other)), limits)
    }

    /// As [`Given::compare`], with the reference first.
    ///
    /// # Errors
    /// As for [`compare`].
    pub fn compare_given(&self, other: &Given, limits: &Limits) -> Result<Comparison, LimitError> {
        self.compare_view(other.view(), limits)
    }

    fn compare_view(&self, other: View, limits: &Limits) -> Result<Comparison, LimitError> {
        limits.in_total(|| match (&self.side, other) {
            (Some(side), View::Language(other)) => against(side, &other, limits),
            (_, other) => with_a_set(&[self.given.view(), other], limits),
        })
    }
}

fn against(first: &Side, second: &Language, limits: &Limits) -> Result<Comparison, LimitError> {
    let mut second = Side::of(second, limits)?;
    second.grammar = second.grammar.over(first.grammar.terminals());
    Pair::new([first, &second]).compare(limits)
}
