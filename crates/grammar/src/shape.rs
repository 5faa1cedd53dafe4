//! The normal forms that exercises ask for, as tests on the productions.

use crate::{Grammar, Production, Symbol};

/// A shape that all productions of a grammar may have.
///
/// The two normal forms also allow `S → ε` for the start variable, if that is on no right side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Shape {
    /// Chomsky normal form: two variables, or one terminal.
    Chomsky,
    /// Greibach normal form: a terminal, followed by any number of variables.
    Greibach,
    /// At most one variable.
    Linear,
    /// Any number of terminals, followed by at most one variable.
    RightLinear,
}

impl Grammar {
    /// The first production that does not have this `shape`, useful or not. Takes linear time.
    ///
    /// ```
    /// use grammar::{Grammar, Shape};
    ///
    /// let grammar: Grammar = "S -> c | a S b".parse()?;
    /// assert!(grammar.production_outside(Shape::Linear).is_none());
    /// assert_eq!(grammar.production_outside(Shape::Greibach).map(|p| p.index), Some(1));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn production_outside(&self, shape: Shape) -> Option<Production<'_>> {
        let may_be_empty = !self.symbols.contains(&self.start.into());
        let is_variable = |symbol: &Symbol| symbol.variable().is_some();
        self.productions().find(|production| !match (shape, production.right) {
            (Shape::Chomsky | Shape::Greibach, []) => production.left == self.start && may_be_empty,
            (Shape::Chomsky, right) => {
                matches!(right, [Symbol::Terminal(_)] | [Symbol::Variable(_), Symbol::Variable(_)])
            }
            (Shape::Greibach, [first, rest @ ..]) => {
                !is_variable(first) && rest.iter().all(is_variable)
            }
            (Shape::Linear, _) => production.variables().count() <= 1,
            (Shape::RightLinear, right) => !right.iter().rev().skip(1).any(is_variable),
        })
    }
}
