//! The borders of variables and their order (Lemmas 1 and 2).

use std::cmp::{Ordering, Reverse};
use std::fmt;

use grammar::{CnfGrammar, Grammar, Letters, Limits, TerminalId, VariableId};

use crate::{Error, is_within};

/// The places `l ≤ r` of the letters that a variable pumps on its left and on its right. A
/// variable that pumps on one side only has that letter twice.
///
/// Borders are ordered by rising `l`, and then by falling `r`. They are shown counted from 1, as
/// in the paper.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Border {
    pub(super) left: usize,
    pub(super) right: usize,
}

impl Border {
    /// The place `l`.
    pub fn left(self) -> usize {
        self.left
    }

    /// The place `r`.
    pub fn right(self) -> usize {
        self.right
    }
}

impl Ord for Border {
    fn cmp(&self, other: &Self) -> Ordering {
        (self.left, Reverse(self.right)).cmp(&(other.left, Reverse(other.right)))
    }
}

impl PartialOrd for Border {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Border {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({},{})", self.left + 1, self.right + 1)
    }
}

/// A grammar that is known to lie within `a1*…am*`, with the border of each variable.
#[derive(Clone, Debug)]
pub struct Borders {
    grammar: CnfGrammar,
    letters: Vec<TerminalId>,
    places: Vec<usize>,
    borders: Vec<Option<Border>>,
}

impl Borders {
    /// Finds the borders, in linear time.
    ///
    /// # Errors
    /// If `letters` are not distinct, or the language is not within `a1*…am*` for them.
    pub fn new(grammar: CnfGrammar, letters: &[TerminalId]) -> Result<Self, Error> {
        let rules = grammar.rules();
        if !is_within(rules, letters) {
            return Err(Error::NotLetterBounded);
        }
        let mut places = vec![0; rules.terminals().len()];
        letters.iter().enumerate().for_each(|(place, &letter)| places[letter] = place);
        let recursion = rules.recursion();
        let borders = rules.variables().ids().map(|variable| {
            let component = recursion.component(variable);
            // By Lemma 1, neither side has two letters.
            let [left, right] = [component.left, component.right].map(|side| match side {
                Letters::One(letter) => Some(places[letter]),
                Letters::None | Letters::Many => None,
            });
            Some(Border { left: left.or(right)?, right: right.or(left)? })
        });
        Ok(Borders { borders: borders.collect(), grammar, letters: letters.to_vec(), places })
    }

    /// The borders of any grammar, after clean-up and conversion to Chomsky normal form.
    ///
    /// # Errors
    /// As for [`new`](Self::new), or if that conversion passes a limit.
    #[doc(hidden)]
    pub fn of_any(
        grammar: &Grammar,
        letters: &[TerminalId],
        limits: &Limits,
    ) -> Result<Self, Error> {
        Borders::new(grammar.simplified(limits)?.to_cnf(limits)?, letters)
    }

    /// The border of `variable`, or `None` if it derives no form with itself in it.
    pub fn get(&self, variable: VariableId) -> Option<Border> {
        self.borders[variable]
    }

    /// The grammar.
    pub fn grammar(&self) -> &CnfGrammar {
        &self.grammar
    }

    /// The letters `a1, …, am`.
    pub fn letters(&self) -> &[TerminalId] {
        &self.letters
    }

    /// The place of a letter that the grammar generates.
    pub(super) fn place(&self, letter: TerminalId) -> usize {
        self.places[letter]
    }
}
