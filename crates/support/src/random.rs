//! Random draws that are the same on every machine. `Rng::usize` and `Rng::shuffle` draw other numbers
//! where `usize` has 32 bits, as in a browser.

use fastrand::Rng;

/// A number below `count`, or 0 if there is none.
pub fn below(count: usize, rng: &mut Rng) -> usize {
    usize::try_from(rng.u64(..count.max(1) as u64)).unwrap_or(0)
}

/// Puts `items` in a random order.
pub fn shuffle<T>(items: &mut [T], rng: &mut Rng) {
    (1..items.len()).for_each(|at| items.swap(at, below(at + 1, rng)));
}
