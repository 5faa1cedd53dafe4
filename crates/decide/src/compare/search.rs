//! The routes that look for a counterexample. They can refute, but never prove.

use fastrand::Rng;
use grammar::support::Budget;
use grammar::{Grammar, GrammarBuilder, LimitError, Limits, Recognizer, Symbol, TerminalId, Word};
use word_bounded::Bounds;

use super::pair::Pair;
use super::side::Effort;
use super::telling::Teller;
use crate::comparison::Excess;
use crate::routes::{BY_LENGTH, ONE_SLICE};
use crate::slices;

/// The search by length stops here even if it has work to spare.
pub(super) const LONGEST: usize = 200;
/// Letters are left out of an alphabet of at most so many.
const FEW_LETTERS: usize = 5;

type Attempt = Result<Option<Excess>, LimitError>;

/// What a search by length has found.
#[derive(Default)]
pub(super) struct Listed {
    /// The last length that was compared in full.
    pub(super) searched: Option<usize>,
    /// A shortest word for each direction.
    pub(super) found: [Option<Word>; 2],
}

pub(crate) fn by_length(pair: &Pair, of: usize, effort: Effort, limits: &Limits) -> Attempt {
    if pair.is_merged {
        return Ok(None);
    }
    let is_open = pair.is_open.each_ref().map(|is_open| is_open.get());
    let list = || first_differences(pair.sides.map(|side| &side.grammar), is_open, LONGEST, limits);
    Ok(pair.by_length[effort as usize].get_or_init(list).found[of].clone().map(Excess::Shortest))
}

/// Lists words until each direction that `is_open` has one, or they have `longest` letters.
fn first_differences(
    grammars: [&Grammar; 2],
    is_open: [bool; 2],
    longest: usize,
    limits: &Limits,
) -> Listed {
    let mut listed = Listed::default();
    let [Ok(first), Ok(second)] = grammars.map(|grammar| grammar.words_by_length(limits)) else {
        return listed;
    };
    for (length, words) in first.zip(second).enumerate().take(longest + 1) {
        let (Ok(first), Ok(second)) = words else { break };
        for (of, [ours, theirs]) in [[&first, &second], [&second, &first]].into_iter().enumerate() {
            if listed.found[of].is_none() && is_open[of] {
                let word = ours.iter().find(|word| theirs.binary_search(word).is_err());
                listed.found[of] =
                    word.map(|word| Word::from_letters(word, grammars[of].terminals()));
            }
        }
        listed.searched = Some(length);
        if (0..2).all(|of| listed.found[of].is_some() || !is_open[of]) {
            break;
        }
    }
    listed
}

/// Parses [telling words](super::telling) of one side with the other.
pub(crate) fn by_telling(pair: &Pair, of: usize, effort: Effort, limits: &Limits) -> Attempt {
    if pair.is_merged {
        return Ok(None);
    }
    let (ours, theirs) = (&pair.sides[of].grammar, &pair.sides[1 - of].grammar);
    let budget = &mut Budget::new("testing words that use each rule", limits);
    let (teller, recognizer) = (Teller::new(ours, budget)?, Recognizer::within(theirs, limits)?);
    let mut rng = Rng::with_seed(effort as u64);
    let words: Box<dyn Iterator<Item = Vec<TerminalId>>> = match effort {
        Effort::Quick => {
            let mut words: Vec<_> = teller.through_rules().take(1 << 14).collect();
            words.sort_by_key(Vec::len);
            Box::new(
                words
                    .into_iter()
                    .chain((0..24).filter_map(|steps| teller.random(4 + steps, &mut rng))),
            )
        }
        Effort::Full => Box::new(
            teller
                .through_pairs()
                .chain((0..3000).filter_map(|number| teller.random(6 + number / 40, &mut rng))),
        ),
    };
    for word in words.filter(|word| Some(word.len()) > pair.searched()) {
        budget.step(Budget::LOOKUP * (8 + word.len()))?;
        let is_known = word.iter().all(|letter| letter.index() < theirs.terminals().len());
        if !is_known || !recognizer.accepts_charging(&word, budget, limits)? {
            return Ok(Some(shortened(
                pair,
                of,
                Word::from_letters(&word, ours.terminals()),
                word.len(),
                limits,
            )));
        }
        pair.words_tried.set(pair.words_tried.get() + 1);
    }
    Ok(None)
}

