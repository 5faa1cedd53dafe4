//! One grammar for all that are the same but for clean-up, names and order.

use grammar::support::Numbering;
use grammar::{Alphabet, Grammar, GrammarBuilder, LimitError, Limits, Symbol, VariableId};
use pda::Language;

/// Variables are told apart by what lies up to so many rules below them. Where that is not enough, two
/// grammars that are the same may get different results, which only costs time.
const ROUNDS: usize = 8;

/// A grammar for `language`. Its variables are numbered, and its terminals sorted.
pub(crate) fn of(language: &Language, limits: &Limits) -> Result<Grammar, LimitError> {
    let grammar = language.to_grammar(limits)?.simplified(limits)?;
    let letters =
        grammar.productions().flat_map(|p| p.right).filter_map(|symbol| symbol.terminal());
    let mut names: Vec<&str> = letters.map(|letter| grammar.name(letter)).collect();
    names.sort_unstable();
    let alphabet = Alphabet::from_iter(names);
    let grammar = grammar.over(&alphabet);

    let mut ranks = vec![0; grammar.var()];
    let key = |right: &[Symbol], ranks: &[usize]| -> Vec<_> {
        right
            .iter()
            .map(|symbol| (symbol.terminal(), symbol.variable().map(|v| ranks[v])))
            .collect()
    };
    for _ in 0..ROUNDS.min(grammar.var() - 1) {
        let signature = |variable| {
            let mut keys: Vec<_> =
                grammar.productions_of(variable).map(|p| key(p.right, &ranks)).collect();
            keys.sort_unstable();
            keys
        };
        let signatures: Vec<_> = grammar.variables().ids().map(signature).collect();
        let mut sorted: Vec<_> = signatures.iter().collect();
        sorted.sort_unstable();
        ranks = signatures.iter().map(|own| sorted.partition_point(|other| *other < own)).collect();
    }

    let (mut builder, mut met) =
        (GrammarBuilder::over(&alphabet), Numbering::<VariableId>::default());
    let start = builder.variable(&format!("V{}", met.number(grammar.start())));
    while let Some((number, variable)) = met.next_unvisited() {
        let left = builder.variable(&format!("V{number}"));
        let mut productions: Vec<_> = grammar.productions_of(variable).collect();
        productions.sort_by_cached_key(|p| key(p.right, &ranks));
        for production in productions {
            let mut renamed =
                |variable| Symbol::from(builder.variable(&format!("V{}", met.number(variable))));
            let right: Vec<Symbol> =
                production.right.iter().map(|s| s.variable().map_or(*s, &mut renamed)).collect();
            builder.add(left, right);
        }
    }
    Ok(builder.build(start))
}
