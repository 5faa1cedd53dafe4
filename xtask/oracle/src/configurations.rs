//! The reachable configurations of a PDA in normal form.

use std::collections::BTreeSet;

use pda::{Action, NormalPda, StateId};

/// Each reachable state with the word read and the stack above the bottom, top first, where these
/// two have at most `most` symbols together. Names must have one character.
pub fn configurations(pda: &NormalPda, most: usize) -> BTreeSet<(StateId, String, String)> {
    let mut seen = BTreeSet::new();
    let mut pending = vec![(pda.initial(), String::new(), Vec::new())];
    while let Some((state, word, stack)) = pending.pop() {
        let shown = stack.iter().rev().map(|&symbol| pda.stack_symbols().name(symbol)).collect();
        if word.len() + stack.len() > most || !seen.insert((state, word.clone(), shown)) {
            continue;
        }
        let top = stack.last().copied().unwrap_or(pda.bottom());
        for step in pda.moves_from(state) {
            let (mut word, mut stack) = (word.clone(), stack.clone());
            match step.action {
                _ if step.needed_top().is_some_and(|needed| needed != top) => continue,
                Action::Skip => {}
                Action::Read(letter) => word += pda.terminals().name(letter),
                Action::Push(symbol) => stack.push(symbol),
                Action::Pop(_) => _ = stack.pop(),
            }
            pending.push((step.to, word, stack));
        }
    }
    seen
}
