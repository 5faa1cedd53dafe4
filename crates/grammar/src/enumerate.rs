//! Listing the words of a language by length.
//!
//! The words of each variable of the Chomsky normal form are kept in a table, by length. The
//! *context* of a variable is the fewest letters that stand around it in any word. To list the
//! words of length 10, a variable with a context of 7 needs its own words only up to length 3.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use support::Ropes;

use crate::internal::shortest_words;
use crate::support::Budget;
use crate::{CnfBody, CnfGrammar, Grammar, LimitError, Limits, TerminalId, VariableId};

/// The words of a language, one length at a time from 0, from [`Grammar::words_by_length`].
///
/// Each item is sorted by terminal ids. The iterator has no end, except after an error.
#[derive(Clone, Debug)]
pub struct WordsByLength {
    cnf: CnfGrammar,
    /// Each variable after its context, the largest context first.
    contexts: Vec<(usize, VariableId)>,
    /// For each variable, the lengths at which it has words, each with those words end to end.
    tables: Vec<Vec<(usize, Vec<TerminalId>)>>,
    length: Option<usize>,
    /// No more words of one length are kept.
    most: usize,
    budget: Budget,
}

impl Grammar {
    /// All words of at most `longest` letters, by length and then by terminal ids.
    ///
    /// Time and space are polynomial in the sizes of the grammar and of the result, and in the
    /// lengths tried: up to `longest`, or up to the longest word of a finite language.
    ///
    /// # Errors
    /// If the words or the work pass a limit.
    pub fn words(
        &self,
        longest: usize,
        limits: &Limits,
    ) -> Result<Vec<Vec<TerminalId>>, LimitError> {
        let by_length = self.words_by_length(limits)?;
        let longest = longest.min(by_length.cnf.rules().longest_length().unwrap_or(usize::MAX));
        let mut all = Vec::new();
        for words in by_length.take(longest.saturating_add(1)) {
            all.extend(words?);
        }
        Ok(all)
    }

    /// The words of length 0, then those of length 1, and so on, all under one budget.
    ///
    /// The cost is that of [`words`](Self::words), for the lengths that are taken.
    ///
    /// # Errors
    /// If the Chomsky normal form passes a limit.
    pub fn words_by_length(&self, limits: &Limits) -> Result<WordsByLength, LimitError> {
        let mut budget = Budget::new("listing words", limits);
        let cnf = self.to_cnf(limits)?;
        let contexts = contexts(&cnf, &mut budget)?;
        let tables = vec![Vec::new(); cnf.rules().var()];
        Ok(WordsByLength { cnf, contexts, tables, length: Some(0), most: usize::MAX, budget })
    }
}

fn contexts(cnf: &CnfGrammar, budget: &mut Budget) -> Result<Vec<(usize, VariableId)>, LimitError> {
    let rules = cnf.rules();
    let mut ropes = Ropes::new(rules.terminals().len());
    let shortest = shortest_words(&mut ropes, rules, budget)?;
    let least = |variable: VariableId| {
        shortest[variable].and_then(|rope| ropes.length(rope).try_into().ok()).unwrap_or(usize::MAX)
    };
    let mut contexts = Vec::new();
    let mut settled = vec![false; rules.var()];
    let mut candidates = BinaryHeap::from([Reverse((0_usize, rules.start()))]);
    while let Some(Reverse((context, variable))) = candidates.pop() {
        if std::mem::replace(&mut settled[variable], true) {
            continue;
        }
        contexts.push((context, variable));
        for body in cnf.bodies(variable) {
            if let CnfBody::Pair(left, right) = body {
                candidates.push(Reverse((context.saturating_add(least(right)), left)));
                candidates.push(Reverse((context.saturating_add(least(left)), right)));
            }
        }
    }
    contexts.reverse();
    Ok(contexts)
}

impl WordsByLength {
    /// From here on, gives only the first `count` words of each length, at a cost that does not depend on
    /// how many there are.
    #[doc(hidden)]
    #[must_use]
    pub fn at_most(self, count: usize) -> Self {
        WordsByLength { most: count.min(self.most), ..self }
    }

    fn words(&mut self, length: usize) -> Result<Vec<Vec<TerminalId>>, LimitError> {
        if length == 0 {
            return Ok(if self.cnf.accepts_empty() { vec![Vec::new()] } else { Vec::new() });
        }
        let first = self.contexts.partition_point(|&(context, _)| context >= length);
        for position in first..self.contexts.len() {
            let (context, variable) = self.contexts[position];
            self.tabulate(variable, length - context)?;
        }
        let words = table_at(&self.tables[self.cnf.rules().start()], length);
        Ok(words.chunks(length).map(<[TerminalId]>::to_vec).collect())
    }

    fn tabulate(&mut self, variable: VariableId, length: usize) -> Result<(), LimitError> {
        let mut found: Vec<TerminalId> = Vec::new();
        self.budget.step(Budget::LOOKUP)?;
        for body in self.cnf.bodies(variable) {
            let (left, right) = match body {
                CnfBody::Letter(letter) => {
                    if length == 1 {
                        found.push(letter);
                    }
                    continue;
                }
                CnfBody::Pair(left, right) => (&self.tables[left], &self.tables[right]),
            };
            self.budget.step(1 + left.len())?;
            for (split, heads) in left.iter().take_while(|(split, _)| *split < length) {
                let tails = table_at(right, length - split);
                let count = (heads.len() / split)
                    .saturating_mul(tails.len() / (length - split))
                    .min(self.most);
                self.budget.step(count.saturating_mul(length + 2 * Budget::LOOKUP))?;
                self.budget.check(
                    crate::Limit::Size,
                    found.len().saturating_add(count.saturating_mul(length)),
                )?;
                let pairs = heads
                    .chunks(*split)
                    .flat_map(|head| tails.chunks(length - split).map(move |tail| (head, tail)));
                pairs.take(count).for_each(|(head, tail)| found.extend(head.iter().chain(tail)));
            }
        }
        let mut words: Vec<&[TerminalId]> = found.chunks(length).collect();
        words.sort_unstable();
        words.dedup();
        words.truncate(self.most);
        if !words.is_empty() {
            self.budget.store(words.len() * length)?;
            self.tables[variable].push((length, words.concat()));
        }
        Ok(())
    }
}

fn table_at(table: &[(usize, Vec<TerminalId>)], length: usize) -> &[TerminalId] {
    table.binary_search_by_key(&length, |entry| entry.0).map_or(&[], |found| &table[found].1)
}

impl Iterator for WordsByLength {
    type Item = Result<Vec<Vec<TerminalId>>, LimitError>;

    fn next(&mut self) -> Option<Self::Item> {
        let length = self.length?;
        let words = self.words(length);
        self.length = words.is_ok().then_some(length + 1);
        Some(words)
    }
}
