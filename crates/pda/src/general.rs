//! Pushdown automata as people draw them: a move may read, pop and push any strings.

use grammar::{Alphabet, Names, TerminalId};

grammar::define_id! {
    /// A state of an automaton.
    StateId
}

grammar::define_id! {
    /// A stack symbol of an automaton.
    StackId
}

/// When a PDA that has read the whole word accepts it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Acceptance {
    /// In a final state, whatever the stack holds.
    Final,
    /// With nothing on the stack, not even the bottom symbol, in any state.
    Empty,
    /// In a final state with only the bottom symbol on the stack, as in the paper.
    FinalAndBottom,
}

/// A move of a [`Pda`]. One that pops nothing applies on any stack, even an empty one.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Transition {
    /// The state that it leaves.
    pub from: StateId,
    /// The letters that it reads.
    pub read: Vec<TerminalId>,
    /// The symbols that it takes off the stack, top first.
    pub pop: Vec<StackId>,
    /// The symbols that it then puts on the stack, top first.
    pub push: Vec<StackId>,
    /// The state that it enters.
    pub to: StateId,
}

/// A nondeterministic pushdown automaton. It starts with the bottom symbol on its stack.
///
/// A finite automaton is a PDA whose transitions leave the stack alone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pda {
    pub(crate) states: Names<StateId>,
    pub(crate) terminals: Alphabet,
    pub(crate) stack_symbols: Names<StackId>,
    pub(crate) initial: StateId,
    pub(crate) finals: Vec<bool>,
    pub(crate) bottom: StackId,
    pub(crate) acceptance: Acceptance,
    pub(crate) transitions: Vec<Transition>,
}

impl Pda {
    /// The states.
    pub fn states(&self) -> &Names<StateId> {
        &self.states
    }

    /// The input symbols.
    pub fn terminals(&self) -> &Alphabet {
        &self.terminals
    }

    /// The stack symbols, the bottom symbol included.
    pub fn stack_symbols(&self) -> &Names<StackId> {
        &self.stack_symbols
    }

    /// The initial state.
    pub fn initial(&self) -> StateId {
        self.initial
    }

    /// Whether `state` is final.
    pub fn is_final(&self, state: StateId) -> bool {
        self.finals[state]
    }

    /// The symbol on the stack at the start. Transitions may pop and push it like any other.
    pub fn bottom(&self) -> StackId {
        self.bottom
    }

    /// How it accepts.
    pub fn acceptance(&self) -> Acceptance {
        self.acceptance
    }

    /// The transitions, in the order in which they were added.
    pub fn transitions(&self) -> &[Transition] {
        &self.transitions
    }

    /// The same automaton, accepting in another way.
    #[must_use]
    pub fn with_acceptance(self, acceptance: Acceptance) -> Pda {
        Pda { acceptance, ..self }
    }
}

/// Collects names and transitions, then freezes them into a [`Pda`].
///
/// ```
/// use grammar::Limits;
/// use pda::{Acceptance, PdaBuilder, Transition};
///
/// let mut builder = PdaBuilder::default();
/// let (p, a, z) = (builder.state("p"), builder.terminal("a"), builder.stack_symbol("Z"));
/// builder.add(Transition { from: p, read: vec![a, a], pop: vec![z], push: vec![], to: p });
/// let pda = builder.build(p, z, Acceptance::Empty);
/// let limits = Limits::default();
/// assert_eq!(pda.to_grammar(&limits)?.words(9, &limits)?, [[a, a]]);
/// # Ok::<(), grammar::LimitError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct PdaBuilder {
    states: Names<StateId>,
    terminals: Alphabet,
    stack_symbols: Names<StackId>,
    finals: Vec<StateId>,
    transitions: Vec<Transition>,
}

impl PdaBuilder {
    /// A builder in which the ids of `terminals` are valid.
    pub fn over(terminals: &Alphabet) -> Self {
        PdaBuilder { terminals: terminals.clone(), ..Self::default() }
    }

    /// The state with this non-empty name, which is added if it is new.
    pub fn state(&mut self, name: &str) -> StateId {
        self.states.intern(name)
    }

    /// A new state named after `hint`, distinct from every state so far.
    pub fn fresh_state(&mut self, hint: &str) -> StateId {
        self.states.fresh(hint)
    }

    /// The input symbol with this non-empty name, which is added if it is new.
    pub fn terminal(&mut self, name: &str) -> TerminalId {
        self.terminals.intern(name)
    }

    /// The stack symbol with this non-empty name, which is added if it is new.
    pub fn stack_symbol(&mut self, name: &str) -> StackId {
        self.stack_symbols.intern(name)
    }

    /// A new stack symbol named after `hint`, distinct from every one so far.
    pub fn fresh_stack_symbol(&mut self, hint: &str) -> StackId {
        self.stack_symbols.fresh(hint)
    }

    /// The states so far.
    pub fn states(&self) -> &Names<StateId> {
        &self.states
    }

    /// The stack symbols so far.
    pub fn stack_symbols(&self) -> &Names<StackId> {
        &self.stack_symbols
    }

    /// The transitions so far.
    pub fn transitions(&self) -> &[Transition] {
        &self.transitions
    }

    /// Makes `state` final.
    pub fn set_final(&mut self, state: StateId) {
        self.finals.push(state);
    }

    /// Adds a transition. All ids must come from this builder.
    pub fn add(&mut self, transition: Transition) {
        self.transitions.push(transition);
    }

    /// The automaton.
    pub fn build(self, initial: StateId, bottom: StackId, acceptance: Acceptance) -> Pda {
        let mut finals = vec![false; self.states.len()];
        self.finals.into_iter().for_each(|state| finals[state] = true);
        let PdaBuilder { states, terminals, stack_symbols, transitions, .. } = self;
        Pda { states, terminals, stack_symbols, initial, finals, bottom, acceptance, transitions }
    }
}
