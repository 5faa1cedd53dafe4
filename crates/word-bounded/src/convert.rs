//! The main job: from any description of a bounded language to a PDA with few turns.

use grammar::{Limits, Maximum};
use pda::{Language, NormalPda};

use crate::{Bounded, Boundedness, Bounds, Error, boundedness, compact, floor, reduction};

/// How to build the PDA.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// [The compact conversion](letter_bounded::compact): small, and without turns whenever the
    /// language is regular.
    #[default]
    Compact,
    /// The paper's Section 3 (Theorems 2 and 8), exactly as built there.
    Pumping,
    /// The paper's Section 4 (Theorems 3 and 9), exactly as built there. The input must be a
    /// finite-turn PDA or an ultralinear grammar.
    TurnReduction,
}

/// The choices of [`convert`].
#[derive(Clone, Debug, Default)]
pub struct Options {
    method: Method,
    bounds: Option<Bounds>,
    input_turns: Option<u64>,
    turns: Option<u64>,
    binary_stack: bool,
}

impl Options {
    /// Chooses the construction.
    #[must_use]
    pub fn method(self, method: Method) -> Self {
        Options { method, ..self }
    }

    /// Gives the bounding words, which are then checked and not searched for.
    #[must_use]
    pub fn bounds(self, bounds: Bounds) -> Self {
        Options { bounds: Some(bounds), ..self }
    }

    /// Tells [`Method::TurnReduction`] that each word has *some* run with at most this many turns.
    /// The claim is checked. The other methods have no use for it, and ignore it.
    #[must_use]
    pub fn input_turns(self, turns: u64) -> Self {
        Options { input_turns: Some(turns), ..self }
    }

    /// Allows at most this many turns. [`Method::Compact`] spends them to get a smaller PDA.
    #[must_use]
    pub fn turns(self, turns: u64) -> Self {
        Options { turns: Some(turns), ..self }
    }

    /// Asks for [two stack symbols](NormalPda::with_binary_stack).
    #[must_use]
    pub fn binary_stack(self, binary_stack: bool) -> Self {
        Options { binary_stack, ..self }
    }
}

/// The result of [`convert`].
#[derive(Clone, Debug)]
pub struct Conversion {
    pda: NormalPda,
    bounds: Option<Bounds>,
    turns: u64,
    regular: Option<bool>,
}

impl Conversion {
    /// The PDA.
    pub fn pda(&self) -> &NormalPda {
        &self.pda
    }

    /// The PDA alone.
    pub fn into_pda(self) -> NormalPda {
        self.pda
    }

    /// The bounding words, or `None` if they are too long to list.
    pub fn bounds(&self) -> Option<&Bounds> {
        self.bounds.as_ref()
    }

    /// The most turns on any accepting run, measured on the result.
    pub fn turns(&self) -> u64 {
        self.turns
    }

    /// Whether the language is regular, or `None` if deciding that passed a limit.
    pub fn is_regular(&self) -> Option<bool> {
        self.regular
    }

    /// Whether no PDA can do with fewer turns: there are none, or there is one and the language
    /// is not regular.
    pub fn has_least_turns(&self) -> bool {
        self.turns == 0 || (self.turns == 1 && self.regular == Some(false))
    }
}

