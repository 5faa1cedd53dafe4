//! Counting derivation trees.

use std::collections::BTreeMap;

use grammar::{Grammar, Symbol};

use crate::Words;

/// For each word, its trees, counted up to two.
type Counts = BTreeMap<String, u8>;

/// The words of at most `longest` characters that have two derivation trees or more.
pub fn ambiguous_words(grammar: &Grammar, longest: usize) -> Words {
    let mut counts = vec![Counts::new(); grammar.var()];
    loop {
        // Each round counts the trees that are one level higher.
        let mut next = vec![Counts::new(); grammar.var()];
        for production in grammar.productions() {
            let mut own = Counts::from([(String::new(), 1)]);
            for &symbol in production.right {
                let letter = Counts::from([(grammar.name(symbol).to_owned(), 1)]);
                let parts = if let Symbol::Variable(variable) = symbol {
                    &counts[variable]
                } else {
                    &letter
                };
                for (front, times) in std::mem::take(&mut own) {
                    for (back, more) in
                        parts.iter().filter(|(back, _)| front.len() + back.len() <= longest)
                    {
                        add(&mut own, format!("{front}{back}"), times * more);
                    }
                }
            }
            own.into_iter().for_each(|(word, times)| add(&mut next[production.left], word, times));
        }
        if next == counts {
            return counts
                .swap_remove(grammar.start().index())
                .into_iter()
                .filter(|(_, n)| *n > 1)
                .map(|(word, _)| word)
                .collect();
        }
        counts = next;
    }
}

fn add(counts: &mut Counts, word: String, times: u8) {
    let count = counts.entry(word).or_default();
    *count = (*count + times).min(2);
}
