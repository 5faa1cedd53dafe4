//! What the procedures remember of a tree: its letters and its variables.

use std::cmp::Ordering;

use grammar::VariableId;

use super::Border;

/// A derivation tree or a partial tree, without its shape.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Tree {
    pub(super) counts: Vec<(usize, u64)>,
    pub(super) variables: Vec<VariableId>,
}

impl Tree {
    /// The place of each letter among its leaves, in rising order, and how often it occurs.
    pub fn counts(&self) -> &[(usize, u64)] {
        &self.counts
    }

    /// The number of letters among its leaves.
    pub fn letter_count(&self) -> u64 {
        self.counts.iter().map(|&(_, count)| count).fold(0, u64::saturating_add)
    }

    /// The variables that it enables, sorted: those of the paper's `ν(T)` that have a border.
    pub fn variables(&self) -> &[VariableId] {
        &self.variables
    }

    /// Appends `count` letters, at a place no lower than any so far.
    pub(super) fn append(&mut self, place: usize, count: u64) {
        match self.counts.last_mut() {
            Some((last, total)) if *last == place => *total = total.saturating_add(count),
            _ => self.counts.push((place, count)),
        }
    }

    pub(super) fn enable(&mut self, variable: VariableId) {
        if let Err(index) = self.variables.binary_search(&variable) {
            self.variables.insert(index, variable);
        }
    }
}

/// A partial tree `A ⇒⁺ v A x`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Pump {
    pub(super) variable: VariableId,
    pub(super) border: Border,
    pub(super) tree: Tree,
}

impl Pump {
    /// The variable `A`.
    pub fn variable(&self) -> VariableId {
        self.variable
    }

    /// The border of `A`, which holds the places of the letters of `v` and `x`.
    pub fn border(&self) -> Border {
        self.border
    }

    /// The letters of `v x`, and the variables that it enables.
    pub fn tree(&self) -> &Tree {
        &self.tree
    }
}

/// The union of two sorted sets.
pub(super) fn union(mut first: &[VariableId], mut second: &[VariableId]) -> Vec<VariableId> {
    let mut both = Vec::with_capacity(first.len() + second.len());
    while let (Some(one), Some(other)) = (first.first(), second.first()) {
        let order = one.cmp(other);
        both.push(*one.min(other));
        first = &first[usize::from(order != Ordering::Greater)..];
        second = &second[usize::from(order != Ordering::Less)..];
    }
    both.extend(first.iter().chain(second));
    both
}
