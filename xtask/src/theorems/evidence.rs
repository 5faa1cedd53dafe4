//! What a check has seen, and the comparisons that all checks share.

use std::fmt::Debug;

use anyhow::{Context, Result, bail, ensure};
use decide::Relation;
use grammar::{BigUint, Grammar, LimitError, Limits, Maximum};
use letter_bounded::pumping::DecompositionError;
use oracle::{Rng, Words, grammar_words, pda_words};
use pda::{Language, NormalPda};
use word_bounded::boundedness;

/// The instances of one row, and its largest measures with their bounds.
#[derive(Default)]
pub(super) struct Evidence {
    checked: u64,
    left_out: u64,
    turns: Option<(u64, String)>,
    size: Option<(u64, String)>,
}

impl Evidence {
    /// Checks each instance. One that reaches a limit is left out, but at most a quarter may be.
    pub(super) fn each<T: Debug>(
        &mut self,
        instances: impl IntoIterator<Item = T>,
        mut check: impl FnMut(&mut Self, &T) -> Result<()>,
    ) -> Result<()> {
        for instance in instances {
            match check(self, &instance) {
                Ok(()) => self.checked += 1,
                Err(error) if is_limit(&error) => self.left_out += 1,
                Err(error) => return Err(error.context(format!("instance {instance:?}"))),
            }
        }
        ensure!(3 * self.left_out < self.checked, "too few instances were within the limits");
        Ok(())
    }

    /// Checks one random instance for each seed below `count`.
    pub(super) fn seeds(
        &mut self,
        count: u64,
        mut check: impl FnMut(&mut Self, &mut Rng) -> Result<()>,
    ) -> Result<()> {
        self.each(0..count, |evidence, &seed| check(evidence, &mut Rng::with_seed(seed)))
    }

    /// Demands at most `bound` turns on every accepting run of `pda`.
    pub(super) fn turns(&mut self, pda: &NormalPda, bound: u64) -> Result<u64> {
        self.count_turns(pda.turns(&Limits::default())?, bound)
    }

    /// Demands a rank of at most `bound`, which is what bounds the turns of a grammar's PDA.
    pub(super) fn rank(&mut self, grammar: &Grammar, bound: u64) -> Result<u64> {
        self.count_turns(grammar.rank(), bound)
    }

    fn count_turns(&mut self, turns: Maximum, bound: u64) -> Result<u64> {
        let within = turns.finite().filter(|&turns| turns <= bound);
        let turns = within.with_context(|| format!("turns or rank {turns}, above {bound}"))?;
        keep_largest(&mut self.turns, turns, format!("≤ {bound}"));
        Ok(turns)
    }

    /// Demands a size of at most `bound`.
    pub(super) fn size(&mut self, size: u64, bound: impl Into<BigUint>) -> Result<()> {
        let bound = bound.into();
        ensure!(BigUint::from(size) <= bound, "size {size}, above the bound {bound}");
        keep_largest(&mut self.size, size, format!("≤ {}", rounded(&bound)));
        Ok(())
    }

    /// Demands a size of at least `floor`.
    pub(super) fn floor(&mut self, size: u64, floor: &BigUint) -> Result<()> {
        ensure!(BigUint::from(size) >= *floor, "size {size}, below the floor {floor}");
        keep_largest(&mut self.size, size, format!("≥ {}", rounded(floor)));
        Ok(())
    }

    /// The instances, the turns and the size, as text.
    pub(super) fn cells(&self) -> [String; 3] {
        let instances = match self.left_out {
            0 => self.checked.to_string(),
            left_out => format!("{} ({left_out})", self.checked),
        };
        let show = |measure: &Option<(u64, String)>| {
            measure.as_ref().map_or_else(|| "–".into(), |(value, bound)| format!("{value} {bound}"))
        };
        [instances, show(&self.turns), show(&self.size)]
    }
}

fn keep_largest(known: &mut Option<(u64, String)>, value: u64, bound: String) {
    if known.as_ref().is_none_or(|known| value > known.0) {
        *known = Some((value, bound));
    }
}

fn is_limit(error: &anyhow::Error) -> bool {
    let letters = error.downcast_ref().and_then(letter_bounded::Error::exceeded_limit);
    let words = error.downcast_ref().and_then(word_bounded::Error::exceeded_limit);
    let trees = error.downcast_ref().and_then(DecompositionError::exceeded_limit);
    error.is::<LimitError>() || letters.or(words).or(trees).is_some()
}

/// Demands the same words of at most `longest` letters, by an enumeration that shares no logic
/// with any construction. Where the language is bounded, so that equivalence is decidable, it
/// also demands the exact verdict. Every claim of equivalence goes through here.
pub(super) fn same_language(
    expected: impl Into<Language>,
    found: impl Into<Language>,
    longest: usize,
) -> Result<()> {
    let (expected, found) = (expected.into(), found.into());
    same_words(&words(&expected, longest)?, &words(&found, longest)?)?;
    let limits = Limits::default();
    if boundedness(&*expected.to_grammar(&limits)?, &limits)?.bounded().is_some() {
        let relation = decide::compare(&expected, &found, &limits)?.relation();
        ensure!(relation == Relation::Equal, "the exact verdict is {relation}");
    }
    Ok(())
}

/// Demands that two sets of words are one, and names a word if not.
pub(crate) fn same_words(expected: &Words, found: &Words) -> Result<()> {
    if let Some(word) = expected.difference(found).next() {
        bail!("the word {word:?} is lost");
    }
    if let Some(word) = found.difference(expected).next() {
        bail!("the word {word:?} is added");
    }
    Ok(())
}

fn words(language: &Language, longest: usize) -> Result<Words> {
    match language {
        Language::Grammar(grammar) => Ok(grammar_words(grammar, longest)),
        Language::Pda(pda) => Ok(pda_words(pda, longest)),
        _ => bail!("the oracle knows only grammars and PDAs"),
    }
}

/// A number in full up to seven digits, and otherwise cut to two, as `3.1e42`.
pub(crate) fn rounded(number: &BigUint) -> String {
    let digits = number.to_string();
    if digits.len() <= 7 {
        digits
    } else {
        format!("{}.{}e{}", &digits[..1], &digits[1..2], digits.len() - 1)
    }
}
