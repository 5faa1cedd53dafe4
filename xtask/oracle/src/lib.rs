//! Brute-force oracles and seeded generators for the workspace's tests.
//!
//! The oracles use only the accessors of grammars and automata, and none of their algorithms.
//! Words are strings in which the names of the letters are joined, so tests use letters of one
//! character.

mod bounded;
mod configurations;
mod counted;
mod names;
mod normal;
mod random;
mod runs;
mod words;

pub use fastrand::Rng;

pub use crate::bounded::{bounded_grammar, bounded_pda, letter_bounded_grammar, unrolled};
pub use crate::configurations::configurations;
pub use crate::counted::{counting_turns, words_within_turns};
pub use crate::names::by_names;
pub use crate::normal::{any_normal_pda, normal_pda};
pub use crate::random::{any_grammar, any_pda, mutated};
pub use crate::runs::{replay, turns_by_word};
pub use crate::words::{Words, all_words, grammar_words, is_within, normal_words, pda_words};

/// Runs `check` once for each seed below `count`, and names the seed if it panics.
pub fn for_seeds(count: u64, mut check: impl FnMut(&mut Rng)) {
    struct Report(u64);

    impl Drop for Report {
        #[expect(clippy::print_stderr, reason = "a failing test must name its seed")]
        fn drop(&mut self) {
            if std::thread::panicking() {
                eprintln!("failed with seed {}", self.0);
            }
        }
    }

    for seed in 0..count * seed_factor() {
        let _report = Report(seed);
        check(&mut Rng::with_seed(seed));
    }
}

/// What a longer soak multiplies every count of seeds by: `FINTURN_SEEDS=100 cargo test`.
pub fn seed_factor() -> u64 {
    std::env::var("FINTURN_SEEDS").ok().and_then(|factor| factor.parse().ok()).unwrap_or(1)
}
