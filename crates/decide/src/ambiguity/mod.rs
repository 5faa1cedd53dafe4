//! Whether a grammar has two derivation trees for one word.
//!
//! Two such trees part at a highest node, which is a *fork*. Either they take two productions of its
//! variable, or they take one and cut the word below it in two places. So a trim grammar is ambiguous
//! exactly if some fork has a word that takes both ways (Brabrand, Giegerich and Møller). Put in the
//! shortest context of its variable, the best such word is a shortest ambiguous one.

mod forks;
mod listing;
mod lr;
mod vectors;
mod witness;

use grammar::internal::{shortest_contexts, shortest_words, word_of_rope};
use grammar::support::Budget;
use grammar::{BigUint, Grammar, LimitError, Limits, Symbol, VariableId, Word};
use support::{Rope, Ropes};

use self::forks::Fork;
pub(crate) use self::listing::by_listing;
pub(crate) use self::vectors::by_vectors;
pub use self::witness::Ambiguous;
use self::witness::Way;
use crate::routes::AMBIGUITY;

/// What is known of a grammar's ambiguity.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Ambiguity {
    /// It is proven that no word has two derivation trees.
    Unambiguous,
    /// This word has two.
    Ambiguous(Box<Ambiguous>),
    /// Neither was found. For a bounded language that happens only at a limit, which is given.
    Unknown(Option<LimitError>),
}

/// Whether `grammar` is ambiguous.
///
/// For a bounded language this is decidable (Ginsburg and Ullian, 1966), and the answer is exact, with a
/// shortest word however long it is. For others it is not, so a proof and a word are both sought.
///
/// ```
/// use decide::{Ambiguity, ambiguity};
/// use grammar::Limits;
///
/// let grammar = "S -> a S b | a S b b | ε".parse()?;
/// let Ambiguity::Ambiguous(found) = ambiguity(&grammar, &Limits::default()) else { panic!() };
/// assert_eq!(found.word().to_string(), "aabbb");
///
/// let palindromes = "S -> a S a | b S b | a | b | ε".parse()?;
/// assert!(matches!(ambiguity(&palindromes, &Limits::default()), Ambiguity::Unambiguous));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn ambiguity(grammar: &Grammar, limits: &Limits) -> Ambiguity {
    let decide = || {
        let mut search = Search::new(grammar.trimmed().into_owned(), limits)?;
        let settled =
            AMBIGUITY.first(limits, |run, limits| Ok(run(&mut search, limits)?.then_some(())));
        let Some((length, ways)) = search.best.take() else {
            return settled.map(|settled| {
                settled.map_or(Ambiguity::Unknown(None), |_| Ambiguity::Unambiguous)
            });
        };
        let context = search.context(search.grammar.production(ways[0].production).left, limits)?;
        let is_shortest = matches!(settled, Ok(Some(_))) || length == BigUint::ZERO;
        let checked = Ambiguous::checked(search.grammar, context, ways, is_shortest, limits)?;
        debug_assert!(checked.is_some(), "the checker refuses a word for\n{grammar}");
        Ok(checked.map_or(Ambiguity::Unknown(None), |found| Ambiguity::Ambiguous(Box::new(found))))
    };
    limits.in_total(decide).unwrap_or_else(|limit| Ambiguity::Unknown(Some(limit)))
}

/// The function of a route. It tells whether the question is settled: no fork has a word, or none has
/// one that is better than the best.
pub(crate) type Settling = fn(&mut Search, &Limits) -> Result<bool, LimitError>;

pub(crate) struct Search {
    /// Trim.
    grammar: Grammar,
    ropes: Ropes,
    shortest: Vec<Option<Rope>>,
    contexts: Vec<Option<[Rope; 2]>>,
    /// The forks that may yet have a better word, once they are listed.
    open: Option<Vec<Fork>>,
    /// The length of the best word in its context, and its two ways.
    best: Option<(BigUint, [Way; 2])>,
}

impl Search {
    fn new(grammar: Grammar, limits: &Limits) -> Result<Self, LimitError> {
        let (mut ropes, budget) =
            (Ropes::new(grammar.terminals().len()), &mut Budget::new(TASK, limits));
        let shortest = shortest_words(&mut ropes, &grammar, budget)?;
        let contexts = shortest_contexts(&mut ropes, &grammar, &shortest, budget)?;
        Ok(Search { grammar, ropes, shortest, contexts, open: None, best: None })
    }

    fn forks(&mut self, limits: &Limits) -> Result<Vec<Fork>, LimitError> {
        self.open.clone().map_or_else(|| forks::doubtful(self, limits), Ok)
    }

    fn context(&self, variable: VariableId, limits: &Limits) -> Result<[Word; 2], LimitError> {
        let Some(ropes) = self.contexts[variable] else { return Ok(Default::default()) };
        let budget = &mut Budget::new(TASK, limits);
        let [before, after] =
            ropes.map(|rope| word_of_rope(&self.ropes, rope, self.grammar.terminals(), budget));
        Ok([before?, after?])
    }

    /// The letters around the variable of `production`.
    fn around(&self, production: usize) -> BigUint {
        let context = self.contexts[self.grammar.production(production).left];
        context.iter().flatten().map(|&rope| self.ropes.length(rope)).sum()
    }

    /// The length of a shortest word of `form`.
    fn least(&self, form: &[Symbol]) -> BigUint {
        let rope = |symbol: &Symbol| self.shortest[symbol.variable()?];
        form.iter()
            .map(|symbol| rope(symbol).map_or(1_u8.into(), |own| self.ropes.length(own).clone()))
            .sum()
    }

    /// Whether a word of `fork` that has at least so many letters could be better than the best.
    fn could_improve(&self, fork: &Fork, letters: usize) -> bool {
        let Some((best, _)) = &self.best else { return true };
        let least = |index| self.least(self.grammar.production(index).right);
        let (production, fewest) = match *fork {
            Fork::Choice([first, second]) => (first, least(first).max(least(second))),
            // With the later cut, the front is longer than it need be.
            Fork::Cut(production, _) => (production, least(production) + 1_u8),
        };
        self.around(production) + fewest.max(letters.into()) < *best
    }

    fn offer(&mut self, ways: [Way; 2]) {
        let length = self.around(ways[0].production) + ways[0].word().length();
        if self.best.as_ref().is_none_or(|(best, _)| length < *best) {
            self.best = Some((length, ways));
        }
    }
}

const TASK: &str = "testing for ambiguity";

pub(crate) fn by_letters(search: &mut Search, limits: &Limits) -> Result<bool, LimitError> {
    let open = search.forks(limits)?;
    Ok(search.open.insert(open).is_empty())
}

pub(crate) fn by_lr(search: &mut Search, limits: &Limits) -> Result<bool, LimitError> {
    Ok(lr::is_lr1(&search.grammar, limits)? || lr::is_lr1(&search.grammar.reversed(), limits)?)
}
