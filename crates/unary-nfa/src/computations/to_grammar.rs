//! The productions as an ordinary grammar.

use grammar::support::{Budget, Id, Numbering};
use grammar::{Grammar, GrammarBuilder, Limit, LimitError, Limits, Symbol, VariableId};

use super::{Body, Computations};

impl Computations<'_> {
    /// A grammar for what these computations read with at most `turns` turns, over any alphabet.
    ///
    /// Its rank is at most `max(turns, 1)`, so a finite-turn PDA accepts an ultralinear language
    /// (Theorem 1). It has a start variable and at most `max(turns, 1)` for each triple.
    ///
    /// # Errors
    /// If the result or the work passes a limit.
    #[doc(alias = "Theorem 1")]
    pub fn to_grammar(&self, turns: u64, limits: &Limits) -> Result<Grammar, LimitError> {
        let mut budget = Budget::new("the grammar of the finite-turn PDA", limits);
        let mut builder = GrammarBuilder::over(self.pda.terminals());
        let start = builder.variable("S");
        let mut variables = Numbering::default();
        let symbol = |number: usize| Symbol::from(VariableId::new(number + 1));
        self.roots(turns).for_each(|root| builder.add(start, [symbol(variables.number(root))]));
        while let Some((_, variable)) = variables.next_unvisited() {
            let name = format!("[{}]", self.name(variable));
            budget.step(16 * Budget::LOOKUP + name.len())?;
            let left = builder.fresh_variable(&name);
            for body in self.bodies(variable, &mut budget)? {
                let (before, after) = match body {
                    Body::First(read, _) => (read.map(Symbol::from), None),
                    Body::Last(_, read) => (None, read.map(Symbol::from)),
                    Body::Nested(_) | Body::Empty | Body::Split(..) => (None, None),
                };
                let parts = body.parts().map(|part| symbol(variables.number(part)));
                builder.add(left, before.into_iter().chain(parts).chain(after));
                budget.step(4 * Budget::LOOKUP)?;
                budget.store(4)?;
            }
            budget.check(Limit::States, variables.len())?;
        }
        Ok(builder.build(start))
    }
}
