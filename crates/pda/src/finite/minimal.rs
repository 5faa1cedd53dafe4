//! The minimal DFA: the subset construction, then merging the states that accept the same words.

use grammar::support::{Budget, Id, Numbering};
use grammar::{Limit, LimitError};
use support::{Lists, refine};

use super::letters::{ByLetter, TRANSITION_SIZE, starting_in_first_state};
use super::{FiniteAutomaton, reading};
use crate::{PdaBuilder, StateId};

pub(super) fn dfa(mut nfa: ByLetter) -> Result<FiniteAutomaton, LimitError> {
    let (finals, targets) = subsets(&mut nfa)?;
    let (terminals, width) = (nfa.terminals(), nfa.terminals().len());
    let row = |state: usize| &targets[state * width..][..width];
    let sources = targets.iter().enumerate().map(|(cell, &to)| (to, cell / width));
    let classes = refine(
        finals.iter().map(|&is_final| usize::from(is_final != finals[0])).collect(),
        &Lists::new(finals.len(), sources),
        |state, classes, signature| {
            signature.extend(row(state).iter().map(|&to| classes[to]).enumerate());
        },
        &mut nfa.budget,
    )?;

    let (mut builder, mut numbers) = (PdaBuilder::over(terminals), 0_usize..);
    // Classes are numbered in the order of their first members.
    for (state, &class) in classes.iter().enumerate() {
        if class < builder.states().len() {
            continue;
        }
        nfa.budget.store(TRANSITION_SIZE * width)?;
        let is_dead = !finals[state] && row(state).iter().all(|&to| classes[to] == class);
        let number = if is_dead { None } else { numbers.next() };
        let from = builder.state(&number.map_or("dead".to_owned(), |number| format!("q{number}")));
        if finals[state] {
            builder.set_final(from);
        }
        for (letter, &to) in terminals.ids().zip(row(state)) {
            builder.add(reading(from, vec![letter], StateId::new(classes[to])));
        }
    }
    Ok(starting_in_first_state(builder))
}

/// For each reachable set of states, whether it accepts, and a row with its target for each letter.
fn subsets(nfa: &mut ByLetter) -> Result<(Vec<bool>, Vec<usize>), LimitError> {
    let (mut finals, mut targets) = (Vec::new(), Vec::new());
    let mut subsets = Numbering::default();
    subsets.number(nfa.closure([nfa.initial()])?);
    while let Some((_, subset)) = subsets.next_unvisited() {
        finals.push(nfa.accepts_in(&subset));
        let reads = nfa.reads(&subset)?;
        let mut by_letter = reads.chunk_by(|one, other| one.0 == other.0).peekable();
        for letter in nfa.terminals().ids() {
            let own = by_letter.next_if(|reads| reads[0].0 == letter).unwrap_or_default();
            let target = nfa.closure(own.iter().map(|&(_, to)| to))?;
            let (size, known) = (target.len(), subsets.len());
            targets.push(subsets.number(target));
            nfa.budget.step(2 * Budget::LOOKUP)?;
            nfa.budget.store(2 + if subsets.len() > known { size } else { 0 })?;
        }
        nfa.budget.check(Limit::States, subsets.len())?;
    }
    Ok((finals, targets))
}
