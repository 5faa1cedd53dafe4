//! Linear sets and their periods.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use num_bigint::BigUint;

use crate::Result;
use crate::error::check_dimension;
use crate::int::Int;
use crate::periods::Periods;
use crate::vector::{self, Support, Vector};

/// A vector that may be added any number of times, or up to some number of times.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Period {
    pub(crate) support: Support,
    pub(crate) step: Arc<[Int]>,
    pub(crate) most: Option<Int>,
}

impl Period {
    /// A period whose multiplier runs from 0 without end.
    pub fn new(vector: Vec<BigUint>) -> Self {
        Self::of(vector::import(&vector), None)
    }

    /// A period whose multiplier runs from 0 to `most`, inclusive.
    pub fn bounded(vector: Vec<BigUint>, most: BigUint) -> Self {
        Self::of(vector::import(&vector), Some(Int::from(&most)))
    }

    /// The vector that is added.
    pub fn vector(&self) -> Vec<BigUint> {
        vector::export(&self.step)
    }

    /// The greatest multiplier, or `None` if the period is endless.
    pub fn most(&self) -> Option<BigUint> {
        self.most.as_ref().map(Int::magnitude)
    }

    pub(crate) fn of(step: Vector, most: Option<Int>) -> Self {
        Self { support: vector::support(&step), step: step.into(), most }
    }

    pub(crate) fn with_most(&self, most: Option<Int>) -> Self {
        Self { support: self.support, step: self.step.clone(), most }
    }

    pub(crate) fn is_endless(&self) -> bool {
        self.most.is_none()
    }

    pub(crate) fn has_step_of(&self, other: &Self) -> bool {
        self.support == other.support && self.step == other.step
    }

    /// Endless periods come first, and a period comes after those that can add up to it.
    pub(crate) fn order(&self, other: &Self) -> Ordering {
        let steps = || match Arc::ptr_eq(&self.step, &other.step) {
            true => Ordering::Equal,
            false => self.step.cmp(&other.step),
        };
        (other.is_endless().cmp(&self.is_endless()))
            .then_with(steps)
            .then_with(|| self.most.cmp(&other.most))
    }
}

/// The vectors `base + k₁·p₁ + … + kₙ·pₙ`, where each multiplier `kᵢ` is in the range of the
/// period `pᵢ`.
///
/// `==` compares how two sets are written; see
/// [`SemilinearSet::is_equivalent`](crate::SemilinearSet::is_equivalent) for what they hold.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct LinearSet {
    pub(crate) base: Vector,
    pub(crate) periods: Periods,
}

impl LinearSet {
    /// The linear set with this base and these periods, less those that add nothing but zero.
    ///
    /// # Errors
    /// If a period's dimension is not that of the base.
    pub fn new(base: Vec<BigUint>, periods: Vec<Period>) -> Result<Self> {
        periods.iter().try_for_each(|period| check_dimension(base.len(), period.step.len()))?;
        Ok(Self { base: vector::import(&base), periods: Periods::new(periods) })
    }

    /// The least vector of the set.
    pub fn base(&self) -> Vec<BigUint> {
        vector::export(&self.base)
    }

    /// The periods: first the endless ones, then the bounded, each kind by its first coordinates.
    pub fn periods(&self) -> Vec<Period> {
        let mut periods = self.periods.to_vec();
        periods.sort_by_cached_key(|p| (!p.is_endless(), vector::coordinates(&p.step).next()));
        periods
    }

    /// Its vectors in these `coordinates` alone.
    #[doc(hidden)]
    #[must_use]
    pub fn projected(&self, coordinates: &[usize]) -> Self {
        let cut =
            |vector: &[Int]| coordinates.iter().map(|&i| vector[i].clone()).collect::<Vector>();
        let periods =
            self.periods().into_iter().map(|period| Period::of(cut(&period.step), period.most));
        Self { base: cut(&self.base), periods: Periods::new(periods.collect()) }
    }

    pub(crate) fn point(base: Vector) -> Self {
        Self { base, periods: Periods::default() }
    }

    /// The order of the parts of a set. It puts parts with the same periods together, and among
    /// them those that agree on the coordinates that no period changes.
    pub(crate) fn order(&self, other: &Self) -> Ordering {
        (self.periods.order(&other.periods))
            .then_with(|| self.order_of_fixed(&other.base))
            .then_with(|| self.base.cmp(&other.base))
    }

    /// Compares the base with `vector` on the coordinates that no period changes.
    #[inline]
    pub(crate) fn order_of_fixed(&self, vector: &[Int]) -> Ordering {
        let moving = self.periods.support();
        let pairs = self.base.iter().zip(vector).enumerate();
        let mut fixed = pairs.filter(|(i, _)| moving & vector::bit(*i) == 0);
        fixed.find_map(|(_, (a, b))| (a != b).then(|| a.cmp(b))).unwrap_or(Ordering::Equal)
    }
}

/// Writes a set such as `(1, 0) + (1, 1)·ℕ + (0, 2)·{0..5}`; in dimension 1, `3 + 2·ℕ`.
impl fmt::Display for LinearSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_vector(f, &self.base)?;
        for period in self.periods() {
            f.write_str(" + ")?;
            write_vector(f, &period.step)?;
            match period.most {
                None => f.write_str("·ℕ")?,
                Some(most) => write!(f, "·{{0..{most:?}}}")?,
            }
        }
        Ok(())
    }
}

fn write_vector(f: &mut fmt::Formatter<'_>, vector: &[Int]) -> fmt::Result {
    let entries: Vec<String> = vector.iter().map(|x| format!("{x:?}")).collect();
    match entries.as_slice() {
        [only] => f.write_str(only),
        _ => write!(f, "({})", entries.join(", ")),
    }
}
