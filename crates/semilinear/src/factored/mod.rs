//! Sets held as sums of independent factors, so that choices add up and do not multiply.
//!
//! Twenty blocks `aⁱbʲ` with `i ≠ j`, side by side, have a million linear sets: one for each way to
//! choose `i < j` or `i > j` in every block. But each block keeps to its own two coordinates, so the
//! set is the sum of twenty *factors* of two parts each. A vector is in it if each factor has its
//! share of the vector, and one such set lies within another if that is so factor by factor.

mod sum;

use std::cmp::Reverse;

use num_bigint::BigUint;
use petgraph::unionfind::UnionFind;
pub(crate) use sum::Sum;

use crate::algebra::{self, Parts};
use crate::error::check_dimension;
use crate::int::Int;
use crate::limits::Budget;
use crate::periods::Periods;
use crate::polish::polish;
use crate::vector::{self, Scratch, Vector};
use crate::{Limits, LinearSet, Result, SemilinearSet, inclusion, membership, recognizable};

/// A sum with at most this many parts is simply multiplied out.
const FEW_PARTS: usize = 16;
/// A factor of up to this many parts is polished, which then costs less than solving did.
pub(crate) const POLISHED: usize = 6;

/// A semilinear set as a sum of factors, each of which has its own coordinates and is zero in the
/// others. Its methods are those of [`SemilinearSet`].
#[derive(Clone, Debug)]
pub struct Factored {
    /// For each coordinate, the factor that has it.
    owners: Vec<usize>,
    /// There is at least one, and only a lone one can be empty.
    factors: Vec<Parts>,
}

impl Factored {
    pub(crate) fn new(sum: Option<Sum>, dimension: usize, budget: &mut Budget) -> Result<Self> {
        let whole = |parts, budget: &mut Budget| Factored {
            owners: vec![0; dimension],
            factors: vec![polish(parts, POLISHED, budget)],
        };
        let Some(sum) = sum else { return Ok(whole(Parts::new(), budget)) };
        let count =
            sum.factors.iter().fold(1, |count: usize, f| count.saturating_mul(f.parts.len()));
        if count <= FEW_PARTS || sum.factors.len() == 1 {
            return Ok(whole(sum.multiplied_out(budget)?, budget));
        }
        let alone = |period: &crate::Period| LinearSet {
            base: vector::zero(dimension),
            periods: Periods::new(vec![period.clone()]),
        };
        let mut summands: Vec<Parts> = sum.linear.periods.iter().map(|p| vec![alone(p)]).collect();
        summands.extend(sum.factors.iter().map(|factor| Parts::clone(&factor.parts)));
        budget.spend(
            summands.iter().flatten().map(|part| (1 + part.periods.len()) * dimension).sum(),
        )?;
        let moved = |parts: &Parts| -> Vec<usize> {
            let vectors = parts
                .iter()
                .flat_map(|p| p.periods.iter().map(|p| &p.step[..]).chain([&p.base[..]]));
            vectors.flat_map(vector::coordinates).collect()
        };
        let owners = classes(dimension, summands.iter().map(moved));
        let mut factors = vec![Parts::new(); owners.iter().max().map_or(1, |last| last + 1)];
        budget.check_room(factors.len(), dimension)?;
        for (number, factor) in factors.iter_mut().enumerate() {
            factor.push(LinearSet::point(share(&sum.linear.base, &owners, number)));
        }
        for summand in &summands {
            let owner = moved(summand).first().map_or(0, |&coordinate| owners[coordinate]);
            factors[owner] = algebra::sum(&factors[owner], summand, budget)?;
        }
        let factors = factors.into_iter().map(|parts| polish(parts, POLISHED, budget)).collect();
        Ok(Factored { owners, factors })
    }

    /// The number of coordinates of each vector.
    pub fn dimension(&self) -> usize {
        self.owners.len()
    }

    /// The same set as one union, which can be exponentially longer.
    ///
    /// # Errors
    /// If a limit is exceeded.
    pub fn multiplied_out(&self, limits: &Limits) -> Result<SemilinearSet> {
        let parts = self.sum_of(|_| true, &mut Budget::new(limits))?;
        Ok(SemilinearSet { dimension: self.dimension(), parts })
    }

    /// How many parts that union would have at most.
    pub fn part_count(&self) -> usize {
        self.factors.iter().map(Vec::len).fold(1, usize::saturating_mul)
    }

    /// Each factor, with its coordinates.
    pub fn factors(&self) -> impl Iterator<Item = (Vec<usize>, SemilinearSet)> {
        self.factors.iter().enumerate().map(|(number, parts)| {
            let own = (0..self.dimension()).filter(|&i| self.owners[i] == number).collect();
            (own, SemilinearSet { dimension: self.dimension(), parts: parts.clone() })
        })
    }

