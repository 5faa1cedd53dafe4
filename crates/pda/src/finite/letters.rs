//! A finite automaton taken apart into moves of one letter or none, and the removal of the latter.

use grammar::support::{Budget, Id, Numbering};
use grammar::{Alphabet, Limit, LimitError, Limits, Names, TerminalId};
use support::Lists;

use super::{FiniteAutomaton, reading};
use crate::{Acceptance, Pda, PdaBuilder, StateId};

/// Its states are those of the automaton, and then those inside transitions that read a word.
pub(super) struct ByLetter<'a> {
    pda: &'a Pda,
    reads: Lists<(TerminalId, usize)>,
    skips: Lists<usize>,
    /// All `false`, except while a closure is being found.
    is_reached: Vec<bool>,
    pub(super) budget: Budget,
}

impl<'a> ByLetter<'a> {
    pub(super) fn of(
        pda: &'a Pda,
        task: &'static str,
        limits: &Limits,
    ) -> Result<Self, LimitError> {
        let mut budget = Budget::new(task, limits);
        let (mut states, mut reads, mut skips) = (pda.states.len(), Vec::new(), Vec::new());
        for step in &pda.transitions {
            budget.store(1 + step.read.len())?;
            let (mut from, to) = (step.from.index(), step.to.index());
            let Some((&last, others)) = step.read.split_last() else {
                skips.push((from, to));
                continue;
            };
            for &letter in others {
                reads.push((from, (letter, states)));
                (from, states) = (states, states + 1);
            }
            reads.push((from, (last, to)));
        }
        let reads = Lists::new(states, reads.iter().copied());
        let skips = Lists::new(states, skips.iter().copied());
        Ok(ByLetter { pda, reads, skips, is_reached: vec![false; states], budget })
    }

    pub(super) fn terminals(&self) -> &'a Alphabet {
        &self.pda.terminals
    }

    pub(super) fn initial(&self) -> usize {
        self.pda.initial.index()
    }

    pub(super) fn accepts_in(&self, states: &[usize]) -> bool {
        states.iter().any(|&state| self.pda.finals.get(state) == Some(&true))
    }

    /// The states that ε-moves lead to from `states` and that read or accept, sorted.
    pub(super) fn closure(
        &mut self,
        states: impl IntoIterator<Item = usize>,
    ) -> Result<Vec<usize>, LimitError> {
        let (mut pending, mut reached) = (Vec::from_iter(states), Vec::new());
        while let Some(state) = pending.pop() {
            self.budget.step(4)?;
            if !std::mem::replace(&mut self.is_reached[state], true) {
                reached.push(state);
                pending.extend(self.skips.of(state));
            }
        }
        reached.iter().for_each(|&state| self.is_reached[state] = false);
        reached.retain(|&state| !self.reads.of(state).is_empty() || self.accepts_in(&[state]));
        reached.sort_unstable();
        Ok(reached)
    }

    /// The letters that `states` read, each with a state that it leads to, sorted and distinct.
    pub(super) fn reads(
        &mut self,
        states: &[usize],
    ) -> Result<Vec<(TerminalId, usize)>, LimitError> {
        let mut reads: Vec<_> = states.iter().flat_map(|&s| self.reads.of(s)).copied().collect();
        self.budget.step(Budget::LOOKUP + 4 * reads.len())?;
        reads.sort_unstable();
        reads.dedup();
        Ok(reads)
    }
}

pub(super) fn without_empty_moves(mut nfa: ByLetter) -> Result<FiniteAutomaton, LimitError> {
    let mut builder = PdaBuilder::over(nfa.terminals());
    let mut names: Names<StateId> = nfa.pda.states.clone();
    let mut states = Numbering::default();
    states.number(nfa.initial());
    while let Some((_, state)) = states.next_unvisited() {
        let is_own = state < nfa.pda.states.len();
        let named = if is_own { StateId::new(state) } else { names.fresh(&format!("q{state}")) };
        let from = builder.state(names.name(named));
        let closure = nfa.closure([state])?;
        if nfa.accepts_in(&closure) {
            builder.set_final(from);
        }
        for (letter, to) in nfa.reads(&closure)? {
            nfa.budget.step(2 * Budget::LOOKUP)?;
            nfa.budget.store(TRANSITION_SIZE)?;
            builder.add(reading(from, vec![letter], StateId::new(states.number(to))));
        }
        nfa.budget.check(Limit::States, states.len())?;
    }
    Ok(starting_in_first_state(builder))
}

/// The stored entries that a transition of a result is charged.
pub(super) const TRANSITION_SIZE: usize = 8;

pub(super) fn starting_in_first_state(mut builder: PdaBuilder) -> FiniteAutomaton {
    let bottom = builder.stack_symbol("Z");
    FiniteAutomaton { pda: builder.build(StateId::new(0), bottom, Acceptance::Final) }
}
