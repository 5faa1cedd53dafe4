//! Grammars as text.

use std::fmt;
use std::str::FromStr;

use crate::{Grammar, GrammarBuilder, Symbol};

/// Why a text could not be read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct ParseError {
    message: String,
}

impl FromStr for Grammar {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let error = || ParseError { message: "expected a rule such as `S -> a S b`".into() };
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
