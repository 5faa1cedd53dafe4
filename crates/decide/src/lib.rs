//! Exact answers about context-free languages: equivalence, inclusion, regularity and membership,
//! for grammars, PDAs and finite automata in any mix.
//!
//! Equivalence is undecidable in general, but decidable as soon as one side is bounded, that is,
//! within some `w1*…wm*`. This crate never reports equality without a proof.
//!
//! ```
//! use decide::grammar::{Grammar, Limits};
//! use decide::pda::Pda;
//! use decide::{Relation, compare};
//!
//! let reference: Grammar = "S -> a S b | a S b b | ε".parse()?;
//! let attempt: Grammar = "S -> a a S b b b | T | U\nT -> a T b | ε\nU -> a U b b | ε".parse()?;
//! let attempt = Pda::from_grammar(&attempt);
//! let comparison = compare(&reference.into(), &attempt.into(), &Limits::default())?;
//! assert_eq!(comparison.relation(), Relation::Equal);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | To | Use |
//! | --- | --- |
//! | compare two languages | [`compare`] |
//! | do any of this with a language in set notation | [`Given`] |
//! | say all that an attempt gets wrong | [`Contrast`] |
//! | compare many with one | [`Reference`] |
//! | test many or very long words | [`Membership`] |
//! | list or sample words | [`Listing`] |
//! | learn whether a grammar is ambiguous | [`ambiguity`] |
//! | learn whether a language is finite, bounded or regular | [`describe`] |
//! | get a finite automaton, an expression or an ultralinear grammar | [`to_nfa`], [`to_dfa`], [`to_regex`], [`to_ultralinear`] |

mod ambiguity;
mod compare;
mod comparison;
mod contrast;
mod describe;
mod error;
mod forms;
mod given;
mod membership;
mod routes;
mod slices;
mod words;

// The crates whose types this one takes and returns, so that depending on it alone is enough.
pub use {grammar, pda, prove, word_bounded};

pub use crate::ambiguity::{Ambiguity, Ambiguous, ambiguity};
pub use crate::compare::{Reference, compare};
pub use crate::comparison::{Comparison, Relation};
pub use crate::contrast::Contrast;
pub use crate::describe::{Description, describe};
pub use crate::error::Error;
pub use crate::forms::FormError;
pub use crate::forms::regular::{to_dfa, to_nfa, to_regex};
#[doc(alias = "Theorem 1")]
pub use crate::forms::ultralinear::to_ultralinear;
pub use crate::given::Given;
pub use crate::membership::{Membership, Verdict};
#[doc(hidden)]
pub use crate::routes::route_tables;
pub use crate::words::Listing;
