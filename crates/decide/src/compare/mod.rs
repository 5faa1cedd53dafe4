//! Comparing two languages.
//!
//! Several exact procedures overlap, and each is quick where another blows up, so they are tried
//! in turn until one answers. Only when none applies does the search of [`search`] begin.

mod alike;
mod automaton;
mod search;
mod side;

use std::cell::OnceCell;
use std::ops::RangeBounds;

use grammar::{Grammar, LimitError, Limits, Recognizer, Word};
use pda::Language;
use word_bounded::{Bounds, Exponents};

use crate::comparison::Excess;
use crate::{Comparison, Relation};
use side::{Effort, Side};

/// How two languages relate, with shortest words that tell them apart. Terminals are matched by name.
///
/// The relation is exact if a side is bounded, if neither has self-embedding, or if they are the
/// same after clean-up and renaming. Otherwise the question is undecidable in general: words are
/// searched by length and in bounded slices, and the relation may be
/// [`Different`](crate::Relation::Different) or [`Undecided`](crate::Relation::Undecided).
///
/// The cost is exponential at worst, but depends on the digits of the numbers, not on their size.
///
/// ```
/// use decide::{Relation, compare};
/// use grammar::{Grammar, Limits};
///
/// let first: Grammar = "S -> a S b | ε".parse()?;
/// let second: Grammar = "S -> a a S b b | ε".parse()?;
/// let comparison = compare(&first.into(), &second.into(), &Limits::default())?;
/// assert_eq!(comparison.relation(), Relation::Superset);
/// assert_eq!(comparison.only_in_first().map(ToString::to_string).as_deref(), Some("ab"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If an exact answer exists but every procedure for it passes a limit, and no difference is found.
pub fn compare(
    first: &Language,
    second: &Language,
    limits: &Limits,
) -> Result<Comparison, LimitError> {
    Reference::new(first, limits)?.compare(second, limits)
}

/// A language that many others are compared with. What is worked out about it is kept, and
/// shared between threads.
#[derive(Clone, Debug)]
pub struct Reference {
    side: Side,
}

impl Reference {
    /// Prepares `language`. What is later worked out about it alone keeps to these `limits`.
    ///
    /// This costs only [`Language::to_grammar`] and a clean-up; the rest is done when first needed.
    ///
    /// # Errors
    /// If the grammar of a PDA passes a limit.
    pub fn new(language: &Language, limits: &Limits) -> Result<Self, LimitError> {
        Ok(Reference { side: Side::new(grammar_of(language, limits)?, limits) })
    }

    /// As [`compare`], with the reference first.
    ///
    /// # Errors
    /// As for [`compare`].
    pub fn compare(&self, other: &Language, limits: &Limits) -> Result<Comparison, LimitError> {
        let other =
            Side::new(grammar_of(other, limits)?.over(self.side.grammar.terminals()), limits);
        Pair::new([&self.side, &other], limits).compare()
    }
}

fn grammar_of(language: &Language, limits: &Limits) -> Result<Grammar, LimitError> {
    match language {
        Language::Grammar(grammar) => Ok(grammar.trimmed().into_owned()),
        // Triples abound in unit rules and copies.
        _ => language.to_grammar(limits)?.simplified(limits),
    }
}

/// `None` where the procedure does not apply.
type Attempt = Result<Option<Excess>, LimitError>;

/// Few enough bounding words for vectors to be the first choice.
const NARROW: usize = 12;

/// The second side's alphabet extends the first's.
struct Pair<'a> {
    sides: [&'a Side; 2],
    /// For each side, the exponents of the other one within its bounds.
    slices: [OnceCell<Result<Exponents, LimitError>>; 2],
    /// Why comparing the Parikh images failed. Single letters as bounds would fail again.
    by_letters: Option<LimitError>,
    /// Whether alike letters have been merged already.
    is_merged: bool,
    limits: &'a Limits,
}

