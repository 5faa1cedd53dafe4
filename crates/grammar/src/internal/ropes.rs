//! The words of a grammar as [`Ropes`], whose letters are the numbers of its terminals.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use hashbrown::HashMap;
use support::{Rope, Ropes};

use crate::support::{Budget, Id};
use crate::{Alphabet, BigUint, Grammar, LimitError, Limits, Symbol, TerminalId, Word};

/// Adds to `ropes` a shortest word of each variable of `grammar` that derives one, by
/// Knuth's generalisation of Dijkstra's algorithm.
///
/// # Errors
/// If `budget` has no room for them.
pub fn shortest_words(
    ropes: &mut Ropes,
    grammar: &Grammar,
    budget: &mut Budget,
) -> Result<Vec<Option<Rope>>, LimitError> {
    let occurrences = grammar.occurrences();
    let mut missing: Vec<usize> = grammar.productions().map(|p| p.variables().count()).collect();
    let mut ready: Vec<usize> = (0..missing.len()).filter(|&i| missing[i] == 0).collect();
    let mut shortest: Vec<Option<Rope>> = vec![None; grammar.var()];
    let mut candidates = BinaryHeap::new();
    loop {
        for production in ready.drain(..).map(|index| grammar.production(index)) {
            if shortest[production.left].is_none() {
                let rope = rope_of_form(ropes, production.right, &shortest, budget)?;
                candidates.push(Reverse((ropes.length(rope).clone(), production.left, rope)));
            }
        }
        let Some(Reverse((_, variable, rope))) = candidates.pop() else {
            return Ok(shortest);
        };
        if shortest[variable].is_none() {
            shortest[variable] = Some(rope);
            for &user in &occurrences[variable] {
                missing[user] -= 1;
                ready.extend((missing[user] == 0).then_some(user));
            }
        }
    }
}

/// A shortest word of `form`, from those of its variables.
///
/// # Errors
/// If the work passes a limit.
pub fn rope_of_form(
    ropes: &mut Ropes,
    form: &[Symbol],
    shortest: &[Option<Rope>],
    budget: &mut Budget,
) -> Result<Rope, LimitError> {
    let parts = form.iter().filter_map(|&symbol| match symbol {
        Symbol::Terminal(letter) => Some(ropes.letter(letter.index())),
        Symbol::Variable(variable) => shortest[variable],
    });
    ropes.concat(parts.collect::<Vec<_>>(), budget)
}

/// For each variable `A` of a trim grammar, words `x` and `y` with `S ⇒* x A y` that are together as
/// short as can be. `shortest` comes from [`shortest_words`].
///
/// # Errors
/// If the work passes a limit.
pub fn shortest_contexts(
    ropes: &mut Ropes,
    grammar: &Grammar,
    shortest: &[Option<Rope>],
    budget: &mut Budget,
) -> Result<Vec<Option<[Rope; 2]>>, LimitError> {
    let mut contexts: Vec<Option<[Rope; 2]>> = vec![None; grammar.var()];
    let mut candidates = BinaryHeap::from([Reverse((BigUint::ZERO, grammar.start(), None))]);
    while let Some(Reverse((length, variable, place))) = candidates.pop() {
        if contexts[variable].is_some() {
            continue;
        }
        let empty = ropes.concat([], budget)?;
        let mut context = [empty; 2];
        if let Some((production, at)) =
            place.map(|(index, at): (usize, usize)| (grammar.production(index), at))
        {
            let [outer_before, outer_after] = contexts[production.left].unwrap_or(context);
            let before = rope_of_form(ropes, &production.right[..at], shortest, budget)?;
            let after = rope_of_form(ropes, &production.right[at + 1..], shortest, budget)?;
            context = [
                ropes.concat([outer_before, before], budget)?,
                ropes.concat([after, outer_after], budget)?,
            ];
        }
        contexts[variable] = Some(context);
        let own = |symbol: &Symbol| {
            symbol
                .variable()
                .map_or(1_u8.into(), |v| ropes.length(shortest[v].unwrap_or(empty)).clone())
        };
        for production in grammar.productions_of(variable) {
            budget.step(2 * Budget::LOOKUP * production.right.len())?;
            let whole = &length + production.right.iter().map(own).sum::<BigUint>();
            for (at, symbol) in production.right.iter().enumerate() {
                let inner = symbol.variable().filter(|&inner| contexts[inner].is_none());
                candidates.extend(inner.map(|inner| {
                    Reverse((&whole - own(symbol), inner, Some((production.index, at))))
                }));
            }
        }
    }
    Ok(contexts)
}

/// `rope` in blocks with exponents.
///
/// # Errors
/// If the word repeats so little that its blocks outgrow `budget`.
pub fn word_of_rope(
    ropes: &Ropes,
    rope: Rope,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Word, LimitError> {
    // Only a long part that occurs twice is worth a word of its own; the rest is streamed.
    const SHORT: u32 = 16;
    let parts = ropes.parts([rope]);
    let mut uses: HashMap<Rope, usize> = HashMap::new();
    for (left, right) in parts.iter().filter_map(|&part| ropes.halves(part)) {
        *uses.entry(left).or_default() += 1;
        *uses.entry(right).or_default() += 1;
    }
    let shared = |part: &Rope| uses.get(part) > Some(&1) && *ropes.length(*part) > SHORT.into();
    let mut words: HashMap<Rope, Word> = HashMap::new();
    for part in parts.iter().copied().filter(|part| *part == rope || shared(part)) {
        let mut word = Word::default();
        let mut literal = Vec::new();
        let mut pending = vec![part];
        while let Some(next) = pending.pop() {
            budget.step(Budget::LOOKUP)?;
            if let Some(known) = words.get(&next) {
                budget.store(Budget::LOOKUP * known.written_length())?;
                word.push_literal(&std::mem::take(&mut literal), alphabet);
                word.append(known);
            } else if let Some((left, right)) = ropes.halves(next) {
                pending.extend([right, left]);
            } else {
                budget.store(1)?;
                literal.extend(ropes.letters(next).map(TerminalId::new));
            }
        }
        word.push_literal(&literal, alphabet);
        words.insert(part, word.folded());
    }
    Ok(words.remove(&rope).unwrap_or_default())
}

/// The length of a shortest word of `grammar`; 0 if it has no word.
///
/// # Errors
/// If the digits of the lengths pass a limit.
pub fn shortest_length(grammar: &Grammar, limits: &Limits) -> Result<BigUint, LimitError> {
    let mut ropes = Ropes::new(grammar.terminals().len());
    let shortest =
        shortest_words(&mut ropes, grammar, &mut Budget::new("a shortest word", limits))?;
    Ok(shortest[grammar.start()].map(|rope| ropes.length(rope).clone()).unwrap_or_default())
}
