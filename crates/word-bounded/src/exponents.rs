//! A bounded language as its set of exponent vectors.

use grammar::internal::on_sets;
use grammar::{BigUint, LimitError, Limits, Word};
use semilinear::SemilinearSet;

use crate::Bounds;

/// The language of all `w1^k1…wm^km` with `(k1, …, km)` in a semilinear set.
///
/// It prints as a person would write it, such as `{ a^(n+k) b^(k+p) c^(p+n) : n, k, p ≥ 1 }`.
#[derive(Clone, Debug)]
pub struct Exponents {
    bounds: Bounds,
    set: SemilinearSet,
}

impl Exponents {
    pub(crate) fn new(bounds: Bounds, set: SemilinearSet) -> Self {
        Exponents { bounds, set }
    }

    /// The words.
    pub fn bounds(&self) -> &Bounds {
        &self.bounds
    }

    /// The vectors. A word that can be cut in several ways has one for each if they come from
    /// [`Bounds::exponents`], and may have fewer otherwise.
    pub fn set(&self) -> &SemilinearSet {
        &self.set
    }

    /// Whether `vector` is in the set.
    ///
    /// # Errors
    /// If the work passes a limit.
    ///
    /// # Panics
    /// If it does not have one number for each word.
    #[doc(hidden)]
    pub fn contains(&self, vector: &[BigUint], limits: &Limits) -> Result<bool, LimitError> {
        on_sets("testing the word's exponents", limits, |limits| self.set.contains(vector, limits))
    }

    /// A shortest word whose vector is in this set and not in `other`, or `None` if there is
    /// none. Both must have been computed in the same way from the same bounds.
    ///
    /// # Errors
    /// If the work passes a limit.
    ///
    /// # Panics
    /// If the bounds have different numbers of words.
    #[doc(hidden)]
    pub fn shortest_word_outside(
        &self,
        other: &Exponents,
        limits: &Limits,
    ) -> Result<Option<Word>, LimitError> {
        let lengths: Vec<u64> = self.bounds.words().iter().map(|word| word.len() as u64).collect();
        let least = on_sets("comparing exponent vectors", limits, |limits| {
            self.set.least_outside(&other.set, &lengths, limits)
        })?;
        Ok(least.map(|vector| self.bounds.word(&vector)))
    }

    /// The same vectors in as few linear sets as can be found, for a reader.
    ///
    /// The cost is that of [`SemilinearSet::simplified`].
    ///
    /// # Errors
    /// If the work passes a limit.
    pub fn simplified(&self, limits: &Limits) -> Result<Exponents, LimitError> {
        let set =
            on_sets("simplifying exponent vectors", limits, |limits| self.set.simplified(limits))?;
        Ok(Exponents { bounds: self.bounds.clone(), set })
    }
}
