//! What can be said about one language.

use grammar::{Grammar, LimitError, Limits, Shortfall, Trail};
use pda::Language;
use word_bounded::{Boundedness, Bounds, Evidence, Exponents, REGULARITY, WORDS, boundedness};

use crate::routes::{ONE_SLICE, SET_NOTATION, SIMPLER_SET, UNBOUNDED_REGULARITY};
use crate::slices;

/// The facts about a language that [`describe`] finds.
#[derive(Clone, Debug)]
pub struct Description {
    empty: bool,
    finite: bool,
    unbounded: Option<Evidence>,
    bounds: Option<Bounds>,
    regular: Option<bool>,
    exponents: Option<Exponents>,
    route: Option<&'static str>,
    shortfalls: Vec<Shortfall>,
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

    /// The name of the route that decided whether it is regular. Later releases may have others.
    pub fn route(&self) -> Option<&'static str> {
        self.route
    }

    /// What the limits left out.
    pub fn shortfalls(&self) -> &[Shortfall] {
        &self.shortfalls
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
    let (description, trail) = Trail::of(|| limits.in_total(|| facts(language, limits)));
    Ok(Description { shortfalls: trail.shortfalls(), ..description? })
}

fn facts(language: &Language, limits: &Limits) -> Result<Description, LimitError> {
    let grammar = language.to_grammar(limits)?;
    let (empty, finite) = (grammar.is_empty(), grammar.is_finite());
    let mut description = Description {
        empty,
        finite,
        unbounded: None,
        bounds: None,
        regular: None,
        exponents: None,
        route: None,
        shortfalls: Vec::new(),
    };
    match boundedness(&grammar, limits)? {
        Boundedness::Unbounded(evidence) => {
            description.unbounded = Some(*evidence);
            let clean = grammar.simplified(limits)?;
            let answer =
                UNBOUNDED_REGULARITY.first(limits, |run, limits| Ok(run(&clean, limits)))?;
            (description.regular, description.route) = answer.map(|a| (a.value, a.route)).unzip();
        }
        Boundedness::Bounded(bounded) => {
            let bounds = WORDS.attempt(limits, |limits| bounded.bounds(limits)).ok();
            (description.regular, description.route) =
                REGULARITY.attempt(limits, |l| bounded.regularity(l)).ok().unzip();
            let readable = bounds.as_ref().filter(|bounds| bounds.words().len() <= MOST_WORDS);
            description.exponents = readable.and_then(|b| exponents(b, bounded.grammar(), limits));
            description.bounds = bounds;
        }
    }
    Ok(description)
}

/// Set notation with more powers than this helps no reader.
const MOST_WORDS: usize = 40;

fn exponents(bounds: &Bounds, grammar: &Grammar, limits: &Limits) -> Option<Exponents> {
    let exponents = SET_NOTATION.attempt(limits, |l| bounds.leftmost_exponents(grammar, l)).ok()?;
    Some(SIMPLER_SET.attempt(limits, |limits| exponents.simplified(limits)).unwrap_or(exponents))
}

/// The function of a route for an unbounded language.
pub(crate) type Regularity = fn(&Grammar, &Limits) -> Option<bool>;

pub(crate) fn by_form(grammar: &Grammar, _: &Limits) -> Option<bool> {
    (!grammar.is_self_embedding()).then_some(true)
}

/// A regular language has only regular slices.
pub(crate) fn by_slices(grammar: &Grammar, limits: &Limits) -> Option<bool> {
    irregular_slice(grammar, limits).map(|_| false)
}

/// Words within which the language is not regular, if some are found.
pub(crate) fn irregular_slice(grammar: &Grammar, limits: &Limits) -> Option<Bounds> {
    let is_regular = |bounds: &Bounds| {
        ONE_SLICE.attempt(limits, |l| bounds.leftmost_vectors(grammar, l)?.is_regular(l))
    };
    slices::of(&[grammar], limits).into_iter().find(|b| is_regular(b) == Ok(false))
}
