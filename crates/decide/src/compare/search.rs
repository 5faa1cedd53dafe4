//! Looking for counterexamples between unbounded languages. This can refute, but never prove.

use grammar::{Grammar, Limits, Word};

use crate::comparison::Excess;
use crate::{Comparison, fraction, slices};

/// The search by length stops here even if it has work to spare.
pub(super) const LONGEST: usize = 200;

/// Fills in what it can of the unknown directions of `excess`.
pub(super) fn counterexamples(
    grammars: [&Grammar; 2],
    mut excess: [Excess; 2],
    limits: &Limits,
) -> Comparison {
    let searched = by_length(grammars, &mut excess, &fraction(limits, 20));
    let slices = by_slices(grammars, &mut excess, limits);
    Comparison { excess, searched, slices, stopped: None }
}

fn is_open(excess: &Excess) -> bool {
    matches!(excess, Excess::Unknown | Excess::Some(_))
}

/// Returns the last length that was compared in full.
fn by_length(grammars: [&Grammar; 2], excess: &mut [Excess; 2], limits: &Limits) -> Option<usize> {
    let [first, second] = grammars.map(|grammar| grammar.words_by_length(limits).ok());
    let mut searched = None;
    for (length, words) in first?.zip(second?).enumerate().take(LONGEST + 1) {
        let (Ok(first), Ok(second)) = words else { break };
        for (of, [ours, theirs]) in [[&first, &second], [&second, &first]].into_iter().enumerate() {
            if is_open(&excess[of])
                && let Some(word) = ours.iter().find(|word| theirs.binary_search(word).is_err())
            {
                excess[of] = Excess::Shortest(Word::from_letters(word, grammars[of].terminals()));
            }
        }
        searched = Some(length);
        if !excess.iter().any(is_open) {
            break;
        }
    }
    searched
}

/// Returns how many slices were compared in full.
fn by_slices(grammars: [&Grammar; 2], excess: &mut [Excess; 2], limits: &Limits) -> usize {
    if !excess.iter().any(is_open) {
        return 0;
    }
    let small = fraction(limits, 200);
    let mut compared = 0;
    for bounds in slices::of(&grammars, limits) {
        let [Ok(first), Ok(second)] =
            grammars.map(|grammar| bounds.leftmost_exponents(grammar, &small))
        else {
            continue;
        };
        let mut complete = true;
        for (excess, [ours, theirs]) in
            excess.iter_mut().zip([[&first, &second], [&second, &first]])
        {
            match is_open(excess).then(|| ours.shortest_word_outside(theirs, &small)) {
                Some(Ok(Some(word)))
                    if excess.word().is_none_or(|known| word.length() < known.length()) =>
                {
                    *excess = Excess::Some(word);
                }
                Some(Err(_)) => complete = false,
                _ => {}
            }
        }
        compared += usize::from(complete);
    }
    compared
}