impl<'a> Pair<'a> {
    fn new(sides: [&'a Side; 2], limits: &'a Limits) -> Self {
        Pair { sides, slices: Default::default(), by_letters: None, is_merged: false, limits }
    }

    fn compare(mut self) -> Result<Comparison, LimitError> {
        let exact = |excess| Ok(Comparison { excess, searched: None, slices: 0, stopped: None });
        if let Some(excess) = self.both_directions() {
            return exact(excess);
        }
        let outcomes = [self.excess(0), self.excess(1)];
        let stopped = outcomes.iter().find_map(|outcome| outcome.as_ref().err().cloned());
        let excess = outcomes.map(|outcome| outcome.unwrap_or(Excess::Unknown));
        if !excess.iter().any(|excess| matches!(excess, Excess::Unknown)) {
            return exact(excess);
        }
        let grammars = self.sides.map(|side| &side.grammar);
        let comparison = search::counterexamples(grammars, excess, self.limits);
        match (comparison.relation(), stopped) {
            (Relation::Undecided, Some(error)) => Err(error),
            (Relation::Different, stopped) => Ok(Comparison { stopped, ..comparison }),
            _ => Ok(comparison),
        }
    }

    /// The procedures that settle both directions at once.
    fn both_directions(&mut self) -> Option<[Excess; 2]> {
        match self.by_letters() {
            Ok(Some(excess)) => return Some(excess),
            outcome => self.by_letters = outcome.err(),
        }
        let [first, second] = self.sides.map(|side| &side.grammar);
        (first.is_same_as(second, self.limits) == Ok(true)).then_some([Excess::None, Excess::None])
    }

    /// Applies where both sides lie within one `a1*…am*`.
    fn by_letters(&self) -> Result<Option<[Excess; 2]>, LimitError> {
        let [first, second] = self.sides;
        let Some(letters) = letter_bounded::letter_order(&[&first.grammar, &second.grammar]) else {
            return Ok(None);
        };
        let [ours, theirs] = [first.parikh_image(&letters)?, second.parikh_image(&letters)?];
        let weights = vec![1; letters.len()];
        let bounds = Bounds::from_letters(
            letters.iter().map(|&a| vec![a]).collect(),
            second.grammar.terminals(),
        );
        let excess = |of: &semilinear::SemilinearSet, over| {
            let outside = |limits: &semilinear::Limits| of.least_outside(over, &weights, limits);
            let least =
                grammar::internal::on_sets("comparing exponent vectors", self.limits, outside)?;
            Ok(Excess::from(least.map(|vector| bounds.word(&vector))))
        };
        Ok(Some([excess(&ours, &theirs)?, excess(&theirs, &ours)?]))
    }

    /// The words of side `of` that the other one lacks.
    fn excess(&self, of: usize) -> Result<Excess, LimitError> {
        let attempts: [&dyn Fn() -> Attempt; 10] = [
            &|| self.by_automata(of, Effort::Quick),
            &|| self.by_vectors(of, 0, ..=NARROW),
            &|| self.by_vectors(of, 1, ..=NARROW),
            &|| self.by_complement(of, Effort::Quick),
            &|| self.by_merging(of),
            &|| self.by_listing(of),
            &|| self.by_automata(of, Effort::Full),
            &|| self.by_vectors(of, 0, NARROW + 1..),
            &|| self.by_vectors(of, 1, NARROW + 1..),
            &|| self.by_complement(of, Effort::Full),
        ];
        let mut stopped = None;
        for attempt in attempts {
            match attempt() {
                Ok(Some(excess)) => return Ok(excess),
                Ok(None) => {}
                Err(error) => stopped = Some(error).filter(|_| self.is_decidable()).or(stopped),
            }
        }
        stopped.map_or(Ok(Excess::Unknown), |last| Err(self.by_letters.clone().unwrap_or(last)))
    }

    fn is_decidable(&self) -> bool {
        self.sides.iter().any(|side| !matches!(side.bounded(), Ok(None)))
            || self.sides.iter().all(|side| !side.is_self_embedding())
    }

    fn by_automata(&self, of: usize, effort: Effort) -> Attempt {
        if self.sides.iter().any(|side| side.is_self_embedding()) {
            return Ok(None);
        }
        let (ours, theirs) =
            (self.sides[of].automaton(effort)?, self.sides[1 - of].automaton(effort)?);
        Ok(Some(automaton::shortest_word_outside(ours, theirs, &effort.of(self.limits))?.into()))
    }

    fn by_complement(&self, of: usize, effort: Effort) -> Attempt {
        let theirs = self.sides[1 - of];
        if theirs.is_self_embedding() {
            return Ok(None);
        }
        let limits = effort.of(self.limits);
        let reader = automaton::Reader::new(theirs.automaton(effort)?, &limits);
        Ok(Some(self.sides[of].grammar.shortest_word_outside(reader, &limits)?.into()))
    }

    /// Within the bounds of side `host`, words are vectors; outside them, the host has none. This
    /// applies if the number of bounding words is in the range `words`.
    fn by_vectors(&self, of: usize, host: usize, words: impl RangeBounds<usize>) -> Attempt {
        let Some(bounds) =
            self.sides[host].bounds()?.filter(|bounds| words.contains(&bounds.words().len()))
        else {
            return Ok(None);
        };
        if let Some(error) = &self.by_letters
            && bounds.words().iter().all(|word| word.len() == 1)
        {
            return Err(error.clone());
        }
        let (ours, guest) = (self.sides[host].exponents(bounds)?, &self.sides[1 - host].grammar);
        let theirs =
            self.slices[host].get_or_init(|| bounds.leftmost_exponents(guest, self.limits));
        let theirs = theirs.as_ref().map_err(Clone::clone)?;
        if of == host {
            return Ok(Some(ours.shortest_word_outside(theirs, self.limits)?.into()));
        }
        let words = [
            theirs.shortest_word_outside(ours, self.limits)?,
            bounds.word_outside(guest, self.limits)?,
        ];
        Ok(Some(words.into_iter().flatten().min_by_key(Word::length).into()))
    }

    /// Compares again, with one letter for each class that the other side treats [`alike`].
    fn by_merging(&self, of: usize) -> Attempt {
        if self.is_merged {
            return Ok(None);
        }
        let (ours, classes) = (self.sides[of], self.sides[1 - of].alike()?);
        if classes.is_trivial() {
            return Ok(None);
        }
        let [first, second] = self
            .sides
            .map(|side| Side::new(classes.merge(&side.grammar).into_owned(), self.limits));
        let mut pair = Pair { is_merged: true, ..Pair::new([&first, &second], self.limits) };
        let excess = match pair.both_directions() {
            Some(both) => both[of].clone(),
            None => pair.excess(of)?,
        };
        Ok(match excess {
            Excess::Shortest(word) if !classes.holds_in(ours.alike()?) => {
                alike::original(&word, &ours.grammar, classes, self.limits)?.map(Excess::Shortest)
            }
            Excess::Shortest(_) | Excess::None => Some(excess),
            Excess::Some(_) | Excess::Unknown => None,
        })
    }

    /// Tests the words of a bounded side one by one, which settles a small finite language and
    /// any short counterexample.
    fn by_listing(&self, of: usize) -> Attempt {
        if self.sides[of].bounded()?.is_none() {
            return Ok(None);
        }
        let longest = self.sides[of].grammar.longest_length();
        match (self.first_rejected(of, longest), longest) {
            (Ok(Some(word)), _) => Ok(Some(Excess::Shortest(word))),
            (Ok(None), Some(_)) => Ok(Some(Excess::None)),
            (Err(error), Some(_)) => Err(error),
            // No limit would be enough to list an infinite language.
            (_, None) => Ok(None),
        }
    }

    fn first_rejected(
        &self,
        of: usize,
        longest: Option<usize>,
    ) -> Result<Option<Word>, LimitError> {
        let (ours, theirs) = (self.sides[of], self.sides[1 - of]);
        let recognizer = Recognizer::new(&theirs.grammar);
        let mut budget = grammar::support::Budget::new("testing words one by one", self.limits);
        let lengths = longest.map_or(search::LONGEST, |longest| longest.saturating_add(1));
        for words in ours.grammar.words_by_length(self.limits)?.take(lengths) {
            for word in words? {
                let work = (1 + word.len()) * (theirs.grammar.var() + 32);
                budget.step(if longest.is_some() { work } else { 16 * work })?;
                if !recognizer.accepts_charging(&word, &mut budget, self.limits)? {
                    return Ok(Some(Word::from_letters(&word, ours.grammar.terminals())));
                }
            }
        }
        Ok(None)
    }
}
