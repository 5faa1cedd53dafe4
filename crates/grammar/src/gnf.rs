//! Greibach normal form, by Rosenkrantz's left-corner construction, which keeps the size polynomial.
//!
//! It starts from a grammar without empty and unit rules. The *rest* `A/B` stands for the words that make
//! a word of `B` into one of `A`, by following it. A word of `A` is one of `a β` with `B → a β`, and then one
//! of `A/B`. A word of `A/B` is one of `β` with `D → B β`, and then one of `A/D`. The part after "then" may be
//! missing where `A` itself has been reached.

use hashbrown::HashMap;

use crate::support::{Budget, Id, Numbering};
use crate::{Grammar, GrammarBuilder, Limit, LimitError, Limits, Names, Shape, Symbol, VariableId};

impl Grammar {
    /// The same language in [Greibach normal form](Shape::Greibach). A grammar in that form is only
    /// trimmed.
    ///
    /// For a Chomsky normal form with `n` variables and `p` productions, the result has `O(n²)`
    /// variables and `O(n p²)` productions.
    ///
    /// ```
    /// use grammar::{Grammar, Limits};
    ///
    /// let grammar: Grammar = "S -> S a | b".parse()?;
    /// assert_eq!(grammar.to_gnf(&Limits::default())?.to_string(), "S -> b | b X1\nX1 -> a | a X1\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the result or the work passes a limit.
    pub fn to_gnf(&self, limits: &Limits) -> Result<Grammar, LimitError> {
        let trim = self.trimmed();
        if trim.production_outside(Shape::Greibach).is_none() {
            return Ok(trim.into_owned());
        }
        let (cnf, mut budget) = (trim.to_cnf(limits)?, Budget::new("Greibach normal form", limits));
        let rules = unchopped(cnf.rules(), trim.variables(), &mut budget)?;
        let mut corners =
            Corners { rules: &rules, known: HashMap::new(), parts: Numbering::default(), budget };
        let mut builder = GrammarBuilder::over(&self.terminals);
        let start = VariableId::new(corners.parts.number(Part::Symbol(rules.start.into())));
        let mut count = 0;
        while let Some((_, part)) = corners.parts.next_unvisited() {
            corners.budget.check(Limit::States, corners.parts.len())?;
            let left = builder.fresh_variable(&match part {
                Part::Symbol(Symbol::Variable(variable)) => rules.name(variable).to_owned(),
                Part::Symbol(letter) => format!("T_{}", rules.name(letter)),
                Part::Rest(..) => {
                    count += 1;
                    format!("X{count}")
                }
            });
            corners.right_sides(part)?.into_iter().for_each(|right| builder.add(left, right));
        }
        let grammar = builder.build(start);
        let grammar = grammar.merged(&grammar.equivalent_variables(&mut corners.budget)?);
        Ok(grammar.trimmed().with_empty_word(cnf.accepts_empty()))
    }
}

/// `cnf` with long right sides again: each variable that is not `own` and has one production is put in.
fn unchopped(
    cnf: &Grammar,
    own: &Names<VariableId>,
    budget: &mut Budget,
) -> Result<Grammar, LimitError> {
    let mut builder = GrammarBuilder::with_names(cnf.variables.clone(), cnf.terminals.clone());
    let is_helper = |&variable: &VariableId| {
        own.find(cnf.name(variable)).is_none() && cnf.productions_of(variable).len() == 1
    };
    for production in cnf.productions().filter(|production| !is_helper(&production.left)) {
        let (mut pending, mut right) = (Vec::from_iter(production.right.iter().rev()), Vec::new());
        while let Some(&symbol) = pending.pop() {
            budget.store(1)?;
            match symbol.variable().filter(is_helper) {
                Some(helper) => pending
                    .extend(cnf.productions_of(helper).flat_map(|only| only.right.iter().rev())),
                None => right.push(symbol),
            }
        }
        builder.add(production.left, right);
    }
    Ok(builder.build(cnf.start))
}

/// A variable of the result.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Part {
    Symbol(Symbol),
    Rest(VariableId, VariableId),
}

/// The productions that a word of one variable can begin with: by their first variable, or under `None`
/// if they begin with a letter.
type Spine = HashMap<Option<VariableId>, Vec<usize>>;

struct Corners<'a> {
    rules: &'a Grammar,
    known: HashMap<VariableId, Spine>,
    /// Numbered as the variables of the result.
    parts: Numbering<Part>,
    budget: Budget,
}

impl Corners<'_> {
    /// It calls itself only for a [`Part::Symbol`], where it goes at most one level further.
    fn right_sides(&mut self, part: Part) -> Result<Vec<Vec<Symbol>>, LimitError> {
        let (whole, corner) = match part {
            Part::Symbol(Symbol::Variable(whole)) => (whole, None),
            Part::Symbol(letter) => return Ok(vec![vec![letter]]),
            Part::Rest(whole, corner) => (whole, Some(corner)),
        };
        let (rules, mut rights) = (self.rules, Vec::new());
        for index in self.spine(whole)?.get(&corner).cloned().unwrap_or_default() {
            let production = rules.production(index);
            let [first, others @ ..] = &production.right[usize::from(corner.is_some())..] else {
                continue;
            };
            let fronts = self.right_sides(Part::Symbol(*first))?;
            let middle: Vec<Symbol> =
                others.iter().map(|&symbol| self.variable(Part::Symbol(symbol))).collect();
            let goes_on = self.known[&whole].contains_key(&Some(production.left));
            let rest = goes_on.then(|| vec![self.variable(Part::Rest(whole, production.left))]);
            for back in (production.left == whole).then(Vec::new).into_iter().chain(rest) {
                self.budget
                    .store(fronts.iter().map(|front| 4 + front.len() + middle.len()).sum())?;
                rights.extend(fronts.iter().map(|front| [&front[..], &middle, &back].concat()));
            }
        }
        Ok(rights)
    }

    fn variable(&mut self, part: Part) -> Symbol {
        VariableId::new(self.parts.number(part)).into()
    }

    fn spine(&mut self, whole: VariableId) -> Result<&Spine, LimitError> {
        if !self.known.contains_key(&whole) {
            let (mut spine, mut met) = (Spine::new(), Numbering::default());
            met.number(whole);
            while let Some((_, variable)) = met.next_unvisited() {
                for production in self.rules.productions_of(variable) {
                    self.budget.store(4)?;
                    let corner = production.right.first().and_then(|first| first.variable());
                    corner.into_iter().for_each(|corner| _ = met.number(corner));
                    spine.entry(corner).or_default().push(production.index);
                }
            }
            self.known.insert(whole, spine);
        }
        Ok(&self.known[&whole])
    }
}
