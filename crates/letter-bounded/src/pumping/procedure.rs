//! The generating procedure: choose a short tree, then pump any variable that it has so far.

use grammar::support::{Budget, Numbering};
use grammar::{LimitError, Limits};
use pda::NormalPda;

use super::tree::union;
use super::{Borders, Pump, Tree, automaton, minimal_trees};

/// The choices that the paper's nondeterministic procedures have for one grammar.
#[derive(Clone, Debug)]
pub struct Procedure<'a> {
    pub(super) borders: &'a Borders,
    short_trees: Vec<Tree>,
    pumps: Vec<Pump>,
}

impl<'a> Procedure<'a> {
    /// Finds the trees with no variable twice on a path, and the pumps with none twice on a path
    /// below the root. For `h` variables there can be `2^O(h m)` that differ.
    ///
    /// # Errors
    /// If the trees or the work pass a limit.
    pub fn new(borders: &'a Borders, limits: &Limits) -> Result<Self, LimitError> {
        let mut budget = Budget::new("listing the short trees and pumps", limits);
        let (short_trees, pumps) = minimal_trees::find(borders, &mut budget)?;
        Ok(Procedure { borders, short_trees, pumps })
    }

    /// The trees that it may start from.
    pub fn short_trees(&self) -> &[Tree] {
        &self.short_trees
    }

    /// The pumps, in the order of their borders.
    pub fn pumps(&self) -> &[Pump] {
        &self.pumps
    }

    /// Runs the generating procedure in every way, and returns the sorted exponents `k1, …, km`
    /// of the words with at most `longest` letters. It visits each of these `O(longest^m)` vectors
    /// once for each set of variables that can be enabled with it.
    ///
    /// # Errors
    /// If the words or the work pass a limit.
    #[doc(alias = "generating procedure")]
    pub fn generate(&self, longest: u64, limits: &Limits) -> Result<Vec<Vec<u64>>, LimitError> {
        let mut budget = Budget::new("the generating procedure", limits);
        let empty = vec![0; self.borders.letters().len()];
        let mut reached = Numbering::default();
        let mut grow = |reached: &mut Numbering<_>, exponents: &[u64], enabled, tree: &Tree| {
            budget.step(4 * Budget::LOOKUP + exponents.len() + Vec::len(&enabled))?;
            if tree.letter_count() <= longest - exponents.iter().sum::<u64>() {
                budget.store(exponents.len() + 4)?;
                let mut exponents = exponents.to_vec();
                tree.counts.iter().for_each(|&(place, count)| exponents[place] += count);
                reached.number((exponents, enabled));
            }
            Ok::<(), LimitError>(())
        };
        for tree in &self.short_trees {
            grow(&mut reached, &empty, tree.variables.clone(), tree)?;
        }
        let pumps = self.pumps_by_variable();
        while let Some((_, (exponents, enabled))) = reached.next_unvisited() {
            for Pump { tree, .. } in enabled.iter().flat_map(|&variable| &pumps[variable]) {
                grow(&mut reached, &exponents, union(&enabled, &tree.variables), tree)?;
            }
        }
        let mut words: Vec<_> = reached.keys().map(|(exponents, _)| exponents.clone()).collect();
        if self.borders.grammar().accepts_empty() {
            words.push(empty);
        }
        words.sort_unstable();
        words.dedup();
        Ok(words)
    }

    /// The PDA of Theorem 2: it accepts the language of the grammar, with at most
    /// `max(m, 1) − 1` turns on every run.
    ///
    /// A state holds the counters, the enabled variables, the work context and what is left of
    /// the current pump. Only reachable states are built, `2^O(h)` at worst for fixed `m`
    /// (Corollary 1). The states at the head of the loop are named after their work context, as
    /// `loop_1_3`, with a number added where that is taken. The stack holds letters, and
    /// never `a1`.
    ///
    /// # Errors
    /// If the result or the work passes a limit.
    #[doc(alias("Lemma 5", "Theorem 2"))]
    pub fn to_pda(&self, limits: &Limits) -> Result<NormalPda, LimitError> {
        automaton::build(self, Budget::new("the pumping PDA", limits))
    }

    pub(super) fn pumps_by_variable(&self) -> Vec<Vec<&Pump>> {
        let mut pumps = vec![Vec::new(); self.borders.grammar().rules().var()];
        self.pumps.iter().for_each(|pump| pumps[pump.variable].push(pump));
        pumps
    }
}
