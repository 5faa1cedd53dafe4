//! The fewest and the most turns of each triple, which say what indices it needs.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::triples::components;
use super::{Body, TripleId};

#[derive(Clone, Copy, Debug)]
pub(super) struct TurnRange {
    pub(super) fewest: u64,
    /// `u64::MAX` where there is no bound.
    pub(super) most: u64,
}

impl TurnRange {
    /// The ways to give at least one of `turns` to each of two halves, except those that give both
    /// halves no more than another way does.
    pub(super) fn shares(self, other: TurnRange, turns: u64) -> impl Iterator<Item = (u64, u64)> {
        let highest = self.most.min(turns.saturating_sub(other.fewest.max(1)));
        let lowest = turns.saturating_sub(other.most).min(highest).max(self.fewest).max(1);
        let shares = (lowest..=highest).map(move |first| (first, other.most.min(turns - first)));
        shares.take_while(|&(_, second)| second > 0)
    }
}

pub(super) fn of(bodies: &[Vec<Body<TripleId>>]) -> Vec<TurnRange> {
    let ranges = fewest(bodies).into_iter().zip(most(bodies));
    ranges.map(|(fewest, most)| TurnRange { fewest, most }).collect()
}

/// The turns of a right side, from those of its triples.
fn turns(body: Body<TripleId>, of: &[u64]) -> u64 {
    let sum = body.parts().map(|part| of[part]).fold(0, u64::saturating_add);
    sum.max(matches!(body, Body::Nested(_)).into())
}

/// Knuth's generalisation of Dijkstra's algorithm.
fn fewest(bodies: &[Vec<Body<TripleId>>]) -> Vec<u64> {
    let mut users = vec![Vec::new(); bodies.len()];
    let mut queue = BinaryHeap::new();
    for (left, bodies) in bodies.iter().enumerate() {
        for &body in bodies {
            body.parts().for_each(|part| users[part].push((left, body)));
            if body == Body::Empty {
                queue.push(Reverse((0, left)));
            }
        }
    }
    let mut fewest = vec![u64::MAX; bodies.len()];
    while let Some(Reverse((found, triple))) = queue.pop() {
        if found < fewest[triple] {
            fewest[triple] = found;
            let better = users[triple].iter().map(|&(left, body)| (turns(body, &fewest), left));
            queue.extend(better.filter(|&(turns, left)| turns < fewest[left]).map(Reverse));
        }
    }
    fewest
}

/// Triples that derive one another have the same most turns. If a second round still raises the
/// value, some cycle adds a turn each time round.
fn most(bodies: &[Vec<Body<TripleId>>]) -> Vec<u64> {
    let mut most = vec![0; bodies.len()];
    for members in components(bodies) {
        let round = |most: &[u64]| {
            let bodies = members.iter().flat_map(|&member| &bodies[member]);
            bodies.map(|&body| turns(body, most)).max().unwrap_or(0)
        };
        let first = round(&most);
        members.iter().for_each(|&member| most[member] = first);
        if round(&most) > first {
            members.iter().for_each(|&member| most[member] = u64::MAX);
        }
    }
    most
}
