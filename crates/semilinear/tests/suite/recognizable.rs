//! Recognizability, and products.

use semilinear::{LinearSet, Period, SemilinearSet};

use crate::oracle::*;

/// The verdict, after checking that the products, if any, have exactly the vectors of the set.
fn is_recognizable(set: &SemilinearSet) -> bool {
    let products = set.to_products(&limits()).unwrap_or_else(|error| panic!("{set}: {error}"));
    assert_eq!(set.is_recognizable(&limits()), Ok(products.is_some()));
    let Some(products) = products else { return false };
    let side = [0, 100, if set.parts().len() == 1 { 110 } else { 45 }, 14][set.dimension()];
    let mut union = Points::new();
    for product in products {
        assert_eq!(product.len(), set.dimension());
        union.extend(product.iter().fold(vec![vec![]], |starts: Vec<Vec<u64>>, factor| {
            let ends = points(factor, side);
            starts
                .iter()
                .flat_map(|start| ends.iter().map(|end| [&start[..], end].concat()))
                .collect()
        }));
    }
    assert_eq!(union, points(set, side), "{set}");
    true
}

fn unequal(gap: u64) -> [LinearSet; 2] {
    [linear(&[gap, 0], &[&[1, 0], &[1, 1]]), linear(&[0, gap], &[&[0, 1], &[1, 1]])]
}

#[test]
fn the_diagonal_and_its_complement_make_one_product() {
    let [below, above] = unequal(1);
    let diagonal = linear(&[0, 0], &[&[1, 1]]);
    assert!(!is_recognizable(&set(std::slice::from_ref(&diagonal))));
    assert!(!is_recognizable(&set(&[below.clone(), above.clone()])));
    assert!(!is_recognizable(&set(&[below.clone(), diagonal.clone()])));
    let products = set(&[below, above, diagonal]).to_products(&limits()).unwrap().unwrap();
    assert_eq!(products, [vec![set(&[linear(&[0], &[&[1]])]); 2]]);
}

#[test]
fn the_size_of_the_numbers_does_not_matter() {
    let gap = 1 << 50;
    let band = |step: &[u64], most: u64| {
        let periods = vec![Period::new(big(&[1, 1])), Period::bounded(big(step), most.into())];
        LinearSet::new(big(&[0, 0]), periods).unwrap()
    };
    let with_bands =
        |most| set(&[&unequal(gap)[..], &[band(&[1, 0], gap), band(&[0, 1], most)]].concat());
    assert!(is_recognizable(&with_bands(gap - 1)));
    assert!(!is_recognizable(&with_bands(gap - 2)));
}

/// A set in the plane is recognizable exactly when it has finitely many different rows. With
/// these small numbers, the rows of a recognizable set have all appeared by row 60.
#[test]
fn verdicts_in_the_plane_match_counting_rows() {
    for_seeds(150, |rng| {
        let mut parts = random_set(rng, 2, 3).parts().to_vec();
        for _ in 0..rng.usize(..4) {
            let (x, y, slant) =
                ([rng.u64(1..3), 0], [0, rng.u64(1..3)], [rng.u64(1..3), rng.u64(1..3)]);
            let base = random_vector(rng, 2);
            parts.extend([linear(&base, &[&x, &slant]), linear(&base, &[&y, &slant])]);
        }
        let set = SemilinearSet::from_parts(2, parts).unwrap();
        if !is_recognizable(&set) {
            let inside = points(&set, 150);
            let rows = |axis: usize, count: u64| {
                let at = |row, x| if axis == 0 { vec![row, x] } else { vec![x, row] };
                let row = |row| (0..=150).filter(|&x| inside.contains(&at(row, x))).collect();
                (0..count).map(row).collect::<Points>().len()
            };
            assert!((0..2).all(|axis| rows(axis, 30) < rows(axis, 48)), "{set}");
        }
    });
}

#[test]
fn products_are_exact_in_any_dimension() {
    for_seeds(300, |rng| {
        let (dimension, _) = random_box(rng);
        let set = random_set(rng, dimension, 3);
        assert!(is_recognizable(&set) || dimension > 1);
        // Adding every axis makes any set recognizable.
        let axis = |i| (0..dimension).map(|j| if i == j { rng.u64(1..4) } else { 0 }).collect();
        let axes = (0..dimension).map(axis).map(|step: Vec<u64>| Period::new(big(&step)));
        let grid = LinearSet::new(big(&vec![0; dimension]), axes.collect()).unwrap();
        assert!(is_recognizable(&set.sum(&grid.into(), &limits()).unwrap()));
    });
}

/// Bounds and cycles lie on both sides of the number of multiples that are listed.
#[test]
fn a_slanted_period_keeps_its_bound_however_long_its_cycle() {
    for_seeds(60, |rng| {
        let steps = [1, 2, 3, 9, 11, 23, 60, 64, 66, 67, 100];
        let [x, y] = [(); 2].map(|()| steps[rng.usize(..steps.len())]);
        let slant = big(&[1, rng.u64(1..3)]);
        let slanted = match rng.u8(..4) {
            0 => Period::new(slant),
            _ => Period::bounded(slant, rng.u64(55..100).into()),
        };
        let periods = vec![slanted, Period::new(big(&[x, 0])), Period::new(big(&[0, y]))];
        assert!(is_recognizable(&LinearSet::new(big(&[0, 0]), periods).unwrap().into()));
    });
    let periods = vec![
        Period::bounded(big(&[1, 1]), 64_u8.into()),
        Period::new(big(&[66, 0])),
        Period::new(big(&[0, 66])),
    ];
    assert!(is_recognizable(&LinearSet::new(big(&[0, 0]), periods).unwrap().into()));
}
