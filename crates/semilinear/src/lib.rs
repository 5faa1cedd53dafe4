//! Semilinear sets of vectors of natural numbers, with exact inclusion.
//!
//! A [`LinearSet`] is a *base* vector plus any multiples of some [`Period`]s. A period is
//! *endless*, or *bounded* by a greatest multiplier, which keeps long finite progressions small.
//! A [`SemilinearSet`] is a finite union of linear sets, its *parts*. These are exactly the sets
//! that Presburger arithmetic defines, and the Parikh images of context-free languages;
//! [`Equations`] computes such images.
//!
//! Numbers have any size. Every answer is exact: work that can blow up takes [`Limits`], and
//! running out is an [`Error`], never a guess.
//!
//! Sets are built from vectors:
//!
//! ```
//! use semilinear::{Limits, SemilinearSet};
//!
//! let limits = Limits::default();
//! let coin = |value: u8| SemilinearSet::point(vec![value.into()]);
//! let payable = coin(3).union(&coin(5), &limits)?.star(&limits)?;
//! let from_eight = coin(8).sum(&coin(1).star(&limits)?, &limits)?;
//! assert!(from_eight.is_subset(&payable, &limits)? && !payable.contains(&[7_u8.into()], &limits)?);
//! # Ok::<(), semilinear::Error>(())
//! ```
//!
//! Or they solve equations:
//!
//! ```
//! use semilinear::{BigUint, Equations, Limits};
//!
//! let limits = Limits::default();
//! let mut equations = Equations::new(2, 2);
//! // X = 0 ∪ (1, 1) + X ∪ (1, 2) + X: the pairs (i, j) with i ≤ j ≤ 2i.
//! equations.add_term(0, &[], &[])?;
//! equations.add_term(0, &[(0, 1), (1, 1)], &[0])?;
//! equations.add_term(0, &[(0, 1), (1, 2)], &[0])?;
//! // Y = 0 ∪ (1, 1) + Y: the diagonal.
//! equations.add_term(1, &[], &[])?;
//! equations.add_term(1, &[(0, 1), (1, 1)], &[1])?;
//! let sets = equations.solve(&[0, 1], &limits)?;
//! let (cone, diagonal) = (&sets[0], &sets[1]);
//!
//! assert_eq!(cone.to_string(), "(0, 0) + (1, 1)·ℕ + (1, 2)·ℕ");
//! assert!(diagonal.is_subset(cone, &limits)?);
//! let least = cone.least_outside(diagonal, &[1, 1], &limits)?;
//! assert_eq!(least, Some(vec![1u8.into(), 2u8.into()]));
//! let huge = BigUint::from(10u8).pow(100);
//! assert!(cone.contains(&[&huge * 2u8, &huge * 3u8], &limits)?);
//! # Ok::<(), semilinear::Error>(())
//! ```

mod algebra;
mod bases;
mod by_weight;
mod equations;
mod error;
mod factored;
#[doc(hidden)]
pub mod formula;
mod hosts;
mod inclusion;
mod int;
mod lattice;
mod limits;
mod linear;
mod membership;
mod monoid;
mod periods;
mod polish;
mod presburger;
mod products;
mod recognizable;
mod routes;
mod set;
mod simplify;
#[doc(hidden)]
mod vector;

#[doc(hidden)]
pub use crate::routes::route_tables;
pub use by_weight::ByWeight;
pub use equations::Equations;
pub use error::{Error, Limit, Result};
#[doc(hidden)]
pub use factored::Factored;
pub use limits::Limits;
pub use linear::{LinearSet, Period};
pub use num_bigint::{BigInt, BigUint};
pub use set::SemilinearSet;
