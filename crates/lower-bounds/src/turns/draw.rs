//! Guessing long words that are hard to pump.
//!
//! A guess follows some periods of one linear set. Its anchor may be any vector that those periods
//! lead into the set from. The more inequalities of the formula the anchor fails, the smaller is the
//! shadow. For `i ≠ j` the best anchor has `i = j`: then pumping `i` alone runs into the gap. This
//! is the trick of `N!` that goes with Ogden's lemma.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use grammar::internal::on_sets;
use grammar::{LimitError, Limits};
use semilinear::LinearSet;
use semilinear::formula::{
    Condition, Formula, Int, Test, add_multiple, dot, import, is_zero, on_axis, scale, solution,
    zero,
};
use support::random::{below, shuffle};

use super::search::TASK;

/// The most vectors in a direction.
pub(super) const LEVELS: usize = 3;
/// The most conditions that one anchor tries to fail.
const MOST_WISHES: usize = 32;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
    /// The base, and the sum of the periods.
    Plain,
    /// The same direction, with the anchor in the gaps of the set.
    InGaps,
    /// The same, with up to two of each period.
    Uneven,
    /// The same, with much of some periods that lie side by side, and little or none of the rest.
    Tight,
    Random,
}

/// The words `anchor + N·direction`, for the multiples `N` of the stride. The direction has up to
/// [`LEVELS`] vectors.
#[derive(Clone)]
pub(super) struct Guess {
    pub(super) anchor: Vec<Int>,
    pub(super) direction: Vec<Vec<Int>>,
    pub(super) stride: Int,
}

impl Guess {
    /// Like guesses that make for an argument that is easier to follow, the plainest first: with one
    /// level, and without constants in the long blocks.
    pub(super) fn plainer(&self) -> Vec<Guess> {
        let mut directions = Vec::new();
        if let [first, rest @ ..] = &self.direction[..]
            && !rest.is_empty()
        {
            let mut sum = first.clone();
            rest.iter().for_each(|level| add_multiple(&mut sum, &Int::ONE, level));
            directions.extend([vec![first.clone()], vec![sum]]);
        }
        let mut all = Vec::new();
        for direction in directions.into_iter().chain([self.direction.clone()]) {
            let is_long = |i: usize| direction.iter().any(|level| !level[i].is_zero());
            let round = (0..self.anchor.len())
                .map(|i| if is_long(i) { Int::ZERO } else { self.anchor[i].clone() });
            for anchor in [round.collect(), self.anchor.clone()] {
                all.push(Guess {
                    anchor,
                    direction: direction.clone(),
                    stride: &self.stride * &Int::Small(12),
                });
            }
        }
        all.pop();
        all
    }
}

/// The conditions of a formula, as ways to fail them.
pub(super) struct Walls {
    /// Inequalities, filed under their normal or its opposite.
    parallel: BTreeMap<Vec<Int>, BTreeSet<Condition>>,
    congruences: BTreeSet<Condition>,
}

impl Walls {
    pub(super) fn of(formula: &Formula) -> Self {
        let mut walls = Walls { parallel: BTreeMap::new(), congruences: BTreeSet::new() };
        for condition in formula.cases.iter().flatten() {
            let signs: &[i64] = match condition.test {
                Test::AtLeastZero => &[-1],
                Test::Zero => &[-1, 1],
                Test::MultipleOf(_) => {
                    walls.congruences.insert(condition.clone());
                    &[]
                }
            };
            for &sign in signs {
                let mut row = scale(&condition.row, &Int::Small(sign));
                row[0] -= &Int::ONE;
                let line = scale(&row[1..], &Int::Small(-1)).max(row[1..].to_vec());
                walls.parallel.entry(line).or_default().insert(Condition::at_least_zero(row));
            }
        }
        walls
    }

    /// Conditions that the anchor should meet if it can, the more important first.
    fn wishes(&self, direction: &[Vec<Int>], style: Style, rng: &mut Rng) -> Vec<Condition> {
        let takes_all = style == Style::Random && rng.u32(..4) == 0;
        let matters = |(line, failures): &(&Vec<Int>, &BTreeSet<Condition>)| {
            let forwards = failures.iter().filter(|failure| failure.normal() == &line[..]).count();
            let is_gap = 0 < forwards && forwards < failures.len();
            takes_all || is_gap || direction.iter().all(|level| dot(line, level).is_zero())
        };
        let mut groups: Vec<Vec<Condition>> = self
            .parallel
            .iter()
            .filter(matters)
            .map(|(_, g)| g.iter().cloned().collect())
            .collect();
        if style == Style::Random {
            for congruence in &self.congruences {
                let mut other = congruence.clone();
                other.row[0] += &Int::Small(rng.i64(1..6));
                groups.extend(rng.bool().then(|| vec![other]));
            }
            shuffle(&mut groups, rng);
            groups.iter_mut().for_each(|group| shuffle(group, rng));
        }
        groups.into_iter().flatten().take(MOST_WISHES).collect()
    }
}

