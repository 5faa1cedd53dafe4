//! Shortest words, by Knuth's generalisation of Dijkstra's algorithm.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::internal::{Rope, Ropes, Subsets};
use crate::support::Budget;
use crate::{Grammar, LimitError, Limits, Symbol, TerminalId, Transducer, Word};

impl Grammar {
    /// A shortest word of the language, however long, or `None` if there is no word.
    ///
    /// Takes `O(Symb log Symb)` operations on lengths.
    ///
    /// # Errors
    /// If the word is too long to write even with exponents.
    pub fn shortest_word(&self, limits: &Limits) -> Result<Option<Word>, LimitError> {
        let mut budget = Budget::new("writing out a shortest word", limits);
        let mut ropes = Ropes::new(&self.terminals);
        let shortest = ropes.shortest_words(self, &mut budget)?[self.start];
        shortest.map(|rope| ropes.to_word(rope, &self.terminals, &mut budget)).transpose()
    }

    /// A shortest word of the language that `automaton` rejects, or `None` if it accepts them all.
    /// What the automaton writes is ignored.
    ///
    /// It is determinised as far as the words of the language lead, which can be exponential.
    ///
    /// # Errors
    /// If that, or the [product](Grammar::transduce) with it, passes a limit.
    pub fn shortest_word_outside(
        &self,
        automaton: impl Transducer,
        limits: &Limits,
    ) -> Result<Option<Word>, LimitError> {
        let complement = Complement(Subsets::new(automaton, limits));
        self.transduce(complement, &self.terminals, limits)?.shortest_word(limits)
    }
}

/// Copies the words that an automaton rejects.
struct Complement<T>(Subsets<T>);

impl<T: Transducer> Transducer for Complement<T> {
    fn moves(
        &mut self,
        state: usize,
        letter: TerminalId,
        moves: &mut Vec<(usize, Option<TerminalId>)>,
    ) -> Result<(), LimitError> {
        moves.push((self.0.next(state, letter)?, Some(letter)));
        Ok(())
    }

    fn is_final(&self, state: usize) -> bool {
        !self.0.is_final(state)
    }
}

impl Ropes {
    /// Adds a shortest word of each variable of `grammar` that derives one.
    ///
    /// # Errors
    /// If `budget` has no room for them.
    pub fn shortest_words(
        &mut self,
        grammar: &Grammar,
        budget: &mut Budget,
    ) -> Result<Vec<Option<Rope>>, LimitError> {
        let occurrences = grammar.occurrences();
        let mut missing: Vec<usize> =
            grammar.productions().map(|p| p.variables().count()).collect();
        let mut ready: Vec<usize> = (0..missing.len()).filter(|&i| missing[i] == 0).collect();
        let mut shortest: Vec<Option<Rope>> = vec![None; grammar.var()];
        let mut candidates = BinaryHeap::new();
        loop {
            for production in ready.drain(..).map(|index| grammar.production(index)) {
                if shortest[production.left].is_none() {
                    let parts = production.right.iter().filter_map(|&symbol| match symbol {
                        Symbol::Terminal(letter) => Some(self.letter(letter)),
                        Symbol::Variable(variable) => shortest[variable],
                    });
                    let rope = self.concat(parts.collect::<Vec<_>>(), budget)?;
                    candidates.push(Reverse((self.length(rope).clone(), production.left, rope)));
                }
            }
            let Some(Reverse((_, variable, rope))) = candidates.pop() else {
                return Ok(shortest);
            };
            if shortest[variable].is_none() {
                shortest[variable] = Some(rope);
                for &user in &occurrences[variable] {
                    missing[user] -= 1;
                    ready.extend((missing[user] == 0).then_some(user));
                }
            }
        }
    }
}
