//! PDAs through the homomorphism: Theorem 9's buffer, and Theorem 8's way back to words.

use grammar::support::{Budget, Id, Numbering};
use grammar::{Alphabet, Limit, LimitError, Limits, TerminalId};
use pda::{Action, Move, NormalPda, NormalPdaBuilder, StackId, StateId};

use super::Homomorphism;
use super::homomorphism::Point;

impl Homomorphism {
    /// A PDA over the letters for `φ⁻¹(L) ∩ a1*…am*`, where `pda` accepts `L` (Theorem 9). Each of
    /// its runs has the turns of the run of `pda` that it follows.
    ///
    /// The state keeps a buffer: the last letter's word, and how much of it `pda` has read. Unlike
    /// the paper's PDA, it reads no letter before the last one again, and accepts only with an
    /// empty buffer. It has at most `states × (|w1| + … + |wm|)` states, or `states` for no words.
    ///
    /// # Errors
    /// If the result or the work passes a limit.
    #[doc(alias = "Theorem 9")]
    pub fn preimage(&self, pda: &NormalPda, limits: &Limits) -> Result<NormalPda, LimitError> {
        let budget = Budget::new("the PDA with a buffer", limits);
        let phi = &*self.over(pda.terminals());
        let mut product = Product::new(pda, phi.letters(), Point::origin(phi), budget);
        let mut beginning_with = vec![Vec::new(); phi.terminals.len()];
        for (word, symbols) in phi.words.iter().enumerate() {
            beginning_with[symbols[0]].push(word);
        }
        while let Some((from, state, buffer)) = product.next_state()? {
            let buffered = buffer.symbol(phi);
            if buffered.is_none() && pda.is_final(state) {
                product.builder.set_final(from);
            }
            for step in pda.moves_from(state) {
                let mut add = |action, buffer| product.add(Move { from, action, ..*step }, buffer);
                match step.action {
                    Action::Read(symbol) if buffered.is_none() => {
                        let words = &beginning_with[symbol];
                        for &word in &words[words.partition_point(|&word| word < buffer.word)..] {
                            add(Action::Read(TerminalId::new(word)), Point { word, read: 1 })?;
                        }
                    }
                    Action::Read(symbol) if buffered != Some(symbol) => {}
                    Action::Read(_) => add(Action::Skip, buffer.next())?,
                    other => add(other, buffer)?,
                }
            }
            product.budget.step(pda.moves_from(state).len())?;
        }
        Ok(product.build())
    }

    /// A PDA for `φ(L)`, where `L` is the words over the [letters](Self::letters) that `pda`
    /// accepts (Theorem 8). A word with any other symbol has no image.
    ///
    /// It has the same stack symbols, its runs have the turns of those that they follow, and it has
    /// at most `states × (|w1| + … + |wm|)` states, or `states` for no words.
    ///
    /// # Errors
    /// If the result or the work passes a limit.
    #[doc(alias = "Theorem 8")]
    pub fn image(&self, pda: &NormalPda, limits: &Limits) -> Result<NormalPda, LimitError> {
        let budget = Budget::new("the PDA that reads words", limits);
        let mut product = Product::new(pda, &self.terminals, None, budget);
        let letters: Vec<_> =
            pda.terminals().iter().map(|name| self.letters().find(name)).collect();
        let read_at = |point: Point| {
            let unread = point.next().symbol(self).map(|_| point.next());
            (Action::Read(self.words[point.word][point.read]), unread)
        };
        while let Some((from, state, unread)) = product.next_state()? {
            if let Some(point) = unread {
                let (action, unread) = read_at(point);
                product.add(Move::new(from, action, state), unread)?;
                continue;
            }
            if pda.is_final(state) {
                product.builder.set_final(from);
            }
            for step in pda.moves_from(state) {
                let (action, unread) = match step.action {
                    Action::Read(symbol) => match letters[symbol] {
                        Some(letter) => read_at(Point { word: letter.index(), read: 0 }),
                        None => continue,
                    },
                    other => (other, None),
                };
                product.add(Move { from, action, ..*step }, unread)?;
            }
        }
        Ok(product.build())
    }
}

/// The reachable pairs of a state of some PDA and a `T`, with the stack symbols of that PDA.
struct Product<T> {
    states: Numbering<(StateId, T)>,
    builder: NormalPdaBuilder,
    budget: Budget,
}

impl<T: Copy + Eq + std::hash::Hash> Product<T> {
    fn new(pda: &NormalPda, terminals: &Alphabet, first: T, budget: Budget) -> Self {
        let mut builder = NormalPdaBuilder::over(terminals);
        for symbol in (1..pda.stack_symbols().len()).map(StackId::new) {
            builder.fresh_stack_symbol(pda.stack_symbols().name(symbol));
        }
        let mut states = Numbering::default();
        states.number((pda.initial(), first));
        Product { states, builder, budget }
    }

    fn next_state(&mut self) -> Result<Option<(StateId, StateId, T)>, LimitError> {
        self.budget.step(8 * Budget::LOOKUP)?;
        let next = self.states.next_unvisited();
        Ok(next.map(|(_, (state, extra))| (self.builder.numbered_state(), state, extra)))
    }

    /// Adds `step`, whose target is still a state of the old PDA, to be paired with `extra`.
    fn add(&mut self, step: Move, extra: T) -> Result<(), LimitError> {
        self.builder.add(Move { to: StateId::new(self.states.number((step.to, extra))), ..step });
        self.budget.step(4 * Budget::LOOKUP)?;
        self.budget.store(3)?;
        self.budget.check(Limit::States, self.states.len())
    }

    fn build(self) -> NormalPda {
        self.builder.build(StateId::new(0))
    }
}
