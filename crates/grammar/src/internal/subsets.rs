//! The subset construction, on demand.

use hashbrown::HashMap;

use crate::support::{Budget, Numbering};
use crate::{Limit, LimitError, Limits, TerminalId, Transducer};

/// The deterministic automaton for what a [`Transducer`] reads. Its states are sets of the
/// transducer's states, numbered as they are met; 0 is the initial one.
#[derive(Clone, Debug)]
pub struct Subsets<T> {
    automaton: T,
    subsets: Numbering<Vec<usize>>,
    finals: Vec<bool>,
    known: HashMap<(usize, TerminalId), usize>,
    budget: Budget,
}

impl<T: Transducer> Subsets<T> {
    /// Begins with the initial state alone.
    pub fn new(automaton: T, limits: &Limits) -> Self {
        let mut subsets = Numbering::default();
        subsets.number(vec![0]);
        let (finals, budget) =
            (vec![automaton.is_final(0)], Budget::new("determinising an automaton", limits));
        Subsets { automaton, subsets, finals, known: HashMap::new(), budget }
    }

    /// The state that `letter` leads to from `state`.
    ///
    /// # Errors
    /// If the states made so far, or the work for them, pass a limit.
    pub fn next(&mut self, state: usize, letter: TerminalId) -> Result<usize, LimitError> {
        if let Some(&next) = self.known.get(&(state, letter)) {
            return Ok(next);
        }
        let mut moves = Vec::new();
        for &member in self.subsets.key(state) {
            self.automaton.moves(member, letter, &mut moves)?;
        }
        self.budget.step(4 * Budget::LOOKUP + 2 * (self.subsets.key(state).len() + moves.len()))?;
        let mut targets: Vec<usize> = moves.into_iter().map(|(target, _)| target).collect();
        targets.sort_unstable();
        targets.dedup();
        let next = self.subsets.number(targets);
        if next == self.finals.len() {
            self.budget.store(self.members(next).len())?;
            self.budget.check(Limit::States, self.subsets.len())?;
            self.finals
                .push(self.members(next).iter().any(|&member| self.automaton.is_final(member)));
        }
        self.known.insert((state, letter), next);
        Ok(next)
    }

    /// The transducer's states that `state` stands for, sorted.
    pub fn members(&self, state: usize) -> &[usize] {
        self.subsets.key(state)
    }

    /// Whether one of them is final.
    pub fn is_final(&self, state: usize) -> bool {
        self.finals[state]
    }
}
