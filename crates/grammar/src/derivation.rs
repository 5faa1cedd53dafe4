//! Leftmost derivations: the evidence that a grammar generates a word.

use crate::{Grammar, Symbol};

/// A leftmost derivation, which is a derivation tree in preorder.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Derivation {
    productions: Vec<usize>,
}

impl Derivation {
    /// Nothing is checked; [`fits`](Self::fits) does that.
    #[doc(hidden)]
    pub fn new(productions: Vec<usize>) -> Self {
        Derivation { productions }
    }

    /// The productions in the order of their use, as indices for [`Grammar::production`].
    pub fn productions(&self) -> &[usize] {
        &self.productions
    }

    /// Whether these productions derive a word from the start of `grammar`, as they do in the
    /// grammar that they were found in. Takes time linear in their right sides.
    pub fn fits(&self, grammar: &Grammar) -> bool {
        let mut pending = vec![grammar.start()];
        for &index in &self.productions {
            if index >= grammar.productions().len() {
                return false;
            }
            let production = grammar.production(index);
            if pending.pop() != Some(production.left) {
                return false;
            }
            pending.extend(production.variables().rev());
        }
        pending.is_empty()
    }

    /// The sentential form after each production; the last is the word. There are none unless the
    /// derivation [fits](Self::fits) `grammar`.
    ///
    /// Each form is a copy, so all of them together take quadratic time.
    pub fn forms<'a>(&'a self, grammar: &'a Grammar) -> impl Iterator<Item = Vec<Symbol>> + 'a {
        let productions = if self.fits(grammar) { &self.productions[..] } else { &[] };
        let mut form = vec![Symbol::from(grammar.start())];
        productions.iter().map_while(move |&index| {
            let leftmost = form.iter().position(|symbol| symbol.variable().is_some())?;
            form.splice(leftmost..=leftmost, grammar.production(index).right.iter().copied());
            Some(form.clone())
        })
    }
}
