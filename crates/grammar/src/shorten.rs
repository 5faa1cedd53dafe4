//! Shortening right sides to two symbols while keeping the rank (Lemma 6 of the paper).
//!
//! The paper always splits off the first symbol. That turns `S → A b c` into `S → A D`, with one
//! variable more side by side, so here the terminals after the last variable go first.

use crate::{Grammar, GrammarBuilder, Symbol};

impl Grammar {
    /// The same language with right sides of at most two symbols, and the same
    /// [rank](Grammar::rank).
    ///
    /// A right side of `t > 2` symbols adds `t − 2` variables, so where every variable has a
    /// production the result has at most [Symb](Grammar::symb) variables. Takes linear time.
    ///
    /// ```
    /// let grammar: grammar::Grammar = "S -> a S b b | c".parse()?;
    /// let short = grammar.shortened();
    /// assert!(short.productions().all(|production| production.right.len() <= 2));
    /// assert_eq!((short.var(), short.rank()), (3, grammar.rank()));
    /// # Ok::<(), grammar::ParseError>(())
    /// ```
    #[doc(alias = "Lemma 6")]
    #[must_use]
    pub fn shortened(&self) -> Grammar {
        let mut builder =
            GrammarBuilder::with_names(self.variables.clone(), self.terminals.clone());
        for production in self.productions() {
            let (mut left, mut right) = (production.left, production.right);
            while let [first, _, .., last] = *right {
                let number = builder.variables().len() - self.var() + 1;
                let rest = builder.fresh_variable(&format!("D{number}"));
                if let (Symbol::Variable(_), Symbol::Terminal(_)) = (first, last) {
                    builder.add(left, [rest.into(), last]);
                    right = &right[..right.len() - 1];
                } else {
                    builder.add(left, [first, rest.into()]);
                    right = &right[1..];
                }
                left = rest;
            }
            builder.add(left, right.iter().copied());
        }
        builder.build(self.start)
    }
}
