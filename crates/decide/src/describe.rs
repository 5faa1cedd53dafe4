//! What can be said about one language.

use grammar::{Grammar, LimitError, Limits};
use pda::Language;
use word_bounded::{Boundedness, Bounds, Evidence, Exponents, boundedness};

use crate::{fraction, slices};

/// The facts about a language that [`describe`] finds.
#[derive(Clone, Debug)]
pub struct Description {
    empty: bool,
    finite: bool,
    unbounded: Option<Evidence>,
    bounds: Option<Bounds>,
    regular: Option<bool>,
    exponents: Option<Exponents>,
}

impl Description {
    /// Whether the language has no word.
    pub fn is_empty(&self) -> bool {
        self.empty
    }

    /// Whether it has finitely many words.
    pub fn is_finite(&self) -> bool {
        self.finite
    }

    /// Whether it lies within some `w1*…wm*`.
    pub fn is_bounded(&self) -> bool {
        self.unbounded.is_none()
    }

    /// Why it is not bounded; `None` if it is.
    pub fn evidence(&self) -> Option<&Evidence> {
        self.unbounded.as_ref()
    }

    /// Few words that bound it, unless it is unbounded or they are too long to list.
    pub fn bounds(&self) -> Option<&Bounds> {
        self.bounds.as_ref()
    }

    /// Whether it is regular. This is unknown for some unbounded languages, and past a limit.
    pub fn is_regular(&self) -> Option<bool> {
        self.regular
    }

    /// Its exponent vectors for those words, unless they are too many to work out quickly.
    pub fn exponents(&self) -> Option<&Exponents> {
        self.exponents.as_ref()
    }
}

/// Whether `language` is empty, finite, bounded and regular, and its words in set notation.
///
/// The first three take polynomial time. Regularity and the vectors are exponential at worst.
///
/// ```
/// use grammar::{Grammar, Limits};
///
/// let grammar: Grammar = "S -> a a S b | c".parse()?;
/// let description = decide::describe(&grammar.into(), &Limits::default())?;
/// assert_eq!(description.is_regular(), Some(false));
/// assert_eq!(description.exponents().ok_or("too many")?.to_string(), "{ a^(2n) c b^n : n ≥ 0 }");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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
