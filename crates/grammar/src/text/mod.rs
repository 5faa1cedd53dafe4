//! Grammars as text.

use std::fmt;
use std::str::FromStr;

use crate::{Grammar, GrammarBuilder, Symbol};

pub mod notation;
mod options;
mod report;
mod source;
mod split;

pub use options::{TextOptions, Tokens};
pub use report::{Note, ParseError, Setting};

impl Grammar {
    /// Reads a grammar.
    ///
    /// # Errors
    /// If the text is no grammar.
    pub fn read(
        text: &str,
        options: &TextOptions,
        limits: &crate::Limits,
    ) -> Result<(Grammar, Vec<Note>), ParseError> {
        let source = source::Source::new(text, limits)?;
        let grammar: Grammar = text.parse()?;
        match options.get_start() {
            Some(start) => Ok((grammar.with_start_named(start)?, source.into_notes())),
            None => Ok((grammar, source.into_notes())),
        }
    }
}

impl FromStr for Grammar {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let error = || ParseError::new("expected a rule such as `S -> a S b`");
        let lines = text.lines().filter(|line| !line.trim().is_empty());
        let rules: Vec<_> =
            lines.map(|l| l.split_once("->").ok_or_else(error)).collect::<Result<_, _>>()?;
        let mut builder = GrammarBuilder::default();
        let lefts: Vec<_> = rules.iter().map(|(left, _)| builder.variable(left.trim())).collect();
        for (&left, (_, rights)) in lefts.iter().zip(&rules) {
            for right in rights.split('|') {
                let names = right.split_whitespace().filter(|&name| name != "ε");
                let right: Vec<Symbol> = names
                    .map(|name| {
                        builder
                            .variables()
                            .find(name)
                            .map_or_else(|| builder.terminal(name).into(), Symbol::from)
                    })
                    .collect();
                builder.add(left, right);
            }
        }
        Ok(builder.build(*lefts.first().ok_or_else(error)?))
    }
}

impl fmt::Display for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let others = self.variables.ids().filter(|&variable| variable != self.start);
        for variable in [self.start].into_iter().chain(others) {
            let rights = self.productions_of(variable).map(|production| match production.right {
                [] => "ε".to_owned(),
                right => right.iter().map(|&s| self.name(s)).collect::<Vec<_>>().join(" "),
            });
            writeln!(f, "{} -> {}", self.name(variable), rights.collect::<Vec<_>>().join(" | "))?;
        }
        Ok(())
    }
}
