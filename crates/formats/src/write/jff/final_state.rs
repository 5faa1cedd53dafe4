//! From any acceptance to acceptance by final state, with the same stack heights.
//!
//! The textbook construction pushes a new bottom first, which can add a turn. Here the deepest
//! cell of the stack is marked instead, and a copy of a state records that the stack is empty.
//! Where the bottom symbol stays at the bottom and nowhere else, marking changes no transition.

use grammar::support::Id;
use indexmap::IndexSet;
use pda::{Acceptance, Pda, PdaBuilder, StackId, StateId, Transition};

/// A PDA that accepts by final state and has a final state.
pub(super) struct ByFinalState {
    pub(super) pda: Pda,
    /// For each stack symbol, the original one and whether this is its marked form.
    pub(super) cells: Vec<(StackId, bool)>,
}

/// At most doubles the states, stack symbols and transitions.
pub(super) fn by_final_state(pda: &Pda, notes: &mut Vec<String>) -> ByFinalState {
    let keeps_stack = pda.transitions().iter().all(|t| t.pop == t.push);
    let acceptance = match pda.acceptance() {
        Acceptance::FinalAndBottom if keeps_stack => Acceptance::Final,
        other => other,
    };
    let mut result = Marking::new(pda);
    let bottom = result.cell(pda.bottom(), acceptance != Acceptance::Final);
    for (transition, places) in pda.transitions().iter().zip(places(pda, acceptance)) {
        // A transition that can never apply is still part of what the author drew.
        if places.above || !places.deepest {
            result.add(transition, false);
        }
        if places.deepest {
            result.add(transition, true);
        }
    }
    let finals: Vec<StateId> = pda.states().ids().filter(|&state| pda.is_final(state)).collect();
    let accepting = match acceptance {
        Acceptance::Final => finals,
        Acceptance::Empty => {
            notes.push("JFLAP accepts by final state, so emptying the stack leads to one".into());
            result.emptied.iter().flatten().copied().collect()
        }
        _ => {
            let to = result.builder.fresh_state("accept");
            notes.push("JFLAP accepts by final state, so a last move tests for the bottom".into());
            for from in finals {
                let (pop, push) = (vec![bottom], vec![bottom]);
                result.builder.add(Transition { from, read: Vec::new(), pop, push, to });
            }
            vec![to]
        }
    };
    result.finish(accepting, bottom)
}

/// Where on the stack a transition may apply.
#[derive(Clone, Copy, Default)]
struct Places {
    /// With some cell below what it pops.
    above: bool,
    /// With nothing below what it pops.
    deepest: bool,
}

/// What a run may meet.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Met {
    Cell { symbol: StackId, deepest: bool },
    EmptyStack(StateId),
}

/// The places of each transition, by a closure that may err towards too many.
fn places(pda: &Pda, acceptance: Acceptance) -> Vec<Places> {
    let transitions = pda.transitions();
    let mut places = vec![Places::default(); transitions.len()];
    if acceptance == Acceptance::Final {
        return places;
    }
    let mut popping = vec![Vec::new(); pda.stack_symbols().len()];
    let mut blind = vec![Vec::new(); pda.states().len()];
    for (index, transition) in transitions.iter().enumerate() {
        match transition.pop.last() {
            Some(&symbol) => popping[symbol].push(index),
            None => blind[transition.from].push(index),
        }
    }
    let mut apply = |indices: &[usize], deepest: bool, met: &mut IndexSet<Met>| {
        for &index in indices {
            let Transition { push, to, .. } = &transitions[index];
            places[index].deepest |= deepest;
            places[index].above |= !deepest;
            met.extend(
                marked(push, deepest).map(|(symbol, deepest)| Met::Cell { symbol, deepest }),
            );
            if deepest && push.is_empty() {
                met.insert(Met::EmptyStack(*to));
            }
        }
    };
    let mut met = IndexSet::from([Met::Cell { symbol: pda.bottom(), deepest: true }]);
    blind.iter().for_each(|indices| apply(indices, false, &mut met));
    let mut visited = 0;
    while let Some(&next) = met.get_index(visited) {
        visited += 1;
        match next {
            Met::Cell { symbol, deepest } => apply(&popping[symbol], deepest, &mut met),
            Met::EmptyStack(state) => apply(&blind[state], true, &mut met),
        }
    }
    places
}

/// `symbols` with a mark on the last, if they reach down to the `deepest` cell.
fn marked(symbols: &[StackId], deepest: bool) -> impl Iterator<Item = (StackId, bool)> {
    symbols.iter().zip(1..).map(move |(&symbol, count)| (symbol, deepest && count == symbols.len()))
}

struct Marking<'a> {
    original: &'a Pda,
    builder: PdaBuilder,
    cells: IndexSet<(StackId, bool)>,
    /// For each state, its copy for the empty stack.
    emptied: Vec<Option<StateId>>,
}

impl<'a> Marking<'a> {
    fn new(original: &'a Pda) -> Self {
        let mut builder = PdaBuilder::over(original.terminals());
        for name in original.states().iter() {
            builder.state(name);
        }
        let emptied = vec![None; original.states().len()];
        Marking { original, builder, cells: IndexSet::new(), emptied }
    }

    fn cell(&mut self, symbol: StackId, mark: bool) -> StackId {
        let (index, is_new) = self.cells.insert_full((symbol, mark));
        if is_new {
            self.builder.stack_symbol(&index.to_string());
        }
        StackId::new(index)
    }

    fn state(&mut self, state: StateId, empty_stack: bool) -> StateId {
        if !empty_stack {
            return state;
        }
        let name = self.original.states().name(state);
        *self.emptied[state].get_or_insert_with(|| self.builder.fresh_state(&format!("{name}°")))
    }

    fn add(&mut self, transition: &Transition, deepest: bool) {
        let Transition { from, read, pop, push, to } = transition;
        let from = self.state(*from, deepest && pop.is_empty());
        let to = self.state(*to, deepest && push.is_empty());
        let [pop, push] = [pop, push].map(|symbols| {
            marked(symbols, deepest).map(|(symbol, mark)| self.cell(symbol, mark)).collect()
        });
        self.builder.add(Transition { from, read: read.clone(), pop, push, to });
    }

    fn finish(mut self, mut accepting: Vec<StateId>, bottom: StackId) -> ByFinalState {
        // A file without a final state would be taken to accept by empty stack.
        if accepting.is_empty() {
            accepting.push(self.builder.fresh_state("accept"));
        }
        accepting.into_iter().for_each(|state| self.builder.set_final(state));
        let pda = self.builder.build(self.original.initial(), bottom, Acceptance::Final);
        ByFinalState { pda, cells: self.cells.into_iter().collect() }
    }
}