/// A PDA in normal form for a bounded language. For `m` bounding words, every accepting run has
/// at most `m − 1` turns, unless [`Options::turns`] allows more.
///
/// The result can be exponential in the input, and for some inputs must be.
///
/// ```
/// use grammar::{Grammar, Limits};
/// use word_bounded::{Options, convert};
///
/// let grammar: Grammar = "S -> a S b | ε".parse()?;
/// let conversion = convert(&grammar.into(), &Options::default(), &Limits::default())?;
/// assert_eq!((conversion.turns(), conversion.pda().size()), (1, 8));
/// assert!(conversion.has_least_turns());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the language is not bounded, something that `options` claims or asks for does not hold, or
/// a construction passes a limit.
pub fn convert(
    language: &Language,
    options: &Options,
    limits: &Limits,
) -> Result<Conversion, Error> {
    let grammar = language.to_grammar(limits)?;
    if let Some(bounds) = &options.bounds
        && let Some(word) = bounds.word_outside(&grammar, limits)?
    {
        return Err(Error::OutsideBounds(word));
    }
    let bounded = match boundedness(&grammar, limits)? {
        Boundedness::Bounded(bounded) => bounded,
        Boundedness::Unbounded(evidence) => return Err(Error::NotBounded(evidence)),
    };
    let bounds = match &options.bounds {
        Some(given) => Ok(given.over(grammar.terminals())),
        None => bounded.bounds(limits),
    };
    let has_one_word = bounds.as_ref().is_ok_and(|bounds| bounds.words().len() <= 1);
    if options.method != Method::Compact && has_one_word {
        floor::check_without_turns(&bounded, limits)?;
    }
    let (mut pda, regular) = match options.method {
        Method::Compact => {
            let promised =
                bounds.as_ref().ok().map(|bounds| bounds.words().len().saturating_sub(1) as u64);
            let source = if let Language::Pda(source) = language { Some(source) } else { None };
            compact::convert(&bounded, source, options.turns, promised, limits)?
        }
        Method::Pumping => {
            let bounds = bounds.clone()?;
            let pda = reduction::by_pumping(&grammar, &spelt(&bounds, language), limits)?;
            (pda, bounded.is_regular(limits))
        }
        Method::TurnReduction => {
            let pda =
                reduce_turns(language, &bounded, &bounds.clone()?, options.input_turns, limits)?;
            (pda, bounded.is_regular(limits))
        }
    };
    if options.binary_stack {
        pda = pda.with_binary_stack(limits)?;
    }
    let turns = pda.turns(limits)?.finite().ok_or(Error::UnboundedTurns)?;
    if let Some(allowed) = options.turns.filter(|&allowed| allowed < turns) {
        return Err(Error::TooFewTurns {
            allowed,
            needed: turns,
            impossible: allowed == 0 && regular == Ok(false),
        });
    }
    Ok(Conversion { pda, bounds: bounds.ok(), turns, regular: regular.ok() })
}

/// The bounding words that the language can use: those with no letter foreign to it.
fn spelt(bounds: &Bounds, language: &Language) -> Vec<Vec<grammar::TerminalId>> {
    let own = |word: &&Vec<grammar::TerminalId>| {
        word.iter().all(|a| a.index() < language.terminals().len())
    };
    bounds.words().iter().filter(own).cloned().collect()
}

fn reduce_turns(
    language: &Language,
    bounded: &Bounded,
    bounds: &Bounds,
    claimed: Option<u64>,
    limits: &Limits,
) -> Result<NormalPda, Error> {
    let source = match language {
        // Clean-up puts letters back for their variables, which makes many grammars ultralinear.
        Language::Grammar(_) => NormalPda::from_grammar(bounded.grammar(), limits)?,
        _ => language.to_normal_pda(limits)?,
    };
    let words = spelt(bounds, language);
    let turns = match (source.turns(limits)?, claimed) {
        (Maximum::Finite(measured), _) if claimed.is_none_or(|claimed| claimed >= measured) => {
            return reduction::by_turn_reduction(&source, &words, measured, limits);
        }
        (_, Some(claimed)) => claimed,
        (_, None) => return Err(Error::UnboundedInputTurns),
    };
    let pda = reduction::by_turn_reduction(&source, &words, turns, limits)?;
    let kept = bounds.leftmost_exponents(&pda.to_grammar(limits)?, limits)?;
    match bounds
        .leftmost_exponents(&bounded.grammar, limits)?
        .shortest_word_outside(&kept, limits)?
    {
        Some(lost) => Err(Error::WrongInputTurns { turns, lost }),
        None => Ok(pda),
    }
}