/// A shortest counterexample, if the search by length gets as far as `word`, which is one.
fn shortened(pair: &Pair, of: usize, word: Word, length: usize, limits: &Limits) -> Excess {
    if pair.searched().is_none_or(|searched| searched + 1 < length) {
        let (grammars, is_open) = (
            pair.sides.map(|side| &side.grammar),
            pair.is_open.each_ref().map(|is_open| is_open.get()),
        );
        let list = || {
            BY_LENGTH.run(limits, |limits| first_differences(grammars, is_open, LONGEST, limits))
        };
        pair.by_length[Effort::Full as usize].get_or_init(list);
    }
    if let Some(shortest) = pair.listed(of) {
        return shortest;
    }
    if pair.searched().map_or(0, |searched| searched + 1) >= length {
        Excess::Shortest(word)
    } else {
        Excess::Some(word)
    }
}

/// Lists the words without each letter in turn. They are fewer, so the search gets to longer ones.
pub(crate) fn by_fewer_letters(pair: &Pair, of: usize, limits: &Limits) -> Attempt {
    let letters = pair.sides[1].grammar.terminals();
    if pair.is_merged || !(3..=FEW_LETTERS).contains(&letters.len()) {
        return Ok(None);
    }
    let without = |letter: TerminalId| {
        let [first, second] = pair.sides.map(|side| {
            let grammar = &side.grammar;
            let mut builder = GrammarBuilder::with_names(
                grammar.variables().clone(),
                grammar.terminals().clone(),
            );
            let kept = grammar.productions().filter(|p| !p.right.contains(&Symbol::from(letter)));
            kept.for_each(|p| builder.add(p.left, p.right.iter().copied()));
            builder.build(grammar.start())
        });
        let is_open = pair.is_open.each_ref().map(|is_open| is_open.get());
        BY_LENGTH.run(limits, |limits| {
            first_differences([&first, &second], is_open, LONGEST / 4, limits)
        })
    };
    let lists = pair.with_fewer_letters.get_or_init(|| letters.ids().map(without).collect());
    Ok(lists
        .iter()
        .filter_map(|listed| listed.found[of].clone())
        .min_by_key(Word::length)
        .map(Excess::Some))
}

pub(crate) fn by_slices(
    pair: &Pair,
    of: usize,
    limits: &Limits,
) -> Result<Option<Excess>, LimitError> {
    if pair.is_merged {
        return Ok(None);
    }
    let grammars = pair.sides.map(|side| &side.grammar);
    let solve = |bounds: Bounds| {
        let [first, second] = grammars
            .map(|grammar| ONE_SLICE.attempt(limits, |l| bounds.leftmost_vectors(grammar, l)));
        Some([first.ok()?, second.ok()?])
    };
    let slices = pair
        .slices
        .get_or_init(|| slices::of(&grammars, limits).into_iter().filter_map(solve).collect());
    let outcomes = slices.iter().filter_map(|slice| {
        ONE_SLICE.attempt(limits, |l| slice[of].shortest_word_outside(&slice[1 - of], l)).ok()
    });
    let outcomes: Vec<Option<Word>> = outcomes.collect();
    let in_both = pair.slices_compared.get().unwrap_or(usize::MAX).min(outcomes.len());
    pair.slices_compared.set(Some(in_both));
    Ok(outcomes.into_iter().flatten().min_by_key(Word::length).map(Excess::Some))
}
