//! The routes that settle a direction of a comparison exactly.
//!
//! Each finds a shortest word of side `of` that the other side lacks, or proves that there is none.

use std::borrow::Cow;
use std::ops::RangeBounds;

use grammar::internal::on_sets;
use grammar::support::Budget;
use grammar::{LimitError, Limits, Recognizer, Word};
use semilinear::Factored;
use word_bounded::Bounds;

use super::pair::{Pair, force};
use super::side::{Effort, Side};
use super::{alike, automaton, search};
use crate::comparison::Excess;
use crate::routes::COMPARISON;

/// `None` where the route does not apply.
type Attempt = Result<Option<Excess>, LimitError>;

/// Distinct letters that bound both sides, and the Parikh images of the sides.
pub(super) type Images<'a> = (Bounds, [Cow<'a, Factored>; 2]);

pub(crate) fn by_letters(pair: &Pair, of: usize, effort: Effort, limits: &Limits) -> Attempt {
    let [first, second] = pair.sides;
    let images = force(pair.images_for(effort), || {
        let Some(letters) = letter_bounded::letter_order(&[&first.grammar, &second.grammar]) else {
            return Ok(None);
        };
        let images = [
            first.parikh_image(&letters, effort, limits)?,
            second.parikh_image(&letters, effort, limits)?,
        ];
        let words = letters.iter().map(|&letter| vec![letter]).collect();
        Ok(Some((Bounds::from_letters(words, second.grammar.terminals()), images)))
    });
    let outside = |(bounds, images): &Images| {
        let weights = vec![1; bounds.words().len()];
        let least = on_sets("comparing exponent vectors", limits, |limits| {
            images[of].least_outside(&images[1 - of], &weights, limits)
        })?;
        Ok(Excess::from(least.map(|vector| bounds.word(&vector))))
    };
    let excess = images.and_then(|images| images.as_ref().map(outside).transpose());
    excess.inspect_err(|_| pair.letters_failed[of].set(matches!(effort, Effort::Full)))
}

pub(crate) fn by_sameness(pair: &Pair, _: usize, limits: &Limits) -> Attempt {
    let [first, second] = pair.sides.map(|side| &side.grammar);
    Ok(force(&pair.is_same, || first.is_same_as(second, limits))?.then_some(Excess::None))
}

/// The normal form keeps the top of the stack in its states, so its grammar is little like that of
/// the PDA that it was made from.
pub(crate) fn by_normal_forms(pair: &Pair, _: usize, limits: &Limits) -> Attempt {
    if pair.is_refuted.get() {
        return Ok(None);
    }
    let [first, second] = pair.sides;
    let compare = || match (first.normal_grammar(limits)?, second.normal_grammar(limits)?) {
        (None, None) => Ok(false),
        (ours, theirs) => {
            ours.unwrap_or(&first.grammar).is_same_as(theirs.unwrap_or(&second.grammar), limits)
        }
    };
    Ok(force(&pair.is_same_in_normal_form, compare)?.then_some(Excess::None))
}

pub(crate) fn by_automata(pair: &Pair, of: usize, effort: Effort, limits: &Limits) -> Attempt {
    if pair.sides.iter().any(|side| side.is_self_embedding()) {
        return Ok(None);
    }
    let ours = pair.sides[of].automaton(effort, limits)?;
    let theirs = pair.sides[1 - of].automaton(effort, limits)?;
    Ok(Some(automaton::shortest_word_outside(ours, theirs, limits)?.into()))
}

pub(crate) fn by_complement(pair: &Pair, of: usize, effort: Effort, limits: &Limits) -> Attempt {
    let theirs = pair.sides[1 - of];
    if theirs.is_self_embedding() {
        return Ok(None);
    }
    let reader = automaton::Reader::new(theirs.automaton(effort, limits)?, limits);
    Ok(Some(pair.sides[of].grammar.shortest_word_outside(reader, limits)?.into()))
}

/// Within the bounding words of side `host`, words are vectors; outside them, the host has none.
/// This applies if the number of those words is in the range `words`.
pub(crate) fn by_vectors(
    pair: &Pair,
    of: usize,
    host: usize,
    words: impl RangeBounds<usize>,
    limits: &Limits,
) -> Attempt {
    let bounds = pair.sides[host].bounds(limits)?;
    let Some(bounds) = bounds.filter(|bounds| words.contains(&bounds.words().len())) else {
        return Ok(None);
    };
    // With single letters for words, this would be the same work again.
    if pair.letters_failed[of].get() && bounds.words().iter().all(|word| word.len() == 1) {
        return Ok(None);
    }
    let (ours, guest) =
        (pair.sides[host].exponents(bounds, limits)?, &pair.sides[1 - host].grammar);
    let theirs = force(&pair.guests[host], || bounds.leftmost_vectors(guest, limits))?;
    if of == host {
        return Ok(Some(ours.shortest_word_outside(theirs, limits)?.into()));
    }
    let words = [theirs.shortest_word_outside(ours, limits)?, bounds.word_outside(guest, limits)?];
    Ok(Some(words.into_iter().flatten().min_by_key(Word::length).into()))
}

/// Compares again, with one letter for each class that the other side treats [`alike`].
pub(crate) fn by_merging(pair: &Pair, of: usize, limits: &Limits) -> Attempt {
    if pair.is_merged {
        return Ok(None);
    }
    let (ours, classes) = (pair.sides[of], pair.sides[1 - of].alike(limits)?);
    if classes.is_trivial() {
        return Ok(None);
    }
    let [first, second] =
        pair.sides.map(|side| Side::new(classes.merge(&side.grammar).into_owned()));
    let merged = Pair { is_merged: true, ..Pair::new([&first, &second]) };
    let answer = COMPARISON.first(limits, |run, limits| run(&merged, of, limits))?;
    Ok(match answer.map(|answer| answer.value) {
        Some(Excess::Shortest(word)) if !classes.holds_in(ours.alike(limits)?) => {
            alike::original(&word, &ours.grammar, classes, limits)?.map(Excess::Shortest)
        }
        excess => excess,
    })
}

/// Tests the words of a bounded side one by one, which settles a small finite language and any
/// short counterexample.
pub(crate) fn by_listing(pair: &Pair, of: usize, limits: &Limits) -> Attempt {
    if pair.sides[of].bounded(limits)?.is_none() {
        return Ok(None);
    }
    let longest = pair.sides[of].grammar.longest_length();
    match (first_rejected(pair.sides[of], pair.sides[1 - of], longest, limits), longest) {
        (Ok(Some(word)), _) => Ok(Some(Excess::Shortest(word))),
        (Ok(None), Some(_)) => Ok(Some(Excess::None)),
        (Err(error), Some(_)) => Err(error),
        // No limit would be enough to list an infinite language.
        (_, None) => Ok(None),
    }
}

fn first_rejected(
    ours: &Side,
    theirs: &Side,
    longest: Option<usize>,
    limits: &Limits,
) -> Result<Option<Word>, LimitError> {
    let recognizer = Recognizer::within(&theirs.grammar, limits)?;
    let mut budget = Budget::new("testing words one by one", limits);
    let lengths = longest.map_or(search::LONGEST, |longest| longest.saturating_add(1));
    for words in ours.grammar.words_by_length(limits)?.take(lengths) {
        for word in words? {
            let work = (1 + word.len()) * (theirs.grammar.var() + 32);
            budget.step(if longest.is_some() { work } else { 16 * work })?;
            if !recognizer.accepts_charging(&word, &mut budget, limits)? {
                return Ok(Some(Word::from_letters(&word, ours.grammar.terminals())));
            }
        }
    }
    Ok(None)
}
