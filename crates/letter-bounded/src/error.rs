//! Why a construction gave no result.

use grammar::{Limit, LimitError};

/// Why a construction for letter-bounded languages gave no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The letters are not distinct, or the language has a word outside `a1*…am*`.
    #[error("the language is not within a1*…am* for distinct letters a1, …, am")]
    NotLetterBounded,
    /// The construction needs more turns than it was allowed.
    #[error("the construction needs {needed} turns")]
    TooFewTurns {
        /// The fewest that it can do with.
        needed: u64,
    },
    /// The construction would outgrow a limit.
    #[error(transparent)]
    Limit(#[from] LimitError),
}

impl Error {
    /// The limit to raise, if one was reached.
    pub fn exceeded_limit(&self) -> Option<Limit> {
        match self {
            Error::Limit(error) => Some(error.limit()),
            _ => None,
        }
    }
}
