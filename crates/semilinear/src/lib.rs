//! Semilinear sets of vectors of natural numbers.
