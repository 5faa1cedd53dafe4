//! Whether an automaton ever has a choice.

use grammar::support::Budget;
use grammar::{LimitError, Limits};
use support::Lists;

use crate::Pda;

impl Pda {
    /// Two different [transitions](Pda::transitions) that apply to the same state, input and stack, or
    /// `None` if the PDA is deterministic. As in the textbooks, it does not matter whether a run gets
    /// there. The time is quadratic in the transitions of one state.
    ///
    /// ```
    /// use grammar::Limits;
    /// use pda::Pda;
    ///
    /// let pda: Pda = "final: q \n p, a, Z -> p, A Z \n p, b, A -> p, ε \n p, ε, Z -> q, Z".parse()?;
    /// assert_eq!(pda.clash(&Limits::default())?, Some([0, 2]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the work passes a limit.
    pub fn clash(&self, limits: &Limits) -> Result<Option<[usize; 2]>, LimitError> {
        let (all, mut budget) = (&self.transitions, Budget::new("testing for determinism", limits));
        let by_state =
            Lists::new(self.states.len(), (0..all.len()).map(|at| (all[at].from.index(), at)));
        for (second, later) in all.iter().enumerate() {
            for &first in
                by_state.of(later.from.index()).iter().take_while(|&&first| first < second)
            {
                let earlier = &all[first];
                budget.step(
                    2 + earlier.read.len().min(later.read.len())
                        + earlier.pop.len().min(later.pop.len()),
                )?;
                if agree(&earlier.read, &later.read)
                    && agree(&earlier.pop, &later.pop)
                    && earlier != later
                {
                    return Ok(Some([first, second]));
                }
            }
        }
        Ok(None)
    }
}

/// Whether one begins with the other.
fn agree<T: PartialEq>(first: &[T], second: &[T]) -> bool {
    first.iter().zip(second).all(|(a, b)| a == b)
}
