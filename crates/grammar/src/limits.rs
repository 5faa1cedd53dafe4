//! Limits on work that can blow up, and the error that names the one reached.

use std::fmt;

use support::meter;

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
    /// Steps of all the constructions that one call runs.
    TotalSteps,
    /// Files in the folders and archives that are marked together.
    Files,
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
            Limit::TotalSteps => "steps in all",
            Limit::Files => "files",
        })
    }
}

/// Caps on work that can blow up. [`Limit::TotalSteps`] holds for a whole call; each construction
/// has the others to itself.
///
/// A cap never turns into a "no" or a wrong result. Work that the answer needs stops with a
/// [`LimitError`]. Work that would only have made the answer better, such as shrinking a PDA, is
/// left out, and a [`Shortfall`](crate::Shortfall) says so.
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
    files: u64,
    /// Unless it is set, it follows `steps`.
    total_steps: Option<u64>,
}

const DEFAULT_STEPS: u64 = 200_000_000;

impl Default for Limits {
    fn default() -> Self {
        Limits {
            steps: DEFAULT_STEPS,
            states: 1_500_000,
            size: 16_000_000,
            sets: 1_000_000,
            word_length: 4_000_000,
            file_size: 64 << 20,
            nesting: 100,
            symbols: 1_000_000,
            files: 1_000_000,
            total_steps: None,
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
                Limit::TotalSteps => self.total_steps.unwrap_or_else(|| {
                    let steps = self.steps.max(DEFAULT_STEPS);
                    steps.saturating_add(steps).saturating_add(steps / 2)
                }),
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
        max_files files Files,
        max_word_length word_length WordLength,
        max_file_size file_size FileSize,
        max_nesting nesting Nesting,
        max_symbols symbols Symbols,
    }

    /// Sets the cap on [`Limit::TotalSteps`]. Unless this is called, it is 500,000,000, and grows
    /// in proportion when [`max_steps`](Self::max_steps) is raised.
    #[must_use]
    pub fn max_total_steps(mut self, most: u64) -> Self {
        self.total_steps = Some(most);
        self
    }

    /// Runs `work` under one budget of [`Limit::TotalSteps`], for all the calls that it makes on
    /// this thread.
    ///
    /// ```
    /// use grammar::{Grammar, Limit, Limits};
    ///
    /// let grammar: Grammar = "S -> a S | b S | ε".parse()?;
    /// let limits = Limits::default().max_total_steps(1_000_000);
    /// let repeat = || (0..1000).try_for_each(|_| grammar.words(8, &limits).map(drop));
    /// assert_eq!(limits.in_total(repeat).unwrap_err().limit(), Limit::TotalSteps);
    /// assert!(repeat().is_ok());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn in_total<T>(&self, work: impl FnOnce() -> T) -> T {
        meter::in_total(self.get(Limit::TotalSteps), work)
    }

    /// The error for `task`, such as "the unary NFA", having outgrown `limit`.
    pub fn exceeded(&self, limit: Limit, task: &'static str) -> LimitError {
        let outer = if limit == Limit::TotalSteps { meter::total() } else { u64::MAX };
        LimitError { limit, most: self.get(limit).min(outer), task }
    }
}

#[doc(hidden)]
impl support::routes::Allowance for Limits {
    type Stop = LimitError;

    fn total(&self) -> u64 {
        self.get(Limit::TotalSteps)
    }

    fn part(&self, parts: u64) -> Self {
        let (steps, states, size) = (self.steps / parts, self.states / parts, self.size / parts);
        Limits { steps, states, size, total_steps: Some(self.total()), ..*self }
    }

    fn with_room(&self, states: u64) -> Option<Self> {
        (states < self.states).then(|| self.max_states(states))
    }

    fn is_for_room(stop: &LimitError) -> bool {
        stop.limit == Limit::States
    }
}

/// A construction stopped because it would outgrow one of its [`Limits`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct LimitError {
    limit: Limit,
    most: u64,
    task: &'static str,
}

impl fmt::Display for LimitError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let LimitError { limit, most, task } = self;
        let share = if *limit == Limit::TotalSteps { "its share of " } else { "" };
        write!(f, "{task} needs more than {share}{most} {limit}")
    }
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
