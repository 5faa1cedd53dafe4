//! Runs of a PDA, followed move by move on an explicit stack.

use std::collections::{BTreeMap, BTreeSet};

use pda::{Acceptance, Pda, StackId, StateId, Transition};

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Position {
    word: String,
    state: StateId,
    /// Top first.
    stack: Vec<StackId>,
    rising: bool,
    turns: u64,
}

impl Position {
    fn first(pda: &Pda) -> Self {
        Position {
            word: String::new(),
            state: pda.initial(),
            stack: vec![pda.bottom()],
            rising: false,
            turns: 0,
        }
    }

    fn after(&self, transition: &Transition, pda: &Pda) -> Option<Self> {
        let kept = self
            .stack
            .strip_prefix(&transition.pop[..])
            .filter(|_| transition.from == self.state)?;
        let stack = [&transition.push[..], kept].concat();
        let word = transition
            .read
            .iter()
            .fold(self.word.clone(), |word, &a| word + pda.terminals().name(a));
        let turns = self.turns + u64::from(self.rising && stack.len() < self.stack.len());
        let rising = if stack.len() == self.stack.len() {
            self.rising
        } else {
            stack.len() > self.stack.len()
        };
        Some(Position { word, state: transition.to, stack, rising, turns })
    }

    fn accepts(&self, pda: &Pda) -> bool {
        match pda.acceptance() {
            Acceptance::Final => pda.is_final(self.state),
            Acceptance::Empty => self.stack.is_empty(),
            _ => pda.is_final(self.state) && self.stack == [pda.bottom()],
        }
    }
}

/// The word that these transitions accept and their turns, or `None` if they are no accepting run.
pub fn replay(pda: &Pda, transitions: &[usize]) -> Option<(String, u64)> {
    let step = |position: Position, &index: &usize| position.after(&pda.transitions()[index], pda);
    let last = transitions.iter().try_fold(Position::first(pda), step)?;
    last.accepts(pda).then_some((last.word, last.turns))
}

/// For each word of at most `longest` characters, the turns of its accepting runs, among the runs
/// with at most `highest` stack symbols and `most_turns` turns.
pub fn turns_by_word(
    pda: &Pda,
    longest: usize,
    highest: usize,
    most_turns: u64,
) -> BTreeMap<String, BTreeSet<u64>> {
    let mut seen = BTreeSet::from([Position::first(pda)]);
    let mut pending = vec![Position::first(pda)];
    let mut turns: BTreeMap<String, BTreeSet<u64>> = BTreeMap::new();
    while let Some(position) = pending.pop() {
        for next in
            pda.transitions().iter().filter_map(|transition| position.after(transition, pda))
        {
            let small = next.word.chars().count() <= longest && next.stack.len() <= highest;
            if small && next.turns <= most_turns && seen.insert(next.clone()) {
                pending.push(next);
            }
        }
        if position.accepts(pda) {
            turns.entry(position.word).or_default().insert(position.turns);
        }
    }
    turns
}
