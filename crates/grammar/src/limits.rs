//! Limits on work that can blow up, and the error that names the one reached.

use std::fmt;

/// A resource that [`Limits`] caps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// Elementary steps of one construction. Steps are repeatable, unlike seconds.
    Steps,
    /// States of an automaton, or variables of a grammar, that a construction builds.
    States,
    /// Entries that a construction stores: moves, symbols of productions, table cells.
    Size,
    /// Linear sets held at once while computing with semilinear sets.
    Sets,
    /// Symbols of a word that is written out in full.
    WordLength,
    /// Bytes of one input file.
    FileSize,
    /// Depth of brackets or elements in an input.
    Nesting,
    /// Distinct names of one kind (terminals, variables, states, stack symbols) in an input.
    Symbols,
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Limit::Steps => "steps",
            Limit::States => "states or variables",
            Limit::Size => "stored entries",
            Limit::Sets => "linear sets",
            Limit::WordLength => "symbols in a word",
            Limit::FileSize => "bytes",
            Limit::Nesting => "levels of nesting",
            Limit::Symbols => "distinct symbols",
        })
    }
}

/// Caps on every construction that can blow up. Each construction has them to itself.
///
/// Reaching a cap is always an error, never a "no" or a truncated result.
///
/// ```
/// use grammar::{Grammar, Limit, Limits};
///
/// let grammar: Grammar = "S -> a S | b S | ε".parse()?;
/// let error = grammar.words(20, &Limits::default().max_size(1000)).unwrap_err();
/// assert_eq!(error.limit(), Limit::Size);
/// assert_eq!(grammar.words(3, &Limits::default())?.len(), 15);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    steps: u64,
    states: u64,
    size: u64,
    sets: u64,
    word_length: u64,
    file_size: u64,
    nesting: u64,
    symbols: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Limits {
            steps: 200_000_000,
            states: 1_500_000,
            size: 16_000_000,
            sets: 1_000_000,
            word_length: 4_000_000,
            file_size: 64 << 20,
            nesting: 100,
            symbols: 1_000_000,
        }
    }
}

macro_rules! setters {
    ($($setter:ident $field:ident $limit:ident,)*) => {
        $(
            #[doc = concat!("Sets the cap on [`Limit::", stringify!($limit), "`].")]
            #[must_use]
            pub fn $setter(mut self, most: u64) -> Self {
                self.$field = most;
                self
            }
        )*

        /// The cap on `limit`.
        pub fn get(&self, limit: Limit) -> u64 {
            match limit {
                $(Limit::$limit => self.$field,)*
            }
        }
    };
}

impl Limits {
    setters! {
        max_steps steps Steps,
        max_states states States,
        max_size size Size,
        max_sets sets Sets,
        max_word_length word_length WordLength,
        max_file_size file_size FileSize,
        max_nesting nesting Nesting,
        max_symbols symbols Symbols,
    }

    /// The error for `task`, such as "the unary NFA", having outgrown `limit`.
    pub fn exceeded(&self, limit: Limit, task: &'static str) -> LimitError {
        LimitError { limit, most: self.get(limit), task }
    }
}

/// A construction stopped because it would outgrow one of its [`Limits`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{task} needs more than {most} {limit}")]
pub struct LimitError {
    limit: Limit,
    most: u64,
    task: &'static str,
}

impl LimitError {
    /// The limit to raise.
    pub fn limit(&self) -> Limit {
        self.limit
    }

    /// The cap that the limit had.
    pub fn most(&self) -> u64 {
        self.most
    }
}
