//! Why there is no witness or certificate.

use grammar::{Limit, LimitError};

/// Why there is no witness or certificate.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The family has no member with this parameter.
    #[error("{parameter} must be from {least} to {most} in this family, but is {value}")]
    #[non_exhaustive]
    OutOfRange {
        /// `"n"` or `"m"`.
        parameter: &'static str,
        /// What was asked for.
        value: u32,
        /// The least value allowed.
        least: u32,
        /// The greatest value allowed.
        most: u32,
    },
    /// The member would outgrow a limit.
    #[error(transparent)]
    Limit(#[from] LimitError),
}

impl Error {
    /// The limit to raise, if one was reached.
    pub fn exceeded_limit(&self) -> Option<Limit> {
        match self {
            Error::Limit(error) => Some(error.limit()),
            Error::OutOfRange { .. } => None,
        }
    }
}
