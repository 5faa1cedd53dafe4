//! Guessing DFAs for some variables that lead to each other. The checker says whether they are right.
//!
//! The first guess lets a variable return to any place where it is used. That is exact without
//! self-embedding, and often with it. The second is read off the short words.

use std::collections::{BTreeMap, BTreeSet};

use grammar::support::{Budget, Id, Numbering};
use grammar::{LimitError, Symbol, VariableId};
use support::{Lists, refine};

use crate::check::{Form, Step, Theory};

const MOST_STATES: usize = 40;
const MOST_LEARNT_STATES: usize = 8;
/// Short words are listed up to this length, or until so many have been put together.
const LONGEST: usize = 11;
const MOST_WORDS: usize = 12_000;

/// For each state, whether it is final, and its moves. The first states are those of the variables.
type Dfa = Vec<(bool, Vec<(Symbol, usize)>)>;

/// Replaces `component` by states if a guess holds, and returns the new states. Its rules mention
/// only itself, `states`, and variables that count as letters.
pub(super) fn replace(
    component: &[VariableId],
    states: &BTreeSet<VariableId>,
    theory: &mut Theory,
) -> Result<Option<Vec<VariableId>>, LimitError> {
    // The component, and then the states below it.
    let mut members = Numbering::default();
    component.iter().for_each(|&variable| _ = members.number(variable));
    while let Some((_, variable)) = members.next_unvisited() {
        let used = theory.rules(variable).iter().flatten().filter_map(|symbol| symbol.variable());
        used.filter(|used| states.contains(used)).for_each(|state| _ = members.number(state));
    }
    let rules: Vec<Vec<Form>> =
        members.keys().map(|&variable| theory.rules(variable).to_vec()).collect();
    let system = System { members, rules, own: component.len() };
    for guess in [System::by_returning, System::by_short_words] {
        let Some((dfa, starts)) = guess(&system, &mut theory.budget)? else { continue };
        let (first, (dfa, starts)) =
            (theory.variables(), minimal(&dfa, &starts, &mut theory.budget)?);
        let state = |number: usize| VariableId::new(first + number);
        let rules = |(is_final, moves): &(bool, Vec<(Symbol, usize)>)| {
            let rule = |&(letter, next): &(Symbol, usize)| match &dfa[next] {
                (true, moves) if moves.is_empty() => vec![letter],
                _ => vec![letter, state(next).into()],
            };
            moves.iter().map(rule).chain(is_final.then(Form::new)).collect()
        };
        theory.apply(Step::Define(dfa.iter().map(rules).collect()))?;
        let new: Vec<VariableId> = (0..dfa.len()).map(state).collect();
        let claims = component
            .iter()
            .zip(starts)
            .map(|(&variable, start)| (variable, state(start)))
            .collect();
        let states = system.members.keys().skip(system.own).chain(&new).copied().collect();
        if theory.apply(Step::Regular { claims, states })? {
            return Ok(Some(new));
        }
    }
    Ok(None)
}

/// With the states that have the same words merged.
fn minimal(
    dfa: &Dfa,
    starts: &[usize],
    budget: &mut Budget,
) -> Result<(Dfa, Vec<usize>), LimitError> {
    let edges = (0..dfa.len()).flat_map(|from| dfa[from].1.iter().map(move |&(_, to)| (to, from)));
    let signature = |state: usize, classes: &[usize], out: &mut Vec<Option<(Symbol, usize)>>| {
        out.extend(
            dfa[state]
                .1
                .iter()
                .map(|&(letter, to)| Some((letter, classes[to])))
                .chain(dfa[state].0.then_some(None)),
        );
    };
    let classes = refine(vec![0; dfa.len()], &Lists::new(dfa.len(), edges), signature, budget)?;
    let (mut numbers, mut merged) = (Numbering::default(), Dfa::new());
    let classes: Vec<usize> = classes.into_iter().map(|class| numbers.number(class)).collect();
    for ((is_final, moves), &class) in dfa.iter().zip(&classes) {
        let moves = moves.iter().map(|&(letter, to)| (letter, classes[to]));
        merged.extend((class == merged.len()).then(|| (*is_final, moves.collect())));
    }
    Ok((merged, starts.iter().map(|&start| classes[start]).collect()))
}

