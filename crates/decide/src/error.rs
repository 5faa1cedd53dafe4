//! Why a word got no verdict.

use grammar::{Limit, LimitError, WordError};

/// Why a word got no verdict.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The text is not a word.
    #[error(transparent)]
    Word(WordError),
    /// The word could not be read from its source.
    #[error(transparent)]
    Io(#[from] std::io::Error),
    /// The work would outgrow a limit.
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

impl From<WordError> for Error {
    fn from(error: WordError) -> Self {
        match error {
            WordError::Limit(error) => Error::Limit(error),
            other => Error::Word(other),
        }
    }
}
