//! Why a construction gave no result.

use grammar::{BigUint, Limit, LimitError, Word};

use crate::{Argument, Evidence};

/// Why a construction for bounded languages gave no result.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The language is not bounded.
    #[error("the language is not bounded: {0}")]
    NotBounded(Box<Evidence>),
    /// The language has this word, which is outside the given bounding words.
    #[error("the language has the word {0}, which is outside the given words")]
    OutsideBounds(Word),
    /// Turn reduction was not told how many turns suffice, and the input has no bound on them.
    #[error("turn reduction needs a bound on the turns of its input, and its runs have none")]
    UnboundedInputTurns,
    /// A word has no run with as few turns as was claimed.
    #[error(
        "the word {lost} would be lost: each of its runs has more turns than the {turns} claimed"
    )]
    #[non_exhaustive]
    WrongInputTurns {
        /// The claim.
        turns: u64,
        /// A shortest such word.
        lost: Word,
    },
    /// The result would have more turns than were allowed.
    #[error("{}", too_few_turns(*.allowed, *.needed, *.floor, .argument.as_deref()))]
    #[non_exhaustive]
    TooFewTurns {
        /// The turns allowed.
        allowed: u64,
        /// The fewest that the method reaches.
        needed: u64,
        /// Whether it is proven that no PDA can do with those allowed.
        impossible: bool,
        /// The turns that every PDA is proven to need.
        floor: u64,
        /// Why, where that takes more than not being regular.
        argument: Option<Box<Argument>>,
    },
    /// The language of a [`Set`](crate::Set) is proven to have no grammar and no PDA.
    #[error("the language is not context-free: no pumps can make up long words such as {}", .0.words())]
    NotContextFree(Box<Argument>),
    /// Neither a grammar for a [`Set`](crate::Set) was found, nor an argument that it has none.
    #[error(
        "whether the language is context-free is not known: no grammar was found, and no argument \
         that there is none{}",
        .limit.as_ref().map_or(String::new(), |limit| format!(", before {limit}").replace(" needs ", " needed "))
    )]
    #[non_exhaustive]
    ContextFreenessUnknown {
        /// The turns that a PDA would need.
        floor: u64,
        /// The limit that ended the search, if one did.
        limit: Option<LimitError>,
    },
    /// The PDA that was built has no bound on its turns. This is a fault in the method.
    #[error("the method built a PDA with no bound on its turns; please report this with the input")]
    UnboundedTurns,
    /// A lower bound shows, before anything is built, that the result cannot fit the limits.
    #[error("{limit}: by the length of the shortest word, every one has at least {states} states")]
    #[non_exhaustive]
    Floor {
        /// The lower bound.
        states: BigUint,
        /// The limit that it passes.
        limit: LimitError,
    },
    /// A construction on letters failed for a reason other than a limit.
    #[error(transparent)]
    Letters(letter_bounded::Error),
    /// The construction would outgrow a limit.
    #[error(transparent)]
    Limit(#[from] LimitError),
}

fn too_few_turns(allowed: u64, needed: u64, floor: u64, argument: Option<&Argument>) -> String {
    let reason = match argument {
        _ if floor <= allowed => String::new(),
        Some(argument) if floor > 1 => {
            format!("every PDA needs {floor} turns for long words such as {}; ", argument.words())
        }
        _ => "the language is not regular, so every PDA for it turns; ".to_owned(),
    };
    format!("{reason}the fewest turns that this method reaches is {needed}, not {allowed}")
}

impl Error {
    /// The limit to raise, if one was reached.
    pub fn exceeded_limit(&self) -> Option<Limit> {
        match self {
            Error::Limit(error) | Error::Floor { limit: error, .. } => Some(error.limit()),
            Error::ContextFreenessUnknown { limit, .. } => limit.as_ref().map(LimitError::limit),
            _ => None,
        }
    }
}

impl From<letter_bounded::Error> for Error {
    fn from(error: letter_bounded::Error) -> Self {
        match error {
            letter_bounded::Error::Limit(error) => Error::Limit(error),
            other => Error::Letters(other),
        }
    }
}