struct System {
    members: Numbering<VariableId>,
    rules: Vec<Vec<Form>>,
    /// So many of the first members are the component.
    own: usize,
}

/// A DFA, and its state for each variable of the component.
type Guess = Result<Option<(Dfa, Vec<usize>)>, LimitError>;

/// A place in a rule, given by its variable, its number and the symbols passed. The last is the state
/// of the DFA that is reading the next symbol, if one is.
type Place = (usize, usize, usize, Option<usize>);

impl System {
    fn member(&self, symbol: Symbol) -> Option<usize> {
        self.members.find(&symbol.variable()?)
    }

    fn by_returning(&self, budget: &mut Budget) -> Guess {
        let entries =
            |member: usize| (0..self.rules[member].len()).map(move |rule| (member, rule, 0, None));
        let mut returns = vec![Vec::new(); self.own];
        for (member, rule) in (0..self.own)
            .flat_map(|member| (0..self.rules[member].len()).map(move |rule| (member, rule)))
        {
            for (at, &symbol) in self.rules[member][rule].iter().enumerate() {
                self.member(symbol)
                    .filter(|&used| used < self.own)
                    .into_iter()
                    .for_each(|used| returns[used].push((member, rule, at + 1, None)));
            }
        }
        // A subset is kept with the variable whose end makes it final.
        let mut subsets: Numbering<(usize, BTreeSet<Place>)> = Numbering::default();
        let starts = (0..self.own)
            .map(|member| subsets.number((member, entries(member).collect())))
            .collect();
        let mut dfa = Dfa::new();
        while let Some((_, (top, kernel))) = subsets.next_unvisited() {
            let (mut pending, mut met): (Vec<Place>, _) =
                (kernel.iter().copied().collect(), kernel);
            let (mut is_final, mut moves) = (false, BTreeMap::<Symbol, BTreeSet<Place>>::new());
            while let Some((member, rule, at, reading)) = pending.pop() {
                budget.step(4 * Budget::LOOKUP)?;
                let (after, symbol) =
                    ((member, rule, at + 1, None), self.rules[member][rule].get(at));
                let mut next = Vec::new();
                match (symbol, reading.or(symbol.and_then(|&symbol| self.member(symbol)))) {
                    (None, _) => {
                        is_final |= member == top;
                        next.extend(&returns[member]);
                    }
                    (Some(&letter), None) => _ = moves.entry(letter).or_default().insert(after),
                    (_, Some(inner)) if inner < self.own => next.extend(entries(inner)),
                    (_, Some(state)) => self.rules[state].iter().for_each(|own| match own[..] {
                        [] => next.push(after),
                        [letter] => _ = moves.entry(letter).or_default().insert(after),
                        [letter, then, ..] => {
                            _ = moves.entry(letter).or_default().insert((
                                member,
                                rule,
                                at,
                                self.member(then),
                            ))
                        }
                    }),
                }
                pending.extend(next.into_iter().filter(|&place| met.insert(place)));
            }
            dfa.push((
                is_final,
                moves
                    .into_iter()
                    .map(|(letter, kernel)| (letter, subsets.number((top, kernel))))
                    .collect(),
            ));
            if subsets.len() > MOST_STATES * self.own.min(4) {
                return Ok(None);
            }
        }
        Ok(Some((dfa, starts)))
    }

