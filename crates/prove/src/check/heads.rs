//! What is left of a form once its first letter is taken off, or its last.
//!
//! For `S → a S b | ε`, the words of `S c` other than ε are `a` before a word of `S b c`, and `c`.

use std::rc::Rc;

use grammar::support::Budget;
use grammar::{LimitError, Symbol, TerminalId, VariableId};
use hashbrown::HashMap;

use super::{Form, Theory};

/// The end of the words that letters are taken from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Side {
    Left,
    Right,
}

impl Side {
    /// The form with `outer` at this side, and `inner` at the other.
    pub(crate) fn joined(self, outer: &[Symbol], inner: &[Symbol]) -> Form {
        if self == Side::Left { [outer, inner] } else { [inner, outer] }.concat()
    }

    /// So many symbols at this side of `form`, and the others.
    pub(crate) fn parted(self, form: &[Symbol], count: usize) -> (&[Symbol], &[Symbol]) {
        let (front, back) =
            form.split_at(if self == Side::Left { count } else { form.len() - count });
        if self == Side::Left { (front, back) } else { (back, front) }
    }
}

impl Theory {
    /// Each symbol that a word of `form` can take its outermost letter from, with those further in.
    pub(crate) fn beginnings<'a>(
        &self,
        side: Side,
        form: &'a [Symbol],
    ) -> Vec<(Symbol, &'a [Symbol])> {
        let (mut all, mut rest) = (Vec::new(), form);
        while !rest.is_empty() {
            let (outer, inner) = side.parted(rest, 1);
            all.push((outer[0], inner));
            rest = if self.is_nullable(outer) { inner } else { &[] };
        }
        all
    }
}

/// Letters, each with a form for what can go with it. Sorted.
type List = Rc<[(TerminalId, Form)]>;

/// The lists of the variables, as far as they have been asked for.
#[derive(Clone, Default)]
pub(crate) struct Heads(HashMap<(Side, VariableId), List>);

impl Heads {
    /// All words of `form` other than ε, by their letter at `side`. The inner error is a variable
    /// that is recursive at that side, and has no corners yet.
    pub(crate) fn of(
        &mut self,
        side: Side,
        form: &[Symbol],
        theory: &mut Theory,
    ) -> Result<Result<List, VariableId>, LimitError> {
        let owned = |(symbol, rest): (Symbol, &[Symbol])| (symbol, rest.to_vec());
        let mut path =
            vec![(None, Vec::from_iter(theory.beginnings(side, form).into_iter().map(owned)))];
        while let Some((variable, entries)) = path.last() {
            theory.budget.step(Budget::LOOKUP * (1 + entries.len()))?;
            let mut inner = entries.iter().filter_map(|(symbol, _)| symbol.variable());
            if let Some(next) = inner.find(|&inner| !self.0.contains_key(&(side, inner))) {
                if path.iter().any(|(variable, _)| *variable == Some(next)) {
                    return Ok(Err(next));
                }
                let plain = || {
                    theory
                        .rules(next)
                        .iter()
                        .flat_map(|rule| theory.beginnings(side, rule))
                        .map(owned)
                        .collect()
                };
                path.push((
                    Some(next),
                    theory.corners.get(&(side, next)).map_or_else(plain, Clone::clone),
                ));
                continue;
            }
            let mut list = Vec::new();
            for (symbol, rest) in entries {
                match *symbol {
                    Symbol::Terminal(letter) => list.push((letter, rest.clone())),
                    Symbol::Variable(inner) => {
                        let heads = &self.0[&(side, inner)];
                        theory.budget.step(
                            heads
                                .iter()
                                .map(|(_, form)| 2 * Budget::LOOKUP + form.len() + rest.len())
                                .sum(),
                        )?;
                        list.extend(
                            heads.iter().map(|(letter, form)| (*letter, side.joined(form, rest))),
                        );
                    }
                }
            }
            list.sort_unstable();
            list.dedup();
            let Some(variable) = variable else { return Ok(Ok(list.into())) };
            theory.budget.store(list.iter().map(|(_, form)| 4 + form.len()).sum())?;
            self.0.insert((side, *variable), list.into());
            path.pop();
        }
        Ok(Ok(List::default()))
    }
}
