//! Why a construction gave no result.

use grammar::{Limit, LimitError};

/// Why a construction for bounded languages gave no result.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A construction on letters failed for a reason other than a limit.
    #[error(transparent)]
    Letters(letter_bounded::Error),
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

impl From<letter_bounded::Error> for Error {
    fn from(error: letter_bounded::Error) -> Self {
        match error {
            letter_bounded::Error::Limit(error) => Error::Limit(error),
            other => Error::Letters(other),
        }
    }
}
