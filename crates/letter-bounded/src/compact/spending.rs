//! Sharing turns out among the long runs of a grammar.
//!
//! The alternatives of a variable each get all its turns. The symbols of one right side divide
//! them: each gets what its self-embedding needs, and the rest goes by *weight*. A run of `N`
//! letters takes about `√(N/k)` states in `k` turns, and a sum of such terms is least where `k` is
//! in proportion to `∛N`, so that is its weight.
//!
//! What stands beside a recursive call gets none, as it would make them again in every round.

use grammar::{BigUint, Letters, Production, VariableId};

use super::repeater::SHORTEST_ROUND;
use super::stretch;
use super::unary::{LONG, Parts};

/// What a symbol asks for.
#[derive(Clone, Copy, Default)]
pub(super) struct Claim {
    pub(super) needed: u64,
    pub(super) weight: u64,
}

/// The weight of a run with so many letters.
pub(super) fn weight(length: &BigUint) -> u64 {
    if *length < LONG.into() { 0 } else { u64::try_from(length.cbrt()).unwrap_or(u64::MAX) }
}

/// The numbers from `most` down to 2 that have at most three significant bits: …, 12, 10, 8, 7, ….
///
/// Only these are tried as numbers of rounds. So a larger `most` tries all that a smaller one does,
/// and the first is more than four fifths of it.
pub(super) fn ladder(most: u64) -> impl Iterator<Item = u64> {
    let rounded = |number: u64| {
        let dropped = number.checked_ilog2()?.saturating_sub(2);
        Some(number >> dropped << dropped).filter(|&rung| rung > 1)
    };
    std::iter::successors(rounded(most), move |rung| rounded(rung - 1))
}

/// Divides `turns` among `claims` that stand side by side.
pub(super) fn divide(turns: u64, claims: &[Claim]) -> Vec<u64> {
    let spare = claims.iter().fold(turns, |spare, claim| spare.saturating_sub(claim.needed));
    let total: u128 = claims.iter().map(|claim| u128::from(claim.weight)).sum();
    let share = |claim: &Claim| {
        let share = u128::from(spare) * u128::from(claim.weight) / total.max(1);
        claim.needed + u64::try_from(share).unwrap_or(spare)
    };
    let mut shares: Vec<u64> = claims.iter().map(share).collect();
    // What rounding has left over goes where one more turn saves the most states.
    let states = |claim: &Claim, turns: f64| {
        let length = claim.weight as f64 * claim.weight as f64 * claim.weight as f64;
        if turns == 0.0 { length } else { 2.0 * (length / turns).sqrt() }
    };
    let mut savings: Vec<(usize, f64)> = (claims.iter().zip(&shares).enumerate())
        .filter(|(_, (claim, _))| claim.weight > 0)
        .map(|(place, (claim, &share))| {
            (place, states(claim, share as f64) - states(claim, share as f64 + 1.0))
        })
        .collect();
    savings.sort_by(|a, b| b.1.total_cmp(&a.1));
    let over = shares.iter().fold(turns, |over, &share| over.saturating_sub(share));
    savings.into_iter().zip(0..over).for_each(|((place, _), _)| shares[place] += 1);
    shares
}

/// The claims of all variables of a grammar.
pub(super) struct Claims<'a> {
    parts: &'a Parts,
    claims: Vec<Claim>,
}

impl<'a> Claims<'a> {
    /// `None` if the grammar has no long run.
    pub(super) fn of(parts: &'a Parts) -> Option<Self> {
        let needed = parts.turns_by_variable()?;
        let mut claims: Vec<Claim> =
            needed.into_iter().map(|needed| Claim { needed, weight: 0 }).collect();
        for (&variable, part) in &parts.parts {
            let width = parts.width(part.letter);
            let sums = part.lengths.parts().iter().map(|set| sum(stretch::claims(set, width)));
            claims[variable].weight = sums.max().unwrap_or(0);
        }
        for component in parts.recursion.components().iter().filter(|c| c.letters == Letters::Many)
        {
            let of = |production: Production| sum(production.variables().map(|v| claims[v]));
            let weight = component.productions(&parts.grammar).map(of).max().unwrap_or(0);
            component.members.iter().for_each(|&member| claims[member].weight = weight);
        }
        (claims[parts.grammar.start()].weight > 0).then_some(Claims { parts, claims })
    }

    /// The turns of each part, such that no run of the PDA has more than `turns`. Any other
    /// variable has 1 if it may make a turn, and 0 if not.
    pub(super) fn allot(&self, turns: u64) -> Vec<u64> {
        let Parts { grammar, recursion, parts, .. } = self.parts;
        // A variable that is used in several places has the least of its shares.
        let mut allotted = vec![turns; grammar.var()];
        for component in recursion.components().iter().rev().filter(|c| c.letters == Letters::Many)
        {
            let own = component.members.iter().map(|&member| allotted[member]).min().unwrap_or(0);
            for production in component.productions(grammar) {
                let callees: Vec<VariableId> = production.variables().collect();
                if let Some((_, call)) = recursion.calls(production).next() {
                    // A part is planned anew for each kind of place.
                    let beside = callees.iter().filter(|&v| *v != call && !parts.contains_key(v));
                    beside.for_each(|&callee| allotted[callee] = 0);
                    continue;
                }
                let claims: Vec<Claim> =
                    callees.iter().map(|&callee| self.claims[callee]).collect();
                for (callee, share) in callees.into_iter().zip(divide(own, &claims)) {
                    allotted[callee] = allotted[callee].min(share);
                }
            }
            component.members.iter().for_each(|&member| allotted[member] = own.min(1));
        }
        // Turns that a part cannot use are left out, so that equal plans are seen to be equal.
        for variable in grammar.variables().ids() {
            let reach = parts.get(&variable).map(|part| stretch::reach(&part.lengths));
            let useful = u64::try_from(reach.unwrap_or_default() / SHORTEST_ROUND);
            allotted[variable] =
                allotted[variable].min(useful.unwrap_or(u64::MAX).saturating_add(1));
        }
        allotted
    }
}

fn sum(claims: impl IntoIterator<Item = Claim>) -> u64 {
    claims.into_iter().map(|claim| claim.weight).fold(0, u64::saturating_add)
}
