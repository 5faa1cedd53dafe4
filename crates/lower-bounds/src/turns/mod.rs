//! A floor on the turns of any bounded language. `docs/turns.md` has the proofs.
//!
//! The language is given by its exponent vectors. A *pump* is a period with one coordinate that is
//! not zero, or with two, which are its [arc](arcs). If a PDA has `k` turns, each long word is a
//! short one plus pumps whose arcs do not cross, and of which at most `k` lie side by side.
//!
//! For `aⁱbʲcᵏ` with `j ≤ i + k`, take the words `a^N b^2N c^N`. The only pumps that can be both
//! repeated and taken out there are `(1,1,0)` and `(0,1,1)`. They are *free*. One is needed to raise
//! `i` and the other to raise `k`, and they lie side by side. So two turns are needed.
//!
//! `search` guesses such words, with the help of `shadow` and `needs`. `check` uses none of
//! these, and has the last word.

pub mod arcs;
mod check;
mod draw;
mod needs;
mod search;
mod shadow;

use grammar::{BigUint, LimitError, Limits};
pub use search::{Proven, TurnSearch};
use semilinear::formula::{Int, export, import};
use semilinear::{BigInt, SemilinearSet};
pub use shadow::{Escape, Pumps, Ratio};

/// In place of a number of turns: the language is not context-free.
pub const NO_PDA: u64 = u64::MAX;

/// Evidence that every PDA for a bounded language needs so many turns, or that it has no PDA.
///
/// It speaks of the words with the exponents `anchor + N·direction`, for all positive multiples `N`
/// of a *stride*. Each *form* is a linear function of the exponents that falls along the direction. So some pump
/// of those words must lower it, and the forms together force pumps that lie side by side or cross.
///
/// ```
/// use lower_bounds::TurnCertificate;
/// use lower_bounds::grammar::Limits;
/// use lower_bounds::semilinear::SemilinearSet;
///
/// let limits = Limits::default();
/// let multiples = |vector: [u8; 3]| {
///     SemilinearSet::point(vector.map(Into::into).into()).star(&(&limits).into())
/// };
/// // a^n b^(n+k) c^k needs two turns, and a^n b^n c^n has no PDA.
/// let set = multiples([1, 1, 0])?.sum(&multiples([0, 1, 1])?, &(&limits).into())?;
/// let certificate = TurnCertificate::find(&set, &limits)?.ok_or("none was found")?;
/// assert_eq!(certificate.turns(), Some(2));
/// assert!(certificate.holds_for(&set, &limits)?);
///
/// let none = TurnCertificate::find(&multiples([1, 1, 1])?, &limits)?.ok_or("none was found")?;
/// assert_eq!(none.turns(), None);
/// assert!(!none.holds_for(&set, &limits)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TurnCertificate {
    anchor: Vec<Int>,
    direction: Vec<Vec<Int>>,
    /// The words are in the language for all multiples of this.
    stride: Int,
    forms: Vec<Vec<Int>>,
    turns: u64,
}

impl TurnCertificate {
    /// The strongest certificate that a seeded search finds for the language with these exponent
    /// vectors, once it has been checked. The search can miss one.
    ///
    /// The set must have *all* vectors that spell a word of the language, or all leftmost ones.
    ///
    /// # Errors
    /// If the work passes a limit.
    pub fn find(set: &SemilinearSet, limits: &Limits) -> Result<Option<Self>, LimitError> {
        const DRAWS: usize = 200;
        limits.in_total(|| {
            let mut search = TurnSearch::new(&set.clone().into(), 0, limits)?;
            search.draw(DRAWS, NO_PDA, limits)?;
            Ok(search.into_proven().map(|proven| proven.certificate))
        })
    }

    /// A certificate with these parts, which is not checked yet.
    pub fn new(
        anchor: &[BigInt],
        direction: &[Vec<BigUint>],
        stride: &BigUint,
        forms: &[Vec<BigInt>],
        turns: Option<u64>,
    ) -> Self {
        let signed = |vector: &[BigInt]| vector.iter().cloned().map(Int::from).collect();
        TurnCertificate {
            anchor: signed(anchor),
            direction: direction.iter().map(|level| import(level)).collect(),
            stride: stride.into(),
            forms: forms.iter().map(|form| signed(form)).collect(),
            turns: turns.unwrap_or(NO_PDA),
        }
    }

    /// Whether this proves its [turns](Self::turns) for the language with these exponent vectors.
    ///
    /// # Errors
    /// If the work passes a limit.
    pub fn holds_for(&self, set: &SemilinearSet, limits: &Limits) -> Result<bool, LimitError> {
        limits.in_total(|| {
            let set = set.clone().into();
            check::holds(self, &set, &search::hulls(&set, limits)?, limits)
        })
    }

    /// The turns that some run of every PDA makes, or `None` if there is no PDA at all.
    pub fn turns(&self) -> Option<u64> {
        Some(self.turns).filter(|&turns| turns != NO_PDA)
    }

    /// The constant part of the exponents. It need not be a vector of the language.
    pub fn anchor(&self) -> Vec<BigInt> {
        self.anchor.iter().map(BigInt::from).collect()
    }

    /// The direction, as vectors `v₁, v₂, …` that stand for `v₁ + ε·v₂ + …` with a small `ε`.
    /// One vector is enough for most languages.
    pub fn direction(&self) -> Vec<Vec<BigUint>> {
        self.direction.iter().map(|level| export(level)).collect()
    }

    /// The least `N` for which the words are claimed to be in the language.
    pub fn stride(&self) -> BigUint {
        self.stride.magnitude()
    }

    /// The coefficients of each form.
    pub fn forms(&self) -> Vec<Vec<BigInt>> {
        self.forms.iter().map(|form| form.iter().map(BigInt::from).collect()).collect()
    }
}
