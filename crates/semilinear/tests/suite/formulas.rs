//! Formulas in and out.

use semilinear::formula::{Condition, Formula, Int, Test, import};

use crate::oracle::*;

#[test]
fn a_hull_has_the_vectors_of_its_part_and_far_inside_no_others() {
    let (mut congruences, mut refused) = (0, 0);
    for_seeds(400, |rng| {
        let (dimension, side) = random_box(rng);
        let set = random_set(rng, dimension, 1);
        let (hull, inside) = (set.hull(&limits()).unwrap(), points(&set, side));
        let Some(part) = set.parts().first() else { return };
        let far = part.periods().iter().fold(vec![0; dimension], |sum, period| {
            sum.iter().zip(small(&period.vector())).map(|(x, step)| x + 200 * step).collect()
        });
        for point in whole_box(dimension, side) {
            let holds = hull.holds(&import::<Vec<Int>>(&big(&point)));
            assert!(holds || !inside.contains(&point), "{point:?} {hull:?}");
            if holds && part.periods().iter().all(|period| period.most().is_none()) {
                let moved: Vec<u64> = point.iter().zip(&far).map(|(x, y)| x + y).collect();
                assert_eq!(set.contains(&big(&moved), &limits()), Ok(true), "{point:?} {hull:?}");
                // A multiple of the way from the base is a sum of periods, so it is in the cone.
                let base = small(&part.base());
                let multiple =
                    point.iter().zip(&base).map(|(x, b)| b + (232_792_560 * 12 * 23) * (x - b));
                assert_eq!(set.contains(&big(&multiple.collect::<Vec<_>>()), &limits()), Ok(true));
            }
            refused += usize::from(!holds);
        }
        let conditions = hull.cases.iter().flatten();
        congruences += conditions.filter(|c| matches!(c.test, Test::MultipleOf(_))).count();
    });
    assert!(congruences > 20 && refused > 1000, "{congruences} {refused}");
}

fn row(numbers: impl IntoIterator<Item = i64>) -> Vec<Int> {
    numbers.into_iter().map(Int::Small).collect()
}

/// The solutions of `formula` in natural numbers.
fn solutions(mut formula: Formula, dimension: usize) -> semilinear::SemilinearSet {
    let axes: Vec<_> =
        (1..=dimension).map(|i| row((0..=dimension).map(|j| (i == j).into()))).collect();
    formula
        .cases
        .iter_mut()
        .for_each(|c| c.extend(axes.iter().cloned().map(Condition::at_least_zero)));
    formula.image(dimension, &axes, &limits()).unwrap()
}

#[test]
fn the_set_of_a_formula_has_its_solutions() {
    for_seeds(400, |rng| {
        let (dimension, side) = random_box(rng);
        // The test, the constant and the coefficients. Test 0 is `=`, 1 is `≥`, and else a modulus.
        let atom = |rng: &mut Rng| {
            let numbers =
                [rng.i64(-6..=9)].into_iter().chain((0..dimension).map(|_| rng.i64(-2..=2)));
            (numbers.collect::<Vec<i64>>(), [1, 1, 1, 1, 0, 2, 3][rng.usize(..7)])
        };
        let cases: Vec<Vec<_>> = (0..rng.usize(1..3))
            .map(|_| (0..rng.usize(..4)).map(|_| atom(rng)).collect())
            .collect();
        let condition = |(numbers, test): &(Vec<i64>, i64)| Condition {
            row: row(numbers.iter().copied()),
            test: [Test::Zero, Test::AtLeastZero, Test::MultipleOf(Int::Small(*test))]
                [usize::try_from(*test).unwrap().min(2)]
            .clone(),
        };
        let formula =
            Formula { cases: cases.iter().map(|c| c.iter().map(condition).collect()).collect() };
        let holds = |point: &Vec<u64>| {
            cases.iter().any(|case| {
                case.iter().all(|(numbers, test)| {
                    let terms = numbers[1..].iter().zip(point).map(|(a, &x)| a * x as i64);
                    let value = numbers[0] + terms.sum::<i64>();
                    [value == 0, value >= 0, value % test.max(&1) == 0]
                        [usize::try_from(*test).unwrap().min(2)]
                })
            })
        };
        let expected: Points = whole_box(dimension, side).into_iter().filter(holds).collect();
        assert_eq!(points(&solutions(formula, dimension), side), expected, "{cases:?}");
    });
}

#[test]
fn a_long_range_becomes_one_bounded_period() {
    let rows = [[1_000_000, -1, 0], [-5, -1, 1]];
    let formula = Formula { cases: vec![rows.map(|r| Condition::at_least_zero(row(r))).into()] };
    assert_eq!(solutions(formula, 2).to_string(), "(0, 5) + (0, 1)·ℕ + (1, 1)·{0..1000000}");
}

#[test]
fn the_image_under_a_relation_agrees_with_the_points_of_a_box() {
    for_seeds(200, |rng| {
        let (set, relation) = (random_set(rng, 1, 2), random_set(rng, 2, 2));
        // Periods and bases are so small that a second half up to 8 has a first half up to 200.
        let (firsts, pairs) = (points(&set, 200), points(&relation, 200));
        let related = pairs.iter().filter(|pair| pair[1] <= 8 && firsts.contains(&pair[..1]));
        let expected: Points = related.map(|pair| vec![pair[1]]).collect();
        assert_eq!(points(&set.related_by(&relation, &limits()).unwrap(), 8), expected);
    });
}
