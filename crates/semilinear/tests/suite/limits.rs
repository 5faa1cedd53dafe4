//! Limits and bad arguments.

use semilinear::{Equations, Error, Limit, LinearSet, Period, SemilinearSet};

use crate::oracle::*;

#[test]
fn a_small_budget_gives_the_same_answer_or_none() {
    for_seeds(300, |rng| {
        let (left, right) = (random_set(rng, 2, 3), random_set(rng, 2, 10));
        let tight = limits().max_steps(rng.u64(..2000));
        match left.least_outside(&right, &[1, 2], &tight) {
            Err(error) => assert_eq!(error.exceeded_limit(), Some(Limit::Steps)),
            answer => assert_eq!(answer, left.least_outside(&right, &[1, 2], &limits())),
        }
    });
}

#[test]
fn too_many_sets_is_an_error() {
    let squares =
        |axis: u64| set(&Vec::from_iter((0..40).map(|n| linear(&[n * n * axis, n * n * n], &[]))));
    let error = squares(1).sum(&squares(2), &limits().max_sets(1000)).unwrap_err();
    assert_eq!(error.exceeded_limit(), Some(Limit::Sets));
    assert_eq!(
        error.to_string(),
        "computing with semilinear sets needs more than 1000 linear sets"
    );
}

#[test]
fn absurd_sizes_stop_before_they_allocate() {
    let stopped =
        |result: Result<_, Error>| result.is_err_and(|error| error.exceeded_limit().is_some());
    assert!(stopped(Equations::new(1, usize::MAX).solve(&[0], &limits())));
    assert!(stopped(Equations::new(usize::MAX, 1).solve(&[0], &limits())));
    assert!(stopped(SemilinearSet::empty(usize::MAX).star(&limits()).map(|set| vec![set])));
}

#[test]
fn bad_arguments_are_errors_but_not_limits() {
    let (line, plane) = (SemilinearSet::empty(1), SemilinearSet::empty(2));
    let mismatch = Error::DimensionMismatch { expected: 1, found: 2 };
    assert_eq!(mismatch.exceeded_limit(), None);
    assert_eq!(line.sum(&plane, &limits()), Err(mismatch.clone()));
    assert_eq!(line.union(&plane, &limits()), Err(mismatch.clone()));
    assert_eq!(line.is_subset(&plane, &limits()), Err(mismatch.clone()));
    assert_eq!(line.contains(&big(&[0, 0]), &limits()), Err(mismatch.clone()));
    assert_eq!(line.least_outside(&line, &[1, 1], &limits()), Err(mismatch.clone()));
    assert_eq!(line.least_outside(&line, &[0], &limits()), Err(Error::ZeroWeight));
    assert_eq!(SemilinearSet::from_parts(1, [linear(&[0, 0], &[])]), Err(mismatch.clone()));
    assert_eq!(LinearSet::new(big(&[0]), vec![Period::new(big(&[1, 1]))]), Err(mismatch));

    let mut equations = Equations::new(1, 1);
    assert_eq!(equations.add_term(1, &[], &[]), Err(Error::NoSuchUnknown(1)));
    assert_eq!(equations.add_term(0, &[], &[2]), Err(Error::NoSuchUnknown(2)));
    assert_eq!(equations.add_term(0, &[(1, 1)], &[]), Err(Error::NoSuchCoordinate(1)));
    assert_eq!(equations.solve(&[3], &limits()), Err(Error::NoSuchUnknown(3)));
    assert_eq!(equations.solve(&[0], &limits()), Ok(vec![line]));
}
