//! The automaton type and its builder.

use grammar::support::Id;

grammar::define_id! {
    /// A state of a [`UnaryNfa`].
    NfaStateId
}

/// A nondeterministic finite automaton over one letter, with ε-moves and one initial state.
///
/// The letter has no name: a word is its length. The size is the number of states.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnaryNfa {
    initial: NfaStateId,
    finals: Vec<bool>,
    letter_moves: Moves,
    empty_moves: Moves,
}

impl UnaryNfa {
    /// The number of states, at least 1.
    pub fn state_count(&self) -> usize {
        self.finals.len()
    }

    /// The number of moves of both kinds.
    pub fn move_count(&self) -> usize {
        self.letter_moves.targets.len() + self.empty_moves.targets.len()
    }

    /// All states, in order.
    pub fn states(
        &self,
    ) -> impl ExactSizeIterator<Item = NfaStateId> + DoubleEndedIterator + Clone + use<> {
        (0..self.state_count()).map(NfaStateId::new)
    }

    /// The initial state.
    pub fn initial(&self) -> NfaStateId {
        self.initial
    }

    /// Whether `state` is final.
    pub fn is_final(&self, state: NfaStateId) -> bool {
        self.finals[state]
    }

    /// The states that `state` enters on reading the letter, sorted and without repeats.
    pub fn letter_moves(&self, state: NfaStateId) -> &[NfaStateId] {
        self.letter_moves.leaving(state)
    }

    /// The other states that `state` enters by one ε-move, sorted and without repeats.
    pub fn empty_moves(&self, state: NfaStateId) -> &[NfaStateId] {
        self.empty_moves.leaving(state)
    }
}

/// Collects states and moves, then freezes them into a [`UnaryNfa`].
///
/// ```
/// let mut builder = unary_nfa::UnaryNfaBuilder::default();
/// let (even, odd) = (builder.state(), builder.state());
/// builder.add_letter_move(even, odd);
/// builder.add_letter_move(odd, even);
/// builder.set_final(even);
/// assert_eq!(builder.build(even).letter_moves(odd), [even]);
/// ```
#[derive(Clone, Debug, Default)]
pub struct UnaryNfaBuilder {
    finals: Vec<bool>,
    letter_moves: Vec<(NfaStateId, NfaStateId)>,
    empty_moves: Vec<(NfaStateId, NfaStateId)>,
}

impl UnaryNfaBuilder {
    /// A new state. States are numbered from 0.
    pub fn state(&mut self) -> NfaStateId {
        self.finals.push(false);
        NfaStateId::new(self.finals.len() - 1)
    }

    /// Makes `state` final.
    pub fn set_final(&mut self, state: NfaStateId) {
        self.finals[state] = true;
    }

    /// Adds a move that reads the letter. Both ids must come from this builder.
    pub fn add_letter_move(&mut self, from: NfaStateId, to: NfaStateId) {
        self.letter_moves.push((from, to));
    }

    /// Adds a move that reads nothing. Both ids must come from this builder.
    pub fn add_empty_move(&mut self, from: NfaStateId, to: NfaStateId) {
        if from != to {
            self.empty_moves.push((from, to));
        }
    }

    /// The automaton that starts in `initial`, a state of this builder.
    pub fn build(self, initial: NfaStateId) -> UnaryNfa {
        let states = self.finals.len();
        UnaryNfa {
            initial,
            finals: self.finals,
            letter_moves: Moves::new(states, self.letter_moves),
            empty_moves: Moves::new(states, self.empty_moves),
        }
    }
}

/// The moves of one kind: those that leave state `s` enter `targets[first[s]..first[s + 1]]`.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Moves {
    first: Vec<usize>,
    targets: Vec<NfaStateId>,
}

impl Moves {
    fn new(states: usize, mut moves: Vec<(NfaStateId, NfaStateId)>) -> Self {
        moves.sort_unstable();
        moves.dedup();
        let first = (0..=states).scan(0, |next, state| {
            *next += moves[*next..].iter().take_while(|(from, _)| from.index() < state).count();
            Some(*next)
        });
        Moves { first: first.collect(), targets: moves.iter().map(|&(_, to)| to).collect() }
    }

    fn leaving(&self, state: NfaStateId) -> &[NfaStateId] {
        &self.targets[self.first[state]..self.first[state.index() + 1]]
    }
}
