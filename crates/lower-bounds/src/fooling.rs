//! Fooling sets for unary languages.

use grammar::support::Budget;
use grammar::{BigUint, Limit, LimitError, Limits};

/// The pairs `(a^i, a^(t−i))` for `0 ≤ i < s`, as a proof that an NFA needs `s` states.
///
/// Let `a^t` be accepted, and `a^(t−d)` rejected for `0 < d < s`. If a run on `a^t` were in one
/// state after `i` and after `j > i` letters, it could skip those between, and accept a rejected
/// word. This holds with ε-moves too.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FoolingSet {
    size: BigUint,
    length: BigUint,
}

impl FoolingSet {
    pub(crate) fn new(size: BigUint, length: BigUint) -> Self {
        FoolingSet { size, length }
    }

    /// The number `s` of pairs.
    pub fn size(&self) -> &BigUint {
        &self.size
    }

    /// The length `t` of the word that each pair spells.
    pub fn word_length(&self) -> &BigUint {
        &self.length
    }

    /// The lengths of the two words of each pair.
    pub fn pairs(&self) -> impl Iterator<Item = (BigUint, BigUint)> + '_ {
        let prefixes = std::iter::successors(Some(BigUint::ZERO), |prefix| Some(prefix + 1_u8));
        prefixes.take_while(|prefix| *prefix < self.size).map(|i| (i.clone(), &self.length - i))
    }

    /// Whether this is a fooling set for the language of the lengths that `accepts` holds for.
    /// It asks about `s` lengths.
    ///
    /// # Errors
    /// If `s` is more than the limit on steps.
    pub fn fools(
        &self,
        mut accepts: impl FnMut(u64) -> bool,
        limits: &Limits,
    ) -> Result<bool, LimitError> {
        let budget = Budget::new("checking the fooling set", limits);
        budget.check(Limit::Steps, &self.size)?;
        let (Ok(size), Ok(length)) = (u64::try_from(&self.size), u64::try_from(&self.length))
        else {
            return Err(budget.exceeded(Limit::Steps));
        };
        Ok(accepts(length) && (1..size).all(|skipped| !accepts(length - skipped)))
    }
}
