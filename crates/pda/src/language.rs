//! A context-free language, however it is described.

use std::borrow::Cow;

use grammar::{Alphabet, Grammar, LimitError, Limits};

use crate::{NormalPda, Pda};

/// A grammar or an automaton, for questions that are about its language.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Language {
    /// The words that a grammar generates.
    Grammar(Grammar),
    /// The words that a pushdown or finite automaton accepts.
    Pda(Pda),
}

impl Language {
    /// The symbols of its words, and any others that the description declares.
    pub fn terminals(&self) -> &Alphabet {
        match self {
            Language::Grammar(grammar) => grammar.terminals(),
            Language::Pda(pda) => pda.terminals(),
        }
    }

    /// The grammar itself, or [that of the PDA](Pda::to_grammar).
    ///
    /// # Errors
    /// If the grammar of a PDA passes a limit.
    pub fn to_grammar(&self, limits: &Limits) -> Result<Cow<'_, Grammar>, LimitError> {
        match self {
            Language::Grammar(grammar) => Ok(Cow::Borrowed(grammar)),
            Language::Pda(pda) => pda.to_grammar(limits).map(Cow::Owned),
        }
    }

    /// The PDA itself, or [the textbook one of the grammar](Pda::from_grammar).
    pub fn to_pda(&self) -> Cow<'_, Pda> {
        match self {
            Language::Grammar(grammar) => Cow::Owned(Pda::from_grammar(grammar)),
            Language::Pda(pda) => Cow::Borrowed(pda),
        }
    }

    /// A PDA in normal form, with no more turns than the PDA has or than the grammar's rank.
    ///
    /// # Errors
    /// If it passes a limit.
    pub fn to_normal_pda(&self, limits: &Limits) -> Result<NormalPda, LimitError> {
        match self {
            Language::Grammar(grammar) => NormalPda::from_grammar(&grammar.trimmed(), limits),
            Language::Pda(pda) => pda.to_normal(limits),
        }
    }
}

impl From<Grammar> for Language {
    fn from(grammar: Grammar) -> Self {
        Language::Grammar(grammar)
    }
}

impl From<&Grammar> for Language {
    fn from(grammar: &Grammar) -> Self {
        Language::Grammar(grammar.clone())
    }
}

impl From<&Pda> for Language {
    fn from(pda: &Pda) -> Self {
        Language::Pda(pda.clone())
    }
}

impl From<Pda> for Language {
    fn from(pda: Pda) -> Self {
        Language::Pda(pda)
    }
}

impl From<&NormalPda> for Language {
    fn from(pda: &NormalPda) -> Self {
        Language::Pda(pda.to_pda())
    }
}

impl From<NormalPda> for Language {
    fn from(pda: NormalPda) -> Self {
        Language::from(&pda)
    }
}
