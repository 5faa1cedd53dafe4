//! The configurations on the accepting runs of a PDA in normal form.

use std::collections::{BTreeMap, BTreeSet};

use pda::{Action, NormalPda, StackId, StateId};

type Configuration = (StateId, String, Vec<StackId>);

/// Each state with the word read and the stack above the bottom, top first, on the accepting runs
/// where these two never have more than `most` symbols together. Names must have one character.
pub fn configurations(pda: &NormalPda, most: usize) -> BTreeSet<(StateId, String, String)> {
    let first: Configuration = (pda.initial(), String::new(), Vec::new());
    let mut sources = BTreeMap::from([(first.clone(), Vec::new())]);
    let mut pending = vec![first];
    while let Some(from) = pending.pop() {
        for to in successors(pda, &from).filter(|to| to.1.len() + to.2.len() <= most) {
            pending.extend((!sources.contains_key(&to)).then(|| to.clone()));
            sources.entry(to).or_default().push(from.clone());
        }
    }
    let mut pending: Vec<_> =
        sources.keys().filter(|c| pda.is_final(c.0) && c.2.is_empty()).collect();
    let mut useful = BTreeSet::new();
    while let Some(configuration @ (state, word, stack)) = pending.pop() {
        let shown = stack.iter().rev().map(|&symbol| pda.stack_symbols().name(symbol)).collect();
        if useful.insert((*state, word.clone(), shown)) {
            pending.extend(&sources[configuration]);
        }
    }
    useful
}

fn successors(pda: &NormalPda, from: &Configuration) -> impl Iterator<Item = Configuration> {
    let top = from.2.last().copied().unwrap_or(pda.bottom());
    let steps = pda.moves_from(from.0).iter();
    steps.filter(move |step| step.needed_top().is_none_or(|needed| needed == top)).map(|step| {
        let (_, mut word, mut stack) = from.clone();
        match step.action {
            Action::Skip => {}
            Action::Read(letter) => word += pda.terminals().name(letter),
            Action::Push(symbol) => stack.push(symbol),
            Action::Pop(_) => _ = stack.pop(),
        }
        (step.to, word, stack)
    })
}
