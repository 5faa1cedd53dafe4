//! Greibach normal form, by Rosenkrantz's left-corner construction, which keeps the size polynomial.
//!
//! It starts from Chomsky normal form. The *rest* `A/B` stands for the words other than ε that make a
//! word of `B` into one of `A`, by following it. A word of `A` is a letter `a` with `B → a`, and then a
//! word of `A/B`. A word of `A/B` is one of `C` with `D → B C`, and then one of `A/D`. The part after
//! "then" may be missing where `A` itself has been reached.

use hashbrown::HashMap;

use crate::support::{Budget, Id, Numbering};
use crate::{
    CnfBody, CnfGrammar, Grammar, GrammarBuilder, Limit, LimitError, Limits, Shape, Symbol,
    TerminalId, VariableId,
};

impl Grammar {
    /// The same language in [Greibach normal form](Shape::Greibach), with at most two variables in a
    /// production. A grammar in that form is only trimmed.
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
        let cnf = trim.to_cnf(limits)?;
        let budget = Budget::new("Greibach normal form", limits);
        let mut corners =
            Corners { cnf: &cnf, known: HashMap::new(), rests: Numbering::default(), budget };
        let mut builder = GrammarBuilder::over(&self.terminals);
        let (start, top) = (builder.variable(self.name(self.start)), cnf.rules().start());
        corners.beginnings(top)?.into_iter().for_each(|right| builder.add(start, right));
        cnf.accepts_empty().then(|| builder.add(start, []));
        while let Some((number, (whole, corner))) = corners.rests.next_unvisited() {
            corners.budget.check(Limit::States, corners.rests.len())?;
            let left = builder.fresh_variable(&format!("X{}", number + 1));
            for (parent, next) in corners.of(whole)?.parents[&corner].clone() {
                let (fronts, backs) = (corners.beginnings(next)?, corners.endings(whole, parent));
                corners.budget.store(5 * fronts.len() * backs.len())?;
                for (front, back) in
                    fronts.iter().flat_map(|front| backs.iter().map(move |back| (front, back)))
                {
                    builder.add(left, front.iter().chain(back).copied());
                }
            }
        }
        let grammar = builder.build(start);
        Ok(grammar
            .merged(&grammar.equivalent_variables(&mut corners.budget)?)
            .trimmed()
            .into_owned())
    }
}

/// What the words of one variable can begin with.
#[derive(Default)]
struct Spine {
    /// Each `B → a`.
    letters: Vec<(VariableId, TerminalId)>,
    /// For each `B`, the `D` and `C` of each `D → B C`.
    parents: HashMap<VariableId, Vec<(VariableId, VariableId)>>,
}

struct Corners<'a> {
    cnf: &'a CnfGrammar,
    known: HashMap<VariableId, Spine>,
    /// The one numbered `n` is variable `n + 1` of the result.
    rests: Numbering<(VariableId, VariableId)>,
    budget: Budget,
}

impl Corners<'_> {
    fn of(&mut self, whole: VariableId) -> Result<&Spine, LimitError> {
        if !self.known.contains_key(&whole) {
            let (mut spine, mut met) = (Spine::default(), Numbering::default());
            met.number(whole);
            while let Some((_, variable)) = met.next_unvisited() {
                for body in self.cnf.bodies(variable) {
                    self.budget.store(4)?;
                    match body {
                        CnfBody::Letter(letter) => spine.letters.push((variable, letter)),
                        CnfBody::Pair(corner, next) => {
                            met.number(corner);
                            spine.parents.entry(corner).or_default().push((variable, next));
                        }
                    }
                }
            }
            self.known.insert(whole, spine);
        }
        Ok(&self.known[&whole])
    }

    /// The right sides of `whole` in the result.
    fn beginnings(&mut self, whole: VariableId) -> Result<Vec<Vec<Symbol>>, LimitError> {
        let mut rights = Vec::new();
        for (corner, letter) in self.of(whole)?.letters.clone() {
            self.budget.step(4 * Budget::LOOKUP)?;
            let with_letter =
                |rest: Option<Symbol>| [letter.into()].into_iter().chain(rest).collect();
            rights.extend(self.endings(whole, corner).into_iter().map(with_letter));
        }
        Ok(rights)
    }

    /// What may follow a word of `corner` in one of `whole`: nothing, or their rest.
    fn endings(&mut self, whole: VariableId, corner: VariableId) -> Vec<Option<Symbol>> {
        let goes_on = self.known[&whole].parents.contains_key(&corner);
        let rest =
            goes_on.then(|| Some(VariableId::new(self.rests.number((whole, corner)) + 1).into()));
        (corner == whole).then_some(None).into_iter().chain(rest).collect()
    }
}
