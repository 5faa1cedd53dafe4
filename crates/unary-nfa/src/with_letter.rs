//! Naming the letter, which turns a [`UnaryNfa`] into an automaton or grammar like any other.

use std::fmt;

use grammar::Grammar;
use grammar::support::Id;
use pda::{Action, FiniteAutomaton, Move, NormalPda, StateId};

use crate::{NfaStateId, UnaryNfa};

impl UnaryNfa {
    /// The same states and moves, over the letter with this non-empty name. State `i` is named
    /// `qi`. The `formats` crate draws the result, or writes it for JFLAP.
    ///
    /// ```
    /// let mut builder = unary_nfa::UnaryNfaBuilder::default();
    /// let (even, odd) = (builder.state(), builder.state());
    /// builder.add_letter_move(even, odd);
    /// builder.add_letter_move(odd, even);
    /// builder.set_final(odd);
    /// let nfa = builder.build(even);
    /// assert!(nfa.to_automaton("x").to_string().ends_with("q0, x -> q1\nq1, x -> q0\n"));
    /// assert_eq!(nfa.to_grammar("x").to_string(), "q0 -> x q1\nq1 -> x q0 | ε\n");
    /// assert_eq!(nfa.to_pda("x").size(), 2);
    /// ```
    pub fn to_automaton(&self, letter: &str) -> FiniteAutomaton {
        FiniteAutomaton::from_normal(&self.to_pda(letter)).expect("no move pushes")
    }

    /// The same as a PDA that never pushes, so that its size is the number of states.
    pub fn to_pda(&self, letter: &str) -> NormalPda {
        let mut terminals = grammar::Alphabet::default();
        let read = Action::Read(terminals.intern(letter));
        let id = |state: NfaStateId| StateId::new(state.index());
        let mut moves = Vec::with_capacity(self.move_count());
        for from in self.states() {
            let step = |action| move |&to| Move::new(id(from), action, id(to));
            moves.extend(self.letter_moves(from).iter().map(step(read)));
            moves.extend(self.empty_moves(from).iter().map(step(Action::Skip)));
        }
        let finals = self.states().map(|state| self.is_final(state)).collect();
        NormalPda::numbered(&terminals, id(self.initial()), finals, 1, moves)
    }

    /// The same as a right-linear grammar, with a variable for each state.
    pub fn to_grammar(&self, letter: &str) -> Grammar {
        self.to_automaton(letter).to_grammar()
    }
}

/// The text of [`to_automaton`](UnaryNfa::to_automaton), with the letter `a`.
impl fmt::Display for UnaryNfa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_automaton("a").fmt(f)
    }
}
