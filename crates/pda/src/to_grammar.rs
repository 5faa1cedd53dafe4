//! From a PDA to a grammar.

use grammar::support::{Budget, Id};
use grammar::{Grammar, GrammarBuilder, LimitError, Limits, Names, Symbol};

use crate::machine::Machine;
use crate::triples::{Part, Runs};
use crate::{Action, NormalPda, Pda, StackId, StateId};

const TASK: &str = "the grammar of the PDA";

impl Pda {
    /// A trim grammar for the same language, with the same terminal ids.
    ///
    /// The variable `[p,X,q]` generates what is read from state `p` until the top symbol `X` is
    /// popped into state `q`. Only those that occur in an accepting run are built, so the usual
    /// bound of `O(states³)` productions for each transition is rarely met.
    ///
    /// # Errors
    /// If the grammar or the work passes a limit.
    pub fn to_grammar(&self, limits: &Limits) -> Result<Grammar, LimitError> {
        let runs = Runs::of(&Machine::of_general(self), &mut Budget::new(TASK, limits))?;
        let name = |number, part| name(number, part, &self.states, &self.stack_symbols);
        let read = |label: usize| self.transitions[label].read.iter().copied().map(Symbol::from);
        Ok(runs.to_grammar(GrammarBuilder::over(&self.terminals), name, read))
    }
}

impl NormalPda {
    /// A trim grammar for the same language; see [`Pda::to_grammar`].
    ///
    /// # Errors
    /// If the grammar or the work passes a limit.
    pub fn to_grammar(&self, limits: &Limits) -> Result<Grammar, LimitError> {
        let runs = Runs::of(&Machine::of_normal(&self.graph), &mut Budget::new(TASK, limits))?;
        let name = |number, part| name(number, part, &self.states, &self.stack_symbols);
        let read = |label: usize| match self.moves()[label].action {
            Action::Read(letter) => Some(letter.into()),
            _ => None,
        };
        Ok(runs.to_grammar(GrammarBuilder::over(&self.terminals), name, read))
    }
}

fn name(number: usize, part: Part, states: &Names<StateId>, symbols: &Names<StackId>) -> String {
    match part {
        _ if number == 0 => "S".to_owned(),
        Part::Chain(state) => ["[", name_or(states, state, "step"), "]"].concat(),
        Part::Triple { state, top, exit } => {
            let end = if exit == states.len() { "end" } else { "step" };
            let (state, exit) = (name_or(states, state, "step"), name_or(states, exit, end));
            ["[", state, ",", name_or(symbols, top, "⊥"), ",", exit, "]"].concat()
        }
    }
}

/// A machine has more states and symbols than its PDA has names for.
fn name_or<'a, I: Id>(names: &'a Names<I>, index: usize, other: &'a str) -> &'a str {
    if index < names.len() { names.name(I::new(index)) } else { other }
}