    /// The sum of the factors whose numbers are `chosen`, of which there is at least one.
    fn sum_of(&self, chosen: impl Fn(usize) -> bool, budget: &mut Budget) -> Result<Parts> {
        let mut factors = (0..self.factors.len()).filter(|&k| chosen(k)).map(|k| &self.factors[k]);
        // Finite factors may fold into one part, but the parts of the others stay apart.
        let is_infinite = |factor: &&Parts| factor.iter().any(|p| !p.periods.endless().is_empty());
        let count =
            factors.clone().filter(is_infinite).map(Vec::len).fold(1, usize::saturating_mul);
        budget.check_room(count, self.dimension())?;
        let first = factors.next().cloned().unwrap_or_default();
        factors.try_fold(first, |sum, factor| algebra::sum(&sum, factor, budget))
    }

    /// As [`SemilinearSet::contains`].
    ///
    /// # Errors
    /// If the dimensions differ or a limit is exceeded.
    pub fn contains(&self, vector: &[BigUint], limits: &Limits) -> Result<bool> {
        check_dimension(self.dimension(), vector.len())?;
        let (vector, budget) = (vector::import::<Scratch>(vector), &mut Budget::new(limits));
        for (number, factor) in self.factors.iter().enumerate() {
            if membership::locate(factor, &share::<Scratch>(&vector, &self.owners, number), budget)?
                .is_none()
            {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// As [`SemilinearSet::is_recognizable`]: a product is recognizable if each factor is.
    ///
    /// # Errors
    /// If a limit is exceeded.
    pub fn is_recognizable(&self, limits: &Limits) -> Result<bool> {
        let budget = &mut Budget::new(limits);
        self.factors
            .iter()
            .try_fold(true, |all, factor| Ok(all && recognizable::is_recognizable(factor, budget)?))
    }

    /// As [`SemilinearSet::least_outside`]. The factors of both sets are joined until they have the
    /// same coordinates. A least vector outside is then outside in one factor, and least in the rest.
    ///
    /// # Errors
    /// If the dimensions differ, a weight is zero or a limit is exceeded.
    pub fn least_outside(
        &self,
        other: &Self,
        weights: &[u64],
        limits: &Limits,
    ) -> Result<Option<Vec<BigUint>>> {
        check_dimension(self.dimension(), other.dimension())?;
        let (weights, budget) =
            (inclusion::weights(weights, self.dimension())?, &mut Budget::new(limits));
        if let ([ours], [theirs]) = (&self.factors[..], &other.factors[..]) {
            return Ok(inclusion::least_outside(ours, theirs, &weights, budget)?
                .as_deref()
                .map(vector::export));
        }
        let coordinates = |set: &Self| -> Vec<Vec<usize>> {
            let mut owned = vec![Vec::new(); set.factors.len()];
            set.owners.iter().enumerate().for_each(|(i, &owner)| owned[owner].push(i));
            owned
        };
        let (ours, theirs) = (coordinates(self), coordinates(other));
        let joined = classes(self.dimension(), ours.iter().chain(&theirs).cloned());
        let order = |vector: &Vector| (vector::dot(&weights, vector), Reverse(vector.clone()));
        let mut lightest = vector::zero(self.dimension());
        let mut outside = Vec::new();
        for class in 0..=joined.iter().copied().max().unwrap_or(0) {
            let left = self.sum_of(|k| joined[ours[k][0]] == class, budget)?;
            let right = other.sum_of(|k| joined[theirs[k][0]] == class, budget)?;
            let Some(least) = left.iter().map(|part| &part.base).min_by_key(|base| order(base))
            else {
                return Ok(None);
            };
            vector::add_multiple(&mut lightest, &Int::ONE, least);
            let found = inclusion::least_outside(&left, &right, &weights, budget)?;
            outside.extend(found.map(|found| vector::sub::<Vector>(&found, least)));
        }
        let whole = outside.iter().map(|change| vector::add::<Vector>(&lightest, change));
        Ok(whole.min_by_key(order).as_deref().map(vector::export))
    }
}

impl From<SemilinearSet> for Factored {
    fn from(set: SemilinearSet) -> Self {
        Factored { owners: vec![0; set.dimension], factors: vec![set.parts] }
    }
}

/// `vector` in the coordinates of one factor, and zero in the others.
fn share<V: FromIterator<Int>>(vector: &[Int], owners: &[usize], factor: usize) -> V {
    vector
        .iter()
        .zip(owners)
        .map(|(x, &owner)| if owner == factor { x.clone() } else { Int::ZERO })
        .collect()
}

/// Numbers the finest classes of coordinates that keep each of the `groups` together.
fn classes(dimension: usize, groups: impl Iterator<Item = Vec<usize>>) -> Vec<usize> {
    let mut sets = UnionFind::new(dimension);
    groups.for_each(|group| group.windows(2).for_each(|pair| _ = sets.union(pair[0], pair[1])));
    let mut numbers = indexmap::IndexSet::new();
    (0..dimension).map(|coordinate| numbers.insert_full(sets.find(coordinate)).0).collect()
}
