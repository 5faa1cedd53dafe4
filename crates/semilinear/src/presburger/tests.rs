//! The complete procedures alone, with no shortcut before them, against brute force.

use oracle::Rng;

use super::*;
use crate::periods::Periods;
use crate::simplify::sort;
use crate::{Limits, LinearSet, vector};

fn for_seeds(count: u64, check: impl Fn(&mut Rng, &mut Budget)) {
    oracle::for_seeds(count, |rng| check(rng, &mut Budget::new(&Limits::default())));
}

fn ints(numbers: &[i64]) -> Vector {
    numbers.iter().map(|&n| Int::Small(n)).collect()
}

/// Whether trying every multiplier finds `point` in `part`.
fn holds(part: &LinearSet, point: &[Int]) -> bool {
    fn spends(mut rest: Vector, periods: &[Period]) -> bool {
        let Some((period, others)) = periods.split_first() else { return vector::is_zero(&rest) };
        for _ in 0..=period.most.as_ref().map_or(usize::MAX, |most| most.to_usize().unwrap()) {
            if rest.iter().any(Int::is_negative) {
                break;
            } else if spends(rest.clone(), others) {
                return true;
            }
            rest = vector::sub(&rest, &period.step);
        }
        false
    }
    spends(vector::sub(point, &part.base), &part.periods)
}

fn random_part(rng: &mut Rng, dimension: usize) -> LinearSet {
    let vector =
        |rng: &mut Rng| (0..dimension).map(|_| Int::Small(rng.i64(-1..4).max(0))).collect();
    let periods = (0..rng.usize(..5))
        .map(|_| Period::of(vector(rng), (rng.u8(..5) == 0).then(|| Int::Small(rng.i64(1..9)))));
    let periods = Periods::new(periods.collect());
    LinearSet { base: vector(rng), periods }
}

/// All vectors with coordinates from `low` to `high`.
fn grid(dimension: usize, low: i64, high: i64) -> Vec<Vector> {
    (0..dimension).fold(vec![vec![]], |starts, _| {
        let longer =
            |start: Vector| (low..=high).map(move |x| [start.clone(), ints(&[x])].concat());
        starts.into_iter().flat_map(longer).collect()
    })
}

#[test]
fn feasibility_matches_brute_force() {
    for_seeds(1500, |rng, budget| {
        let (variables, size) = (rng.usize(1..5), [3, 10, 1000][rng.usize(..3)]);
        let row =
            |rng: &mut Rng| (0..=variables).map(|_| Int::Small(rng.i64(-size..=size))).collect();
        let mut system = System {
            width: variables + 1,
            equalities: (0..rng.usize(..5) / 4).map(|_| row(rng)).collect(),
            inequalities: (0..rng.usize(..8)).map(|_| row(rng)).collect(),
        };
        let satisfies = |system: &System, point: &[Int]| {
            system.equalities.iter().all(|row| vector::dot(row, point).is_zero())
                && system.inequalities.iter().all(|row| !vector::dot(row, point).is_negative())
        };
        // Without the box, a solution may lie beyond the points tried.
        for column in (1..=variables).filter(|_| rng.bool()) {
            for sign in [1, -1] {
                let row = vector::on_axis(variables + 1, column, Int::Small(sign));
                system.inequalities.push(rows::shifted(&row, &Int::Small(3)));
            }
        }
        let points = grid(variables, -3, 3).into_iter().map(|point| [ints(&[1]), point].concat());
        let solvable = points.into_iter().any(|point| satisfies(&system, &point));
        for aim in [Aim::Edge, Aim::Inside] {
            match feasibility::solve(system.clone(), aim, budget).unwrap() {
                Some(point) => {
                    assert!(point[0] == Int::ONE && satisfies(&system, &point), "{system:?}")
                }
                None => assert!(!solvable, "{system:?}"),
            }
        }
    });
}

#[test]
fn multipliers_match_brute_force() {
    for_seeds(100, |rng, budget| {
        let part = LinearSet { base: ints(&[0, 0]), ..random_part(rng, 2) };
        for point in grid(2, 0, 9) {
            let found = multipliers(&part.periods, &point, budget).unwrap();
            assert_eq!(found.is_some(), holds(&part, &point), "{point:?} in {part}");
        }
    });
}

#[test]
fn differences_match_brute_force() {
    for_seeds(600, |rng, budget| {
        let (dimension, side) = [(1, 30), (2, 11), (3, 6)][rng.usize(..3)];
        let mut cover: Vec<_> =
            (0..rng.usize(1..10)).map(|_| random_part(rng, dimension)).collect();
        sort(&mut cover, budget).unwrap();
        // Starting inside the cover makes differences small and far out.
        let mut part = random_part(rng, dimension);
        part.base = vector::add(&part.base, &cover[cover.len() - 1].base);
        let is_outside =
            |point: &Vector| holds(&part, point) && !cover.iter().any(|host| holds(host, point));

        let weights = ints(&[2, 1, 3][..dimension]);
        let mut least = Least::new(&weights);
        lower_least(&part, &cover, &mut least, budget).unwrap();
        let mut outside = grid(dimension, 0, side).into_iter().filter(is_outside);
        assert!(!outside.any(|point| least.is_beaten_by(&point)), "{part} in {cover:?}");
        let least = least.into_vector();
        assert!(least.iter().all(is_outside), "{part} in {cover:?}");
        assert_eq!(is_covered(&part, &cover, budget).unwrap(), least.is_none());
    });
}

#[test]
fn a_set_is_covered_by_its_two_halves() {
    for_seeds(300, |rng, budget| {
        let dimension = rng.usize(1..4);
        let part = random_part(rng, dimension);
        let [p, q, ..] = part.periods.endless() else { return };
        let between = Period::of(vector::add(&p.step, &q.step), None);
        let mut halves = vec![
            LinearSet {
                base: part.base.clone(),
                periods: part.periods.replace(1, between.clone()),
            },
            LinearSet {
                base: vector::add(&part.base, &q.step),
                periods: part.periods.replace(0, between),
            },
        ];
        sort(&mut halves, budget).unwrap();
        assert!(is_covered(&part, &halves, budget).unwrap(), "{part}");
        assert!(!strays_along(&part, &halves, 0, budget).unwrap(), "{part}");
    });
}
