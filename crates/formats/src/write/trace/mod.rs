//! A run of a PDA, shown move by move or as the height of its stack over time.

mod chart;
mod plot;
mod table;

use grammar::Limits;
use grammar::support::Budget;
use pda::{Pda, Run, Transition};

use super::WriteError;

/// A run, ready to be shown as a table, a chart for a terminal or an image.
///
/// ```
/// use formats::Trace;
/// use grammar::Limits;
/// use pda::{NormalPda, Simulator};
///
/// let limits = Limits::default();
/// let pda = NormalPda::from_grammar(&"S -> a S b | ε".parse()?, &limits)?.to_pda();
/// let word = pda.terminals().encode(["a", "a", "b", "b"]).ok_or("foreign symbol")?;
/// let run = Simulator::new(&pda, &limits)?.run(&word, &limits)?.ok_or("rejected")?;
/// let table = Trace::new(&pda, &run, &limits)?.table();
/// assert!(table.contains("turn 1") && !table.contains("turn 2"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Trace {
    pda: Pda,
    transitions: Vec<usize>,
    /// The height of the stack at each step; step 0 is before the first move.
    heights: Vec<usize>,
    /// The steps whose move is a turn, in order.
    turns: Vec<usize>,
}

/// What a row of the table is charged as stored entries.
const ROW_SIZE: usize = 32;

impl Trace {
    /// Follows `run` through `pda`, in time linear in both.
    ///
    /// # Errors
    /// If the table would pass a limit, or `run` is not a run of `pda`.
    pub fn new(pda: &Pda, run: &Run, limits: &Limits) -> Result<Trace, WriteError> {
        let mut budget = Budget::new("the trace of the run", limits);
        for transition in run.transitions().iter().filter_map(|&i| pda.transitions().get(i)) {
            budget.store(ROW_SIZE + transition.read.len() + transition.push.len())?;
        }
        if !run.fits(pda) {
            return Err(WriteError::ForeignRun);
        }
        let (mut heights, mut turns) = (vec![1], Vec::new());
        let (mut height, mut rising) = (1, false);
        for &index in run.transitions() {
            let Transition { pop, push, .. } = &pda.transitions()[index];
            if rising && push.len() < pop.len() {
                turns.push(heights.len());
            }
            rising = push.len() > pop.len() || (rising && push.len() == pop.len());
            height = height - pop.len() + push.len();
            heights.push(height);
        }
        Ok(Trace { pda: pda.clone(), transitions: run.transitions().to_vec(), heights, turns })
    }

    /// A row for each step: the state, the input left, the stack (top first) and the move that
    /// led there, with each turn marked and numbered. Long words and stacks are cut short, so
    /// the length is linear in the moves.
    pub fn table(&self) -> String {
        table::write(self)
    }

    /// The height of the stack over time, in at most 80 columns and 16 lines, with turns marked.
    pub fn chart(&self) -> String {
        chart::write(self)
    }

    /// The height of the stack over time as an SVG image of bounded size, with turns marked.
    pub fn svg(&self) -> String {
        plot::write(self)
    }

    fn highest(&self) -> usize {
        self.heights.iter().copied().max().unwrap_or(1)
    }

    /// Such as "14 moves, 1 turn".
    fn summary(&self) -> String {
        let count = |n: usize, noun: &str| format!("{n} {noun}{}", if n == 1 { "" } else { "s" });
        format!("{}, {}", count(self.transitions.len(), "move"), count(self.turns.len(), "turn"))
    }
}
