//! What can be said about one language.

use grammar::{Grammar, LimitError, Limits};
use pda::Language;
use word_bounded::{Boundedness, Bounds, Evidence, Exponents, boundedness};

use crate::{fraction, slices};

/// The facts about a language that [`describe`] finds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Description {
    /// Whether it has no word.
    pub empty: bool,
    /// Whether it has finitely many words.
    pub finite: bool,
    /// Why it is not bounded; `None` if it is.
    pub unbounded: Option<Evidence>,
    /// Few words that bound it, unless it is unbounded or they are too long to list.
    pub bounds: Option<Bounds>,
    /// Whether it is regular. This is unknown for some unbounded languages, and past a limit.
    pub regular: Option<bool>,
    /// Its exponent vectors for `bounds`, unless they are too many to work out quickly.
    pub exponents: Option<Exponents>,
}

/// Whether `language` is empty, finite, bounded and regular, and its words in set notation.
///
/// # Errors
/// If the grammar of a PDA, or the verdict on boundedness, passes a limit. What else would pass
/// one is left unknown.
pub fn describe(language: &Language, limits: &Limits) -> Result<Description, LimitError> {
    let grammar = language.to_grammar(limits)?;
    let (empty, finite) = (grammar.is_empty(), grammar.is_finite());
    let mut description = Description {
        empty,
        finite,
        unbounded: None,
        bounds: None,
        regular: None,
        exponents: None,
    };
    match boundedness(&grammar, limits)? {
        Boundedness::Unbounded(evidence) => {
            description.unbounded = Some(*evidence);
            description.regular = is_regular(&grammar.simplified(limits)?, limits);
        }
        Boundedness::Bounded(bounded) => {
            let quick = fraction(limits, 4);
            let exponents = |bounds: &Bounds| {
                let exponents = bounds.leftmost_exponents(bounded.grammar(), &quick).ok()?;
                Some(exponents.simplified(&quick).unwrap_or(exponents))
            };
            description.bounds = bounded.bounds(limits).ok();
            description.regular = bounded.is_regular(limits).ok();
            description.exponents = description
                .bounds
                .as_ref()
                .filter(|b| b.words().len() <= MOST_WORDS)
                .and_then(exponents);
        }
    }
    Ok(description)
}

/// Set notation with more powers than this helps no reader.
const MOST_WORDS: usize = 40;

/// For an unbounded language. One that is regular has only regular slices.
fn is_regular(grammar: &Grammar, limits: &Limits) -> Option<bool> {
    if !grammar.is_self_embedding() {
        return Some(true);
    }
    let small = fraction(limits, 200);
    let regular = |bounds: &Bounds| bounds.leftmost_exponents(grammar, &small)?.is_regular(&small);
    slices::of(&[grammar], limits)
        .iter()
        .any(|bounds| regular(bounds) == Ok(false))
        .then_some(false)
}