    /// Two prefixes lead to one state if the same short words complete them.
    fn by_short_words(&self, budget: &mut Budget) -> Guess {
        let symbols = self.rules.iter().flatten().flatten();
        let letters: Vec<Symbol> = symbols
            .filter(|&&s| self.member(s).is_none())
            .copied()
            .collect::<BTreeSet<_>>()
            .into_iter()
            .collect();
        if letters.len() > 16 {
            return Ok(None);
        }
        let words = self.short_words(&letters, budget)?;
        // A state is its words by length, as far as those are known.
        let (mut states, mut dfa, mut starts): (Vec<Vec<Vec<u64>>>, _, _) =
            (Vec::new(), Dfa::new(), Vec::new());
        let number = |new: Vec<Vec<u64>>, states: &mut Vec<Vec<Vec<u64>>>| {
            states.iter().position(|old| old.iter().zip(&new).all(|(a, b)| a == b)).unwrap_or_else(
                || {
                    states.push(new);
                    states.len() - 1
                },
            )
        };
        starts.extend(words.into_iter().take(self.own).map(|own| number(own, &mut states)));
        while let Some(state) = states.get(dfa.len()).cloned() {
            if states.len() > MOST_LEARNT_STATES + self.own || state.len() < 3 {
                return Ok(None);
            }
            budget.step(letters.len() * state.iter().map(Vec::len).sum::<usize>())?;
            let mut moves = Vec::new();
            for (&letter, code) in letters.iter().zip(0..) {
                let rest = |words: &Vec<u64>| {
                    words
                        .iter()
                        .filter(|&word| word & 15 == code)
                        .map(|word| word >> 4)
                        .collect::<Vec<u64>>()
                };
                let next: Vec<Vec<u64>> = state[1..].iter().map(rest).collect();
                moves.extend(
                    next.iter()
                        .any(|words| !words.is_empty())
                        .then(|| (letter, number(next, &mut states))),
                );
            }
            dfa.push((!state[0].is_empty(), moves));
        }
        Ok(Some((dfa, starts)))
    }

    /// For each member and length, its words in order. Each letter takes four bits, the first lowest.
    fn short_words(
        &self,
        letters: &[Symbol],
        budget: &mut Budget,
    ) -> Result<Vec<Vec<Vec<u64>>>, LimitError> {
        let (mut words, mut count) = (vec![Vec::<Vec<u64>>::new(); self.rules.len()], 0);
        let codes: Vec<Vec<Vec<u64>>> =
            (0..letters.len() as u64).map(|code| vec![Vec::new(), vec![code]]).collect();
        for length in 0..=LONGEST {
            words.iter_mut().for_each(|own| own.push(Vec::new()));
            let mut changed = true;
            while std::mem::take(&mut changed) {
                for (member, rules) in self.rules.iter().enumerate().rev() {
                    let mut found = Vec::new();
                    for rule in rules {
                        let mut begun = vec![(0_u64, 0)];
                        for (at, symbol) in rule.iter().enumerate() {
                            let table = self.member(*symbol).map_or_else(
                                || &codes[letters.partition_point(|l| l < symbol)],
                                |m| &words[m],
                            );
                            let later = rule[at + 1..]
                                .iter()
                                .filter(|&&symbol| self.member(symbol).is_none())
                                .count();
                            let fits = |sum: usize| {
                                sum + later <= length && (at + 1 < rule.len() || sum == length)
                            };
                            let longer = begun.iter().flat_map(|&(front, used)| {
                                let parts = table
                                    .iter()
                                    .enumerate()
                                    .filter(move |(more, _)| fits(used + more));
                                parts.flat_map(move |(more, parts)| {
                                    parts
                                        .iter()
                                        .map(move |part| (front | part << (4 * used), used + more))
                                })
                            });
                            begun = longer.take(MOST_WORDS + 1).collect();
                            count += begun.len();
                            budget.step(Budget::LOOKUP + 4 * begun.len())?;
                        }
                        found.extend(
                            begun
                                .into_iter()
                                .filter(|(_, used)| *used == length)
                                .map(|(word, _)| word),
                        );
                    }
                    if count > MOST_WORDS {
                        words.iter_mut().for_each(|own| own.truncate(length));
                        return Ok(words);
                    }
                    found.sort_unstable();
                    found.dedup();
                    changed |= found.len() != words[member][length].len();
                    words[member][length] = found;
                }
            }
        }
        Ok(words)
    }
}
