//! What can go wrong.

/// The result of an operation of this crate.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// One of the bounds in [`Limits`](crate::Limits).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// The bound on work.
    Steps,
    /// The bound on linear sets held at once.
    Sets,
}

/// Why an operation gave no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The work needs more steps than the limit given here.
    #[error("computing with semilinear sets needs more than {0} steps")]
    TooManySteps(u64),
    /// The work needs more linear sets than the limit given here.
    #[error("computing with semilinear sets needs more than {0} linear sets")]
    TooManySets(u64),
    /// Two things that must have the same dimension do not.
    #[error("expected dimension {expected}, found dimension {found}")]
    DimensionMismatch {
        /// The dimension of the set.
        expected: usize,
        /// The dimension of the argument.
        found: usize,
    },
    /// A term names a coordinate that the equations do not have.
    #[error("there is no coordinate {0}")]
    NoSuchCoordinate(usize),
    /// An unknown is named that the equations do not have.
    #[error("there is no unknown {0}")]
    NoSuchUnknown(usize),
    /// A weight is zero.
    #[error("weights must be at least 1")]
    ZeroWeight,
}

impl Error {
    /// The limit that stopped the work, or `None` if the arguments were at fault.
    pub fn exceeded_limit(&self) -> Option<Limit> {
        match self {
            Self::TooManySteps(_) => Some(Limit::Steps),
            Self::TooManySets(_) => Some(Limit::Sets),
            _ => None,
        }
    }
}

pub(crate) fn check_dimension(expected: usize, found: usize) -> Result<()> {
    if expected == found { Ok(()) } else { Err(Error::DimensionMismatch { expected, found }) }
}