pub(super) fn guess(
    piece: &LinearSet,
    walls: &Walls,
    style: Style,
    rng: &mut Rng,
    limits: &Limits,
) -> Result<Guess, LimitError> {
    let (base, periods): (Vec<Int>, _) = (import(&piece.base()), piece.periods());
    let steps: Vec<Vec<Int>> = periods.iter().map(|period| import(&period.vector())).collect();
    let sum = |weights: &[Int]| {
        let mut sum = zero(base.len());
        weights.iter().zip(&steps).for_each(|(weight, step)| add_multiple(&mut sum, weight, step));
        sum
    };
    let endless = periods.iter().take_while(|period| period.most().is_none()).count();
    let mut weights = vec![zero(steps.len()); LEVELS];
    match style {
        Style::Random => weigh(&mut weights, &steps[..endless], walls, rng),
        Style::Tight => tighten(&mut weights, &steps[..endless], rng),
        Style::Uneven => weights[0][..endless].fill_with(|| Int::Small(rng.i64(0..3))),
        _ => weights[0][..endless].fill(Int::ONE),
    }
    let direction: Vec<Vec<Int>> = weights.iter().map(|level| sum(level)).collect();

    // The multipliers of the anchor. That of a period which the direction follows may be negative.
    let mut met = Vec::new();
    for (at, period) in periods.iter().enumerate() {
        if weights.iter().all(|level| level[at].is_zero()) {
            met.push(Condition::at_least_zero(on_axis(1 + steps.len(), 1 + at, Int::ONE)));
        }
        if let Some(most) = period.most() {
            let mut row = on_axis(1 + steps.len(), 1 + at, Int::Small(-1));
            row[0] = Int::from(&most);
            met.push(Condition::at_least_zero(row));
        }
    }
    let coordinate = |i: usize| [&base].into_iter().chain(&steps).map(|v| v[i].clone()).collect();
    let image: Vec<Vec<Int>> = (0..base.len()).map(coordinate).collect();
    let mut multipliers = zero(steps.len());
    let wishes =
        if style == Style::Plain { Vec::new() } else { walls.wishes(&direction, style, rng) };
    for wish in wishes.iter().map(|wish| wish.substituted(&image, steps.len())) {
        let is_met = wish.holds(&multipliers);
        if is_zero(wish.normal()) {
            continue;
        }
        met.push(wish);
        if !is_met {
            match on_sets(TASK, limits, |limits| solution(&met, steps.len(), limits))? {
                Some(better) => multipliers = better,
                None => _ = met.pop(),
            }
        }
    }
    let mut anchor = sum(&multipliers);
    add_multiple(&mut anchor, &Int::ONE, &base);
    let stride = multipliers.iter().map(|multiplier| -multiplier).fold(Int::ONE, Int::max);
    Ok(Guess { anchor, direction, stride })
}

/// A word with little slack is the least likely to be in another part of the set as well.
fn tighten(weights: &mut [Vec<Int>], steps: &[Vec<Int>], rng: &mut Rng) {
    let span = |step: &[Int]| {
        let mut moved = (0..step.len()).filter(|&i| !step[i].is_zero());
        moved.next().zip(moved.next_back())
    };
    let mut order: Vec<usize> = (0..steps.len()).collect();
    shuffle(&mut order, rng);
    if rng.bool() {
        order.retain(|_| rng.u32(..4) > 0);
    }
    if rng.u32(..4) > 0 {
        order.sort_by_key(|&at| span(&steps[at]).map(|(first, last)| last - first));
    }
    let (mut taken, has_rest) = (Vec::<(usize, usize)>::new(), rng.u32(..3) == 0);
    for at in order {
        match span(&steps[at]).filter(|(i, j)| taken.iter().all(|(k, l)| j <= k || l <= i)) {
            Some(arc) => {
                taken.push(arc);
                weights[0][at] = Int::Small(rng.i64(1..4));
            }
            None => weights[1][at] = Int::Small((has_rest && rng.bool()).into()),
        }
    }
}

/// Draws how much of each period each level of the direction has.
fn weigh(weights: &mut [Vec<Int>], steps: &[Vec<Int>], walls: &Walls, rng: &mut Rng) {
    let (takes_all, is_flat) = (rng.bool(), rng.bool());
    let mut rays: Vec<Vec<Int>> = (0..steps.len())
        .filter(|_| takes_all || rng.u32(..3) > 0)
        .map(|at| on_axis(steps.len(), at, Int::ONE))
        .collect();
    // The hard words may lie on a wall that runs through the piece. Cut the rays down to it.
    let mut first = 0;
    while !walls.parallel.is_empty() && first == 0 && rng.u32(..3) == 0 {
        let Some(line) = walls.parallel.keys().nth(below(walls.parallel.len(), rng)) else { break };
        let values: Vec<Int> = steps.iter().map(|step| dot(line, step)).collect();
        let side = |wanted| {
            rays.iter()
                .filter(|ray| dot(&values, ray).cmp(&Int::ZERO) as i8 == wanted)
                .collect::<Vec<_>>()
        };
        let mut on_wall: Vec<Vec<Int>> = side(0).into_iter().cloned().collect();
        for (above, under) in
            side(1).into_iter().flat_map(|a| side(-1).into_iter().map(move |b| (a, b)))
        {
            let mut ray = scale(above, &dot(&values, under).abs());
            add_multiple(&mut ray, &dot(&values, above), under);
            on_wall.push(ray);
        }
        shuffle(&mut on_wall, rng);
        on_wall.truncate(steps.len());
        if !is_flat && rng.bool() {
            // Then step off the wall, by a little.
            on_wall
                .iter()
                .for_each(|ray| add_multiple(&mut weights[0], &Int::Small(rng.i64(1..6)), ray));
            first = 1;
        } else if !on_wall.is_empty() {
            rays = on_wall;
        }
    }
    for ray in rays {
        let level = if is_flat { 0 } else { first + below(LEVELS - first, rng) };
        add_multiple(&mut weights[level], &Int::Small(rng.i64(1..6)), &ray);
    }
}
