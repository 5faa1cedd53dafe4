//! New languages from old ones. Terminals are matched by name.

use crate::{
    Grammar, GrammarBuilder, LimitError, Limits, Symbol, TerminalId, Transducer, VariableId,
};

impl Grammar {
    /// The words of either grammar, in linear time. The alphabet extends this grammar's.
    ///
    /// ```
    /// use grammar::Grammar;
    ///
    /// let (first, second): (Grammar, Grammar) = ("A -> a A b | ε".parse()?, "C -> c".parse()?);
    /// assert!(first.union(&second).to_string().starts_with("S -> A | C\n"));
    /// assert!(first.concatenation(&second).to_string().starts_with("S -> A C\n"));
    /// assert_eq!(first.reversed().to_string(), "A -> b A a | ε\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn union(&self, other: &Grammar) -> Grammar {
        self.beside(other, |first, second| vec![vec![first], vec![second]])
    }

    /// Each word of this grammar followed by each of `other`, in linear time. The alphabet extends this
    /// grammar's.
    #[must_use]
    pub fn concatenation(&self, other: &Grammar) -> Grammar {
        self.beside(other, |first, second| vec![vec![first, second]])
    }

    /// Each word backwards. The productions keep their indices.
    #[must_use]
    pub fn reversed(&self) -> Grammar {
        let mut builder =
            GrammarBuilder::with_names(self.variables.clone(), self.terminals.clone());
        self.productions().for_each(|p| builder.add(p.left, p.right.iter().rev().copied()));
        builder.build(self.start)
    }

    /// A trim grammar for the words that `automaton` accepts too. What it writes is ignored. The cost is
    /// that of [`transduce`](Self::transduce). The crate `pda` has this for a `FiniteAutomaton`.
    ///
    /// # Errors
    /// If the product or the work passes a limit.
    pub fn intersection(
        &self,
        automaton: impl Transducer,
        limits: &Limits,
    ) -> Result<Grammar, LimitError> {
        self.transduce(Copying(automaton), &self.terminals, limits)
    }

    /// Both grammars in one, below a new start with the `rules` for their two starts.
    fn beside(
        &self,
        other: &Grammar,
        rules: impl Fn(Symbol, Symbol) -> Vec<Vec<Symbol>>,
    ) -> Grammar {
        let other = other.over(&self.terminals);
        let mut builder =
            GrammarBuilder::with_names(self.variables.clone(), other.terminals.clone());
        let moved: Vec<VariableId> =
            other.variables.iter().map(|name| builder.fresh_variable(name)).collect();
        let start = builder.fresh_variable("S");
        self.productions().for_each(|p| builder.add(p.left, p.right.iter().copied()));
        for p in other.productions() {
            builder.add(
                moved[p.left],
                p.right.iter().map(|s| s.variable().map_or(*s, |v| moved[v].into())),
            );
        }
        rules(self.start.into(), moved[other.start].into())
            .into_iter()
            .for_each(|right| builder.add(start, right));
        builder.build(start)
    }
}

/// Writes each letter that it reads.
struct Copying<T>(T);

impl<T: Transducer> Transducer for Copying<T> {
    fn moves(
        &mut self,
        state: usize,
        letter: TerminalId,
        moves: &mut Vec<(usize, Option<TerminalId>)>,
    ) -> Result<(), LimitError> {
        let from = moves.len();
        self.0.moves(state, letter, moves)?;
        moves[from..].iter_mut().for_each(|(_, written)| *written = Some(letter));
        Ok(())
    }

    fn is_final(&self, state: usize) -> bool {
        self.0.is_final(state)
    }
}
