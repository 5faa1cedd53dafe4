//! How far a word gets before no word of the language begins as it does.

use crate::support::Budget;
use crate::{
    Grammar, GrammarBuilder, LimitError, Limits, Recognizer, Symbol, TerminalId, VariableId,
};

/// The longest prefix of a word that some word of a language begins with.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Prefix {
    /// Its letters.
    pub length: usize,
    /// The letters that can come after it.
    pub next: Vec<TerminalId>,
    /// Whether it is a word of the language itself.
    pub is_word: bool,
}

impl Grammar {
    /// The longest prefix of `word` that a word of the language begins with, or `None` if the language
    /// is empty. It costs one parse for each terminal, and for each binary digit of the word's length.
    ///
    /// ```
    /// use grammar::{Grammar, Limits};
    ///
    /// let grammar: Grammar = "S -> a S b | ε".parse()?;
    /// let word = grammar.terminals().encode(["a", "a", "b", "a"]).ok_or("a foreign symbol")?;
    /// let prefix = grammar.longest_prefix(&word, &Limits::default())?.ok_or("empty")?;
    /// assert_eq!((prefix.length, grammar.name(prefix.next[0]), prefix.is_word), (3, "b", false));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the work passes a limit.
    pub fn longest_prefix(
        &self,
        word: &[TerminalId],
        limits: &Limits,
    ) -> Result<Option<Prefix>, LimitError> {
        if self.is_empty() {
            return Ok(None);
        }
        let recognizer = Recognizer::within(&self.trimmed().prefixes(), limits)?;
        let budget = &mut Budget::new("the longest prefix", limits);
        let mut is_prefix =
            |letters: &[TerminalId]| recognizer.accepts_charging(letters, budget, limits);
        let (mut length, mut too_long) = (0, word.len() + 1);
        while too_long - length > 1 {
            let middle = length.midpoint(too_long);
            *(if is_prefix(&word[..middle])? { &mut length } else { &mut too_long }) = middle;
        }
        let mut next = Vec::new();
        for letter in self.terminals.ids() {
            next.extend(is_prefix(&[&word[..length], &[letter]].concat())?.then_some(letter));
        }
        let is_word = Recognizer::within(self, limits)?.accepts(&word[..length], limits)?;
        Ok(Some(Prefix { length, next, is_word }))
    }

    /// For a trim grammar. Each variable gets a second one, for the prefixes of its words other than ε.
    fn prefixes(&self) -> Grammar {
        let mut builder =
            GrammarBuilder::with_names(self.variables.clone(), self.terminals.clone());
        let cut: Vec<VariableId> =
            self.variables.iter().map(|name| builder.fresh_variable(name)).collect();
        for production in self.productions() {
            builder.add(production.left, production.right.iter().copied());
            let mut left = cut[production.left];
            for (at, &symbol) in production.right.iter().enumerate() {
                builder.add(left, [symbol.variable().map_or(symbol, |v| Symbol::from(cut[v]))]);
                if at + 1 < production.right.len() {
                    let rest = builder.fresh_variable(&format!("rest {} {at}", production.index));
                    builder.add(std::mem::replace(&mut left, rest), [symbol, rest.into()]);
                }
            }
        }
        builder.build(cut[self.start])
    }
}
