//! Inclusion and least counterexamples: shortcuts first, then the complete procedure.

use crate::hosts::{Hosts, groups};
use crate::int::Int;
use crate::limits::Budget;
use crate::membership::locate;
use crate::presburger::{self, Least};
use crate::vector::{self, Vector};
use crate::{LinearSet, Result};

pub(crate) fn is_subset(
    left: &[LinearSet],
    right: &[LinearSet],
    budget: &mut Budget,
) -> Result<bool> {
    let doubtful = unhosted(left, right, budget)?;
    for part in &doubtful {
        if locate(right, &part.base, budget)?.is_none() {
            return Ok(false);
        }
    }
    for part in doubtful.iter().filter(|part| !part.periods.is_empty()) {
        if !presburger::is_covered(part, right, budget)? {
            return Ok(false);
        }
    }
    Ok(true)
}

pub(crate) fn least_outside(
    left: &[LinearSet],
    right: &[LinearSet],
    weights: &[Int],
    budget: &mut Budget,
) -> Result<Option<Vector>> {
    let mut doubtful = unhosted(left, right, budget)?;
    // Among equals, more of the early coordinates comes first, as in a dictionary of words.
    doubtful.sort_by(|a, b| b.base.cmp(&a.base));
    doubtful.sort_by_cached_key(|part| vector::dot(weights, &part.base));
    let mut least = Least::new(weights);
    for part in &doubtful {
        if locate(right, &part.base, budget)?.is_none() {
            least.offer(part.base.clone());
            break;
        }
    }
    for part in doubtful.iter().filter(|part| !part.periods.is_empty()) {
        if least.is_beaten_by(&part.base) {
            presburger::lower_least(part, right, &mut least, budget)?;
        }
    }
    Ok(least.into_vector())
}

/// The parts of `left` that no single part of `right` is seen to contain.
fn unhosted(
    left: &[LinearSet],
    right: &[LinearSet],
    budget: &mut Budget,
) -> Result<Vec<LinearSet>> {
    budget.spend(left.len() + right.len())?;
    let mut unhosted = Vec::new();
    if left == right {
        return Ok(unhosted);
    }
    let right: Vec<_> = groups(right).collect();
    for group in groups(left) {
        let hosts = Hosts::new(&group[0].periods, &right, budget)?;
        for part in group {
            if !hosts.hold(&part.base, budget)? {
                unhosted.push(part.clone());
            }
        }
    }
    Ok(unhosted)
}
