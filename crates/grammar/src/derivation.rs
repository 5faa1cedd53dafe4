//! Leftmost derivations: the evidence that a grammar generates a word.

use crate::{Grammar, Symbol};

/// A leftmost derivation, which is a derivation tree in preorder.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Derivation {
    productions: Vec<usize>,
}

impl Derivation {
    pub(crate) fn new(productions: Vec<usize>) -> Self {
        Derivation { productions }
    }

    /// The productions in the order of their use, as indices for [`Grammar::production`].
    pub fn productions(&self) -> &[usize] {
        &self.productions
    }

    /// The sentential form after each production; the last is the word. `grammar` is the one
    /// that the derivation was found in.
    pub fn forms<'a>(&'a self, grammar: &'a Grammar) -> impl Iterator<Item = Vec<Symbol>> + 'a {
        let mut form = vec![Symbol::from(grammar.start())];
        self.productions.iter().map_while(move |&index| {
            let leftmost = form.iter().position(|symbol| symbol.variable().is_some())?;
            form.splice(leftmost..=leftmost, grammar.production(index).right.iter().copied());
            Some(form.clone())
        })
    }
}
