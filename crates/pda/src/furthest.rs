//! Where a PDA gets stuck on a word that it rejects.

use grammar::{LimitError, Limits, TerminalId};
use hashbrown::HashMap;

use crate::{Acceptance, Pda, Run, Simulator};

/// No more ε-moves are added to the end of a run.
const MOST_SILENT: usize = 100;

impl Pda {
    /// A run that reads as much of `word` as any does. It then takes ε-moves, until none applies or they
    /// go round in a circle.
    ///
    /// ```
    /// use grammar::Limits;
    /// use pda::Pda;
    ///
    /// let pda: Pda = "final: q \n p, a, ε -> p, A \n p, b, A -> q, ε \n q, b, A -> q, ε".parse()?;
    /// let word = pda.terminals().encode(["a", "b", "b"]).ok_or("a foreign symbol")?;
    /// let last = pda.furthest_run(&word, &Limits::default())?.configurations(&pda).last();
    /// assert_eq!(last.map(|last| (last.read, pda.states().name(last.state))), Some((2, "q")));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the work passes a limit. It is that of a few runs for each binary digit of the word's length.
    pub fn furthest_run(&self, word: &[TerminalId], limits: &Limits) -> Result<Run, LimitError> {
        limits.in_total(|| {
            let lenient = Pda {
                finals: vec![true; self.finals.len()],
                acceptance: Acceptance::Final,
                ..self.clone()
            };
            let simulator = Simulator::new(&lenient, limits)?;
            // A run that passes some length stops at one of the next few.
            let reach = self.transitions.iter().map(|step| step.read.len()).fold(1, usize::max);
            let (mut length, mut too_long) = (0, word.len() + 1);
            'halving: while too_long - length > 1 {
                let middle = length.midpoint(too_long);
                for end in middle..too_long.min(middle + reach) {
                    if simulator.accepts(&word[..end], limits)? {
                        length = end;
                        continue 'halving;
                    }
                }
                too_long = middle;
            }
            let run = simulator.run(&word[..length], limits)?.filter(|_| length > 0);
            Ok(self.continued(run.map(|run| run.transitions).unwrap_or_default()))
        })
    }

    fn continued(&self, mut transitions: Vec<usize>) -> Run {
        let (mut state, mut stack, mut met) = (self.initial, vec![self.bottom], HashMap::new());
        for at in 0..transitions.len() + MOST_SILENT {
            if at == transitions.len() {
                let applies = |step: &crate::Transition| {
                    step.from == state
                        && step.read.is_empty()
                        && stack.iter().rev().take(step.pop.len()).eq(&step.pop)
                };
                // Coming back to a state and top is no circle if the stack has shrunk.
                let is_new = met
                    .insert((state, stack.last().copied()), stack.len())
                    .is_none_or(|height| stack.len() < height);
                let Some(next) = self.transitions.iter().position(applies).filter(|_| is_new)
                else {
                    break;
                };
                transitions.push(next);
            }
            let step = &self.transitions[transitions[at]];
            stack.truncate(stack.len() - step.pop.len());
            stack.extend(step.push.iter().rev());
            state = step.to;
        }
        Run { transitions }
    }
}
