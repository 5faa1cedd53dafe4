//! The witness families of A. Malcher and G. Pighizzini, "Descriptional Complexity of Bounded
//! Context-Free Languages" (arXiv:0905.1045, Section 5), with the floors that their proofs give.
//!
//! | Family | Theorem | Language | Shows |
//! | --- | --- | --- | --- |
//! | [`Witness::unary_power`] | 4 | `a^(2^n)` | finite-turn PDAs can be exponentially larger than grammars |
//! | [`Witness::turn_chain`] | 5 | `a1^(2^n+n1) a2^(n1+n2) … am^(n(m−1))` | the same, and `m − 1` turns are needed |
//! | [`Witness::coprime`] | 6 | `(a^(n²+n))*` | NFAs can be quadratically larger than one-turn PDAs |
//!
//! ```
//! use lower_bounds::Witness;
//! use lower_bounds::grammar::Limits;
//!
//! let limits = Limits::default();
//! let witness = Witness::unary_power(20, &limits)?;
//! assert_eq!(witness.language().to_grammar(&limits)?.var(), 21);
//! assert_eq!(witness.nfa_floor(), 1_048_577_u32.into());
//! assert_eq!(witness.size_floor(1), Some(1449_u32.into()));
//! assert!(witness.fooling_set().fools(|length| length == 1 << 20, &limits)?);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Beyond the paper, [`size_floor`] gives a floor on size for any language, from its shortest word,
//! and a [`TurnCertificate`] proves a floor on the turns of any bounded one.
//!
//! A floor holds for every automaton, by a proof. A certificate is the part of that proof that a
//! program can check: a [`FoolingSet`] proves a floor for NFAs outright, while [`SideBySide`] shows
//! the rank of one grammar, which is evidence for Theorem 5 and no proof of it.

mod error;
mod families;
mod fooling;
mod shortest_word;
mod side_by_side;
#[doc(hidden)]
pub mod turns;
mod witness;

// The crates whose types this one takes and returns, so that depending on it alone is enough.
pub use {grammar, letter_bounded, pda, semilinear};

pub use crate::error::Error;
pub use crate::fooling::FoolingSet;
pub use crate::shortest_word::size_floor;
#[doc(alias = "Theorem 5")]
pub use crate::side_by_side::SideBySide;
#[doc(inline)]
pub use crate::turns::TurnCertificate;
pub use crate::witness::Witness;
