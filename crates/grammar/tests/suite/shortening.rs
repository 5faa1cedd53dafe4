//! Shortening right sides keeps the language and the rank.

use grammar::{Grammar, Maximum};
use oracle::{any_grammar, for_seeds, grammar_words, letter_bounded_grammar};

#[test]
fn terminals_after_a_variable_do_not_raise_the_rank() {
    for (text, variables) in
        [("S -> A b c\nA -> a", 3), ("S -> S b b | a", 2), ("S -> a S b b | c", 3)]
    {
        let short = text.parse::<Grammar>().unwrap().shortened();
        assert_eq!((short.rank(), short.var()), (Maximum::Finite(1), variables), "{short}");
    }
}

#[test]
fn splitting_from_the_left_as_the_paper_does_would_raise_it() {
    let rank = |text: &str| text.parse::<Grammar>().unwrap().rank();
    assert_eq!(rank("S -> A D\nD -> b c\nA -> a"), Maximum::Finite(2));
    assert_eq!(rank("S -> S D | a\nD -> b b"), Maximum::Unbounded);
}

#[test]
fn shortening_keeps_language_and_rank() {
    for_seeds(400, |rng| {
        let grammar =
            if rng.bool() { any_grammar(rng, "ab") } else { letter_bounded_grammar(rng, 3) };
        let short = grammar.shortened();
        assert!(short.productions().all(|production| production.right.len() <= 2));
        assert!(short.var() <= grammar.symb());
        assert_eq!(short.rank(), grammar.rank(), "{grammar}");
        assert_eq!(grammar_words(&short, 5), grammar_words(&grammar, 5), "{grammar}");
    });
}
