//! The words of the runs with few turns, by counting turns in the state.

use pda::{Action, Move, NormalPda, NormalPdaBuilder, StackId, StateId};

use crate::{Words, normal_words};

/// The words of at most `longest` characters that `pda` accepts on a run with at most `turns` turns.
pub fn words_within_turns(pda: &NormalPda, turns: u64, longest: usize) -> Words {
    let finals: Vec<_> = pda.states().ids().filter(|&state| pda.is_final(state)).collect();
    normal_words(&counting_turns(pda, (pda.initial(), pda.bottom()), &finals, turns), longest)
}

/// A PDA whose accepting runs are those of `pda` that begin in the state and on the symbol of
/// `start`, never pop that cell, end on it in one of `ends`, and have at most `turns` turns.
pub fn counting_turns(
    pda: &NormalPda,
    start: (StateId, StackId),
    ends: &[StateId],
    turns: u64,
) -> NormalPda {
    let mut builder = NormalPdaBuilder::over(pda.terminals());
    for name in pda.stack_symbols().iter().skip(1) {
        builder.fresh_stack_symbol(name);
    }
    let (level, bottom) = (start.1, builder.bottom());
    for (used, rising) in (0..=turns).flat_map(|used| [(used, false), (used, true)]) {
        for step in pda.moves() {
            let (after, still_rising) = match step.action {
                Action::Push(_) => (used, true),
                Action::Pop(_) => (used + u64::from(rising), false),
                Action::Skip | Action::Read(_) => (used, rising),
            };
            let from = builder.state(&name(step.from, used, rising));
            let to = builder.state(&name(step.to, after, still_rising));
            // The bottom stands for the first cell.
            if step.top != Some(bottom) {
                builder.add(Move { from, to, ..*step });
            }
            if step.top == Some(level) {
                builder.add(Move { from, to, ..step.on_top(bottom) });
            }
        }
        for &end in ends {
            let end = builder.state(&name(end, used, rising));
            builder.set_final(end);
        }
    }
    let initial = builder.state(&name(start.0, 0, false));
    builder.build(initial)
}

fn name(state: StateId, turns: u64, rising: bool) -> String {
    format!("{} {turns} {rising}", state.index())
}
