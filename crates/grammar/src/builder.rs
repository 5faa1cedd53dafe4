//! Assembling a grammar.

use std::ops::Range;

use hashbrown::HashSet;
use support::Lists;

use crate::{Alphabet, Grammar, Names, Symbol, TerminalId, VariableId};

/// Collects names and productions, then freezes them into a [`Grammar`].
///
/// ```
/// use grammar::GrammarBuilder;
///
/// let mut builder = GrammarBuilder::default();
/// let (s, a, b) = (builder.variable("S"), builder.terminal("a"), builder.terminal("b"));
/// builder.add(s, [a.into(), s.into(), b.into()]);
/// builder.add(s, []);
/// assert_eq!(builder.build(s).to_string(), "S -> a S b | ε\n");
/// ```
#[derive(Clone, Debug, Default)]
pub struct GrammarBuilder {
    variables: Names<VariableId>,
    terminals: Alphabet,
    productions: Vec<(VariableId, Range<usize>)>,
    symbols: Vec<Symbol>,
}

impl GrammarBuilder {
    /// A builder with no productions, in which the ids of these tables are valid.
    pub fn with_names(variables: Names<VariableId>, terminals: Alphabet) -> Self {
        GrammarBuilder { variables, terminals, ..Self::default() }
    }

    /// A builder that has all productions of `grammar`, and in which its ids are valid.
    #[doc(hidden)]
    pub fn extending(grammar: &Grammar) -> Self {
        let mut builder = Self::with_names(grammar.variables.clone(), grammar.terminals.clone());
        grammar.productions().for_each(|p| builder.add(p.left, p.right.iter().copied()));
        builder
    }

    /// A builder with no variables, in which the ids of `terminals` are valid.
    pub fn over(terminals: &Alphabet) -> Self {
        Self::with_names(Names::default(), terminals.clone())
    }

    /// The variable with this non-empty name, which is added if it is new.
    pub fn variable(&mut self, name: &str) -> VariableId {
        self.variables.intern(name)
    }

    /// A new variable named after `hint`, distinct from every variable so far.
    pub fn fresh_variable(&mut self, hint: &str) -> VariableId {
        self.variables.fresh(hint)
    }

    /// The terminal with this non-empty name, which is added if it is new.
    pub fn terminal(&mut self, name: &str) -> TerminalId {
        self.terminals.intern(name)
    }

    /// A new terminal named after `hint`, distinct from every terminal so far.
    pub fn fresh_terminal(&mut self, hint: &str) -> TerminalId {
        self.terminals.fresh(hint)
    }

    /// The variables so far.
    pub fn variables(&self) -> &Names<VariableId> {
        &self.variables
    }

    /// The terminals so far.
    pub fn terminals(&self) -> &Alphabet {
        &self.terminals
    }

    /// Adds the production `left → right`. All ids must come from this builder.
    pub fn add(&mut self, left: VariableId, right: impl IntoIterator<Item = Symbol>) {
        let from = self.symbols.len();
        self.symbols.extend(right);
        self.productions.push((left, from..self.symbols.len()));
    }

    /// The grammar. Each variable's productions keep their order, and repeats are dropped.
    pub fn build(mut self, start: VariableId) -> Grammar {
        self.productions.sort_by_key(|production| production.0);
        let mut productions = Vec::with_capacity(self.productions.len());
        let mut symbols = Vec::with_capacity(self.symbols.len());
        for group in self.productions.chunk_by(|a, b| a.0 == b.0) {
            let mut seen = HashSet::new();
            for (left, right) in group {
                let right = &self.symbols[right.clone()];
                if group.len() == 1 || seen.insert(right) {
                    productions.push((*left, symbols.len()..symbols.len() + right.len()));
                    symbols.extend_from_slice(right);
                }
            }
        }
        // The builder's lists go first, so that no more than two copies exist at once.
        drop((self.productions, self.symbols));
        let productions =
            Lists::from_sorted(self.variables.len(), productions, |(left, _)| left.index());
        let (productions, symbols) = (productions.into(), symbols.into());
        let (variables, terminals) = (self.variables, self.terminals);
        Grammar { variables, terminals, start, productions, symbols }
    }
}
