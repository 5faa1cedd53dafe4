//! Random words of a given length.
//!
//! The derivation trees of the Chomsky normal form are counted by length, and one is drawn by its
//! number. So for an unambiguous grammar, each word of that length is equally likely.

use num_traits::{One, Zero};

use crate::support::Budget;
use crate::{BigUint, CnfBody, CnfGrammar, Grammar, LimitError, Limits, TerminalId, VariableId};

/// Draws words of a language. Build it once for many words.
///
/// ```
/// use grammar::{Grammar, Limits, Sampler};
///
/// let grammar: Grammar = "S -> a S b S | ε".parse()?;
/// let sampler = Sampler::new(&grammar, 40, &Limits::default())?;
/// assert_eq!(sampler.word(40, 1).map(|word| word.len()), Some(40));
/// assert_ne!(sampler.word(40, 1), sampler.word(40, 2));
/// assert_eq!(sampler.word(39, 1), None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Sampler {
    cnf: CnfGrammar,
    /// For each variable, the lengths at which it has trees, each with their number.
    counts: Vec<Vec<(usize, BigUint)>>,
}

impl Sampler {
    /// Prepares for words of up to `longest` letters, with `O(longest²)` multiplications for each
    /// production of the Chomsky normal form.
    ///
    /// # Errors
    /// If the work passes a limit.
    pub fn new(grammar: &Grammar, longest: usize, limits: &Limits) -> Result<Self, LimitError> {
        let (cnf, mut budget) = (grammar.to_cnf(limits)?, Budget::new("counting words", limits));
        let mut sampler = Sampler { counts: vec![Vec::new(); cnf.rules().var()], cnf };
        for length in 1..=longest.min(sampler.cnf.rules().longest_length().unwrap_or(usize::MAX)) {
            for variable in sampler.cnf.rules().variables().ids() {
                let (mut total, mut steps) = (BigUint::zero(), Budget::LOOKUP);
                for (_, _, count) in sampler.ways(variable, length) {
                    steps += Budget::LOOKUP + count.iter_u32_digits().len().pow(2) / 8;
                    total += count;
                }
                budget.step(steps + sampler.counts[variable].len())?;
                if !total.is_zero() {
                    budget.store(4 + total.iter_u32_digits().len())?;
                    sampler.counts[variable].push((length, total));
                }
            }
        }
        Ok(sampler)
    }

    /// The lengths, up to the longest that was prepared for, at which the language has words.
    pub fn lengths(&self) -> impl Iterator<Item = usize> + '_ {
        let others = self.counts[self.cnf.rules().start()].iter().map(|&(length, _)| length);
        self.cnf.accepts_empty().then_some(0).into_iter().chain(others)
    }

    /// A random word of one of those [`lengths`](Self::lengths). It depends on `seed` alone.
    pub fn word(&self, length: usize, seed: u64) -> Option<Vec<TerminalId>> {
        if length == 0 {
            return self.cnf.accepts_empty().then(Vec::new);
        }
        let (mut rng, mut word) = (fastrand::Rng::with_seed(seed), Vec::new());
        let mut pending = vec![(self.cnf.rules().start(), length)];
        while let Some((variable, length)) = pending.pop() {
            let total = self.count(variable, length)?;
            let digits = (0..total.iter_u32_digits().len() + 2).map(|_| rng.u32(..));
            let mut number = BigUint::new(digits.collect()) % total;
            let (body, split, _) = self.ways(variable, length).find(|(_, _, count)| {
                let is_drawn = number < *count;
                number -= count.min(&number).clone();
                is_drawn
            })?;
            match body {
                CnfBody::Letter(letter) => word.push(letter),
                CnfBody::Pair(left, right) => {
                    pending.extend([(right, length - split), (left, split)])
                }
            }
        }
        Some(word)
    }

    fn count(&self, variable: VariableId, length: usize) -> Option<&BigUint> {
        let counts = &self.counts[variable];
        Some(&counts[counts.binary_search_by_key(&length, |entry| entry.0).ok()?].1)
    }

    /// Each production and length of its first half that has trees of this `length`, with their number.
    fn ways(
        &self,
        variable: VariableId,
        length: usize,
    ) -> impl Iterator<Item = (CnfBody, usize, BigUint)> {
        self.cnf.bodies(variable).flat_map(move |body| {
            let halves =
                if let CnfBody::Pair(left, right) = body { Some((left, right)) } else { None };
            let letter = (halves.is_none() && length == 1).then(|| (body, 1, BigUint::one()));
            letter.into_iter().chain(halves.into_iter().flat_map(move |(left, right)| {
                let splits = self.counts[left].iter().take_while(move |(split, _)| *split < length);
                splits.filter_map(move |(split, heads)| {
                    Some((body, *split, heads * self.count(right, length - split)?))
                })
            }))
        })
    }
}
