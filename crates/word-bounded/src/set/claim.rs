//! Linear expressions, the claims that are made of them, and their formulas.
//!
//! A remainder, an absolute value, a minimum or a maximum gets a variable of its own, with a
//! *definition* that ties it to the others.

use std::collections::BTreeMap;

use grammar::internal::on_sets;
use grammar::support::{Budget, Numbering};
use grammar::{Limit, LimitError, Limits};
use semilinear::formula::{self, Formula, Int};

use super::TASK;

/// A factor for each variable, counted from 1, and at 0 the constant.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Linear(BTreeMap<usize, Int>);

#[derive(Clone, Debug)]
pub(super) enum Claim {
    AtLeastZero(Linear),
    Zero(Linear),
    Not(Box<Claim>),
    All(Vec<Claim>),
    Any(Vec<Claim>),
}

/// The variables of one pair of braces. Those that the text does not name have a number for a name.
#[derive(Default)]
pub(super) struct Scope {
    pub(super) names: Numbering<String>,
    /// For each variable, where it first stands.
    pub(super) places: Vec<usize>,
    definitions: Vec<Claim>,
}

impl Linear {
    pub(super) fn constant(value: Int) -> Self {
        Linear::default().plus(&value, &Linear([(0, Int::ONE)].into()))
    }

    #[must_use]
    pub(super) fn plus(mut self, factor: &Int, other: &Linear) -> Self {
        for (&variable, amount) in &other.0 {
            let sum = self.0.entry(variable).or_insert(Int::ZERO);
            *sum += &(factor * amount);
            if sum.is_zero() {
                self.0.remove(&variable);
            }
        }
        self
    }

    pub(super) fn minus(&self, other: &Linear, constant: i64) -> Self {
        self.clone()
            .plus(&Int::Small(-1), other)
            .plus(&Int::Small(-1), &Linear::constant(Int::Small(constant)))
    }

    pub(super) fn value(&self) -> Option<Int> {
        self.0.keys().all(|&at| at == 0).then(|| self.0.get(&0).cloned().unwrap_or(Int::ZERO))
    }

    /// The product, if one of the two is a constant.
    pub(super) fn times(&self, other: &Linear) -> Option<Linear> {
        let (factor, rest) =
            self.value().map(|v| (v, other)).or(other.value().map(|v| (v, self)))?;
        Some(Linear::default().plus(&factor, rest))
    }

    pub(super) fn effort(&self) -> usize {
        self.0.values().map(|amount| Budget::LOOKUP + amount.effort()).sum()
    }

    pub(super) fn row(&self, variables: usize) -> Vec<Int> {
        (0..=variables).map(|at| self.0.get(&at).cloned().unwrap_or(Int::ZERO)).collect()
    }
}

impl Claim {
    pub(super) fn between(left: &Linear, relation: char, right: &Linear) -> Claim {
        match relation {
            '=' | '≡' => Claim::Zero(left.minus(right, 0)),
            '≤' => Claim::AtLeastZero(right.minus(left, 0)),
            '<' => Claim::AtLeastZero(right.minus(left, 1)),
            '≥' => Claim::AtLeastZero(left.minus(right, 0)),
            '>' => Claim::AtLeastZero(left.minus(right, 1)),
            _ => Claim::Zero(left.minus(right, 0)).unless(true),
        }
    }

    pub(super) fn unless(self, is_negated: bool) -> Claim {
        if is_negated { Claim::Not(Box::new(self)) } else { self }
    }

    /// The cases in which it has this `truth`.
    fn cases(
        &self,
        truth: bool,
        variables: usize,
        budget: &mut Budget,
        limits: &Limits,
    ) -> Result<Formula, LimitError> {
        budget.step(Budget::LOOKUP + variables)?;
        let below = |linear: &Linear| {
            formula::Condition::at_least_zero(Linear::default().minus(linear, 1).row(variables))
        };
        let cases = match (self, truth) {
            (Claim::Not(inner), _) => return inner.cases(!truth, variables, budget, limits),
            (Claim::AtLeastZero(linear), true) => {
                vec![vec![formula::Condition::at_least_zero(linear.row(variables))]]
            }
            (Claim::AtLeastZero(linear), false) => vec![vec![below(linear)]],
            (Claim::Zero(linear), true) => {
                vec![vec![formula::Condition::zero(linear.row(variables))]]
            }
            (Claim::Zero(linear), false) => {
                vec![vec![below(linear)], vec![below(&Linear::default().minus(linear, 0))]]
            }
            (Claim::All(claims), true) | (Claim::Any(claims), false) => {
                let mut all = Formula { cases: vec![Vec::new()] };
                for claim in claims {
                    let own = claim.cases(truth, variables, budget, limits)?;
                    all = on_sets(TASK, limits, |limits| all.and(&own, limits))?;
                }
                all.cases
            }
            (Claim::All(claims), false) | (Claim::Any(claims), true) => {
                let mut cases = Vec::new();
                for claim in claims {
                    cases.extend(claim.cases(truth, variables, budget, limits)?.cases);
                    budget.check(Limit::Size, cases.len() * (4 + variables))?;
                }
                cases
            }
        };
        Ok(Formula { cases })
    }
}

impl Scope {
    pub(super) fn variable(&mut self, name: String, place: usize) -> Linear {
        let is_named = !name.starts_with(|c: char| c.is_ascii_digit());
        let variable = Linear([(1 + self.names.number(name), Int::ONE)].into());
        if self.places.len() < self.names.len() {
            self.places.push(place);
            self.definitions.extend(is_named.then(|| Claim::AtLeastZero(variable.clone())));
        }
        variable
    }

    /// A new variable that is tied to the others by `definition`.
    pub(super) fn defined(&mut self, definition: impl FnOnce(&Linear) -> Claim) -> Linear {
        let variable = self.variable(self.names.len().to_string(), 0);
        self.definitions.push(definition(&variable));
        variable
    }

    pub(super) fn remainder(&mut self, of: &Linear, modulus: &Int) -> Linear {
        let rest = |quotient: &Linear| of.clone().plus(&-modulus, quotient);
        rest(&self.defined(|quotient| {
            let top = Linear::constant(modulus.clone());
            Claim::All(vec![
                Claim::AtLeastZero(rest(quotient)),
                Claim::between(&rest(quotient), '<', &top),
            ])
        }))
    }

    /// The one of `first` and `second` that is in this `relation` to the other.
    pub(super) fn extreme(&mut self, first: &Linear, relation: char, second: &Linear) -> Linear {
        self.defined(|own| {
            let is_first = Claim::between(first, relation, second);
            let case = |when: Claim, value| Claim::All(vec![when, Claim::between(own, '=', value)]);
            Claim::Any(vec![case(is_first.clone(), first), case(is_first.unless(true), second)])
        })
    }

    /// The values of the variables for which `claim` holds.
    pub(super) fn formula(
        &self,
        claim: Claim,
        budget: &mut Budget,
        limits: &Limits,
    ) -> Result<Formula, LimitError> {
        budget.store(self.names.len() * self.definitions.len())?;
        let all = Claim::All(self.definitions.iter().cloned().chain([claim]).collect());
        all.cases(true, self.names.len(), budget, limits)
    }
}
