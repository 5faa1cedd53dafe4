//! A stack of two symbols, with no more turns (Corollary 1 of the paper).
//!
//! Each cell becomes a block of bits, all blocks of one width. With four symbols besides the
//! bottom, the third has the code `10`: pushing it becomes "push 0, push 1", and popping it becomes
//! "pop 1, pop 0". Pushes stay pushes and pops stay pops, so no turn is added.
//!
//! Testing the top would mean popping a block and pushing it back, which can add a turn. So a PDA
//! that has such tests keeps its top symbol in the state, and each block holds the symbol that a
//! push covered.
//!
//! The paper uses a counter and a separator instead, which relies on the order in which its own PDA
//! stacks letters. Blocks work for any PDA.

use grammar::support::{Budget, Id, Numbering};
use grammar::{Limit, LimitError, Limits};

use crate::normal::bottom;
use crate::{Action, Move, NormalPda, NormalPdaBuilder, StackId, StateId};

impl NormalPda {
    /// The same language with at most two stack symbols besides the bottom. Each run becomes a
    /// run with the same number of turns.
    ///
    /// The two are those of the paper's Corollary 1, which likewise leaves the bottom out of the
    /// count; one would not do for `aⁿbᵏcᵏdⁿ`. A PDA with no more is returned as it is. For `g`
    /// stack symbols, the result has the reachable ones of `O(states × g)` states, or of
    /// `O(states × g²)` if some move tests the top.
    ///
    /// ```
    /// use grammar::Limits;
    /// use pda::NormalPda;
    ///
    /// let limits = Limits::default();
    /// let pda = NormalPda::from_grammar(&"S -> a S a | b S b | c S c | ε".parse()?, &limits)?;
    /// let binary = pda.with_binary_stack(&limits)?;
    /// assert_eq!((pda.stack_symbols().len(), binary.stack_symbols().len()), (4, 3));
    /// assert_eq!(binary.turns(&limits)?, pda.turns(&limits)?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the result or the work passes a limit.
    #[doc(alias = "Corollary 1")]
    pub fn with_binary_stack(&self, limits: &Limits) -> Result<NormalPda, LimitError> {
        if self.stack_symbols.len() <= 3 {
            return Ok(self.clone());
        }
        Encoder::new(self).build(&mut Budget::new("the two-symbol stack", limits))
    }
}

/// A state of the result: the bits still to push or pop, and where the PDA is after them.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Place {
    state: StateId,
    /// The top symbol, if the state has to keep it. Otherwise this is always the bottom symbol.
    top: StackId,
    pending: Pending,
}

/// A block is pushed from its lowest bit and popped from its highest.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Pending {
    Nothing,
    Push { bits: usize, count: u32 },
    Pop { bits: usize, count: u32 },
}

struct Encoder<'a> {
    pda: &'a NormalPda,
    keeps_top: bool,
    width: u32,
    digits: [StackId; 2],
    places: Numbering<Place>,
    builder: NormalPdaBuilder,
}

impl<'a> Encoder<'a> {
    fn new(pda: &'a NormalPda) -> Self {
        let mut builder = NormalPdaBuilder::over(&pda.terminals);
        let digits = ["0", "1"].map(|name| builder.stack_symbol(name));
        let keeps_top = pda.moves().iter().any(|step| step.top.is_some());
        let codes = pda.stack_symbols.len() - usize::from(!keeps_top);
        let width = codes.next_power_of_two().ilog2();
        Encoder { pda, keeps_top, width, digits, places: Numbering::default(), builder }
    }

    fn build(mut self, budget: &mut Budget) -> Result<NormalPda, LimitError> {
        let (state, top, pending) = (self.pda.initial(), bottom(), Pending::Nothing);
        self.places.number(Place { state, top, pending });
        while let Some((_, place)) = self.places.next_unvisited() {
            let from = self.builder.numbered_state();
            budget.step(8 * Budget::LOOKUP)?;
            if place.pending != Pending::Nothing {
                self.add_bit(from, place, budget)?;
                continue;
            }
            if self.pda.is_final(place.state) && place.top == bottom() {
                self.builder.set_final(from);
            }
            budget.step(self.pda.moves_from(place.state).len())?;
            for step in self.pda.moves_from(place.state) {
                if !self.keeps_top || step.needed_top().is_none_or(|top| top == place.top) {
                    self.simulate(from, step.action, Place { state: step.to, ..place }, budget)?;
                }
            }
        }
        Ok(self.builder.build(StateId::new(0)))
    }

    /// Adds the moves that begin `action`. `to` has the state after it and the top before it.
    fn simulate(
        &mut self,
        from: StateId,
        action: Action,
        to: Place,
        budget: &mut Budget,
    ) -> Result<(), LimitError> {
        let count = self.width;
        let pushing = |bits, top| Place { top, pending: Pending::Push { bits, count }, ..to };
        let popping = |bits, top| Place { top, pending: Pending::Pop { bits, count }, ..to };
        match (action, self.keeps_top) {
            (Action::Push(new), true) => self.add_bit(from, pushing(to.top.index(), new), budget),
            (Action::Push(new), false) => {
                self.add_bit(from, pushing(new.index() - 1, to.top), budget)
            }
            (Action::Pop(_), true) => (self.pda.stack_symbols.ids())
                .try_for_each(|below| self.add_bit(from, popping(below.index(), below), budget)),
            (Action::Pop(old), false) => {
                self.add_bit(from, popping(old.index() - 1, to.top), budget)
            }
            (Action::Skip | Action::Read(_), _) => self.add(from, action, to, budget),
        }
    }

    /// Adds the move for the next bit that `place` has pending.
    fn add_bit(
        &mut self,
        from: StateId,
        place: Place,
        budget: &mut Budget,
    ) -> Result<(), LimitError> {
        let (action, count, pending) = match place.pending {
            Pending::Nothing => return Ok(()),
            Pending::Push { bits, count } => {
                let rest = Pending::Push { bits: bits >> 1, count: count - 1 };
                (Action::Push(self.digits[bits & 1]), count, rest)
            }
            Pending::Pop { bits, count } => {
                let highest = 1 << (count - 1);
                let rest = Pending::Pop { bits: bits % highest, count: count - 1 };
                (Action::Pop(self.digits[bits / highest]), count, rest)
            }
        };
        let pending = if count == 1 { Pending::Nothing } else { pending };
        self.add(from, action, Place { pending, ..place }, budget)
    }

    fn add(
        &mut self,
        from: StateId,
        action: Action,
        to: Place,
        budget: &mut Budget,
    ) -> Result<(), LimitError> {
        self.builder.add(Move::new(from, action, StateId::new(self.places.number(to))));
        budget.step(4 * Budget::LOOKUP)?;
        budget.store(3)?;
        budget.check(Limit::States, self.places.len())
    }
}
