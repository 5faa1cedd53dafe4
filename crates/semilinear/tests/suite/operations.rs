//! Sum, union, star and membership.

use semilinear::{BigUint, LinearSet, Period, SemilinearSet};

use crate::oracle::*;

#[test]
fn sum_and_union_match_brute_force() {
    for_seeds(600, |rng| {
        let (dimension, side) = random_box(rng);
        let (a, b) = (random_set(rng, dimension, 6), random_set(rng, dimension, 6));
        let (in_a, in_b) = (points(&a, side), points(&b, side));
        let (union, sum) = (a.union(&b, &limits()).unwrap(), a.sum(&b, &limits()).unwrap());
        assert_eq!(points(&union, side), &in_a | &in_b, "{a} or {b}");
        assert_eq!(points(&sum, side), sums(&in_a, &in_b, side), "{a} plus {b}");
        assert_eq!(points(&sum.simplified(&limits()).unwrap(), side), points(&sum, side), "{sum}");
        assert_eq!(union.is_finite(), a.is_finite() && b.is_finite());
        assert_eq!(sum.is_empty(), a.is_empty() || b.is_empty());
    });
}

#[test]
fn star_matches_brute_force() {
    for_seeds(400, |rng| {
        let (dimension, side) = random_box(rng);
        let set = random_set(rng, dimension, 3);
        let steps = points(&set, side);
        let mut closure = Points::from([vec![0; dimension]]);
        let mut fresh = closure.clone();
        while !fresh.is_empty() {
            fresh = &sums(&fresh, &steps, side) - &closure;
            closure.extend(fresh.clone());
        }
        assert_eq!(points(&set.star(&limits()).unwrap(), side), closure, "{set}");
    });
}

#[test]
fn many_parts_with_the_same_periods_keep_their_vectors() {
    for_seeds(150, |rng| {
        let (dimension, side) = random_box(rng);
        let periods: Vec<_> = (0..rng.usize(..2)).map(|_| random_period(rng, dimension)).collect();
        let density = rng.u8(1..=8);
        let bases = whole_box(dimension, side / 2).into_iter().filter(|_| rng.u8(..8) < density);
        let parts = bases.map(|base| LinearSet::new(big(&base), periods.clone()).unwrap());
        let set = SemilinearSet::from_parts(dimension, parts).unwrap();
        assert_eq!(points(&set.simplified(&limits()).unwrap(), side), points(&set, side), "{set}");
    });
}

#[test]
fn membership_matches_brute_force() {
    for_seeds(200, |rng| {
        let (dimension, side) = random_box(rng);
        let set = random_set(rng, dimension, 5);
        let inside = points(&set, side);
        for point in whole_box(dimension, side) {
            assert_eq!(set.contains(&big(&point), &limits()), Ok(inside.contains(&point)), "{set}");
        }
    });
}

#[test]
fn membership_of_huge_vectors() {
    let n = BigUint::from(1u8) << 200u8;
    let cone = set(&[linear(&[0, 0], &[&[2, 2], &[2, 4], &[4, 6], &[6, 10]])]);
    let holds = |x: BigUint, y: BigUint| cone.contains(&[x, y], &limits()).unwrap();
    assert!(holds(&n * 2u8, &n * 3u8));
    assert!(!holds(&n * 2u8, &n * 3u8 + 1u8));
    assert!(!holds(n.clone(), &n * 2u8 + 2u8));

    // The greatest number that two coprime coins cannot pay.
    let coins = vec![Period::new(vec![n.clone()]), Period::new(vec![&n + 1u8])];
    let payable = SemilinearSet::from(LinearSet::new(big(&[0]), coins).unwrap());
    let frobenius = &n * &n - &n - 1u8;
    assert_eq!(payable.contains(&[&frobenius + 1u8], &limits()), Ok(true));
    assert_eq!(payable.contains(&[frobenius], &limits()), Ok(false));
}

#[test]
fn sets_are_written_plainly() {
    let simplified = |parts: &[LinearSet]| set(parts).simplified(&limits()).unwrap().to_string();
    assert_eq!(SemilinearSet::empty(2).to_string(), "∅");
    assert_eq!(simplified(&[linear(&[0], &[]), linear(&[1], &[&[1], &[4]])]), "0 + 1·ℕ");
    assert_eq!(simplified(&[linear(&[3], &[&[4]]), linear(&[5], &[&[4]])]), "3 + 2·ℕ");
    assert_eq!(
        simplified(&[progression(&[0], &[1], 1 << 40), linear(&[1 << 40], &[&[1]])]),
        "0 + 1·ℕ"
    );
    let quadrant = [
        linear(&[0, 0], &[]),
        linear(&[1, 0], &[&[1, 0], &[0, 1]]),
        linear(&[0, 1], &[&[1, 0], &[0, 1]]),
    ];
    assert_eq!(simplified(&quadrant), "(0, 0) + (1, 0)·ℕ + (0, 1)·ℕ");
    let halves = [progression(&[0, 1], &[1, 1], 99), progression(&[100, 101], &[1, 1], 99)];
    assert_eq!(simplified(&halves), "(0, 1) + (1, 1)·{0..199}");
    assert_eq!(simplified(&[linear(&[1, 0], &[]), linear(&[0, 2], &[])]), "(0, 2) ∪ (1, 0)");
}

#[test]
fn dimension_zero_has_two_sets() {
    let (nothing, unit) = (SemilinearSet::empty(0), SemilinearSet::point(vec![]));
    assert_eq!(nothing.star(&limits()).unwrap(), unit);
    assert_eq!(unit.least_outside(&nothing, &[], &limits()), Ok(Some(vec![])));
    assert_eq!(unit.to_products(&limits()), Ok(Some(vec![vec![]])));
    assert_eq!(nothing.to_products(&limits()), Ok(Some(vec![])));
}
