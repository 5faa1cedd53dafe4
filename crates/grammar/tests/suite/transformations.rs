//! Constructions keep the language, and measures agree with their definitions.

use std::collections::BTreeSet;

use grammar::{Grammar, Limits, Maximum, Symbol, TerminalId, Transducer};
use oracle::{Words, any_grammar, for_seeds, grammar_words};

use crate::{parse, spell};

#[test]
fn trimming_and_clean_up_keep_the_language_and_never_grow() {
    for_seeds(600, |rng| {
        let grammar = any_grammar(rng, "ab");
        let expected = grammar_words(&grammar, 5);
        for smaller in
            [grammar.trimmed().into_owned(), grammar.simplified(&Limits::default()).unwrap()]
        {
            assert_eq!(grammar_words(&smaller, 5), expected, "{grammar}became\n{smaller}");
            assert!(smaller.symb() <= grammar.symb());
            assert_eq!(smaller.trimmed().as_ref(), &smaller);
        }
    });
}

#[test]
fn chomsky_normal_form_keeps_the_language_with_its_empty_word() {
    for_seeds(600, |rng| {
        let grammar = any_grammar(rng, "ab");
        let cnf = grammar.to_cnf(&Limits::default()).unwrap();
        let expected = grammar_words(&grammar, 5);
        assert_eq!(cnf.accepts_empty(), expected.contains(""));
        assert_eq!(grammar_words(&cnf.to_grammar(), 5), expected, "{grammar}");
        let rules = cnf.rules();
        let bodies: usize =
            rules.variables().ids().map(|variable| cnf.bodies(variable).count()).sum();
        assert_eq!(bodies, rules.productions().len());
        assert_eq!(rules.to_cnf(&Limits::default()).unwrap().rules(), rules);
    });
}

#[test]
fn enumeration_lists_each_word_once_by_length() {
    for_seeds(600, |rng| {
        let grammar = any_grammar(rng, "ab");
        let listed = grammar.words(6, &Limits::default()).unwrap();
        assert!(listed.is_sorted_by(|a, b| (a.len(), a) < (b.len(), b)));
        let listed: Words = listed.iter().map(|word| spell(&grammar, word)).collect();
        assert_eq!(listed, grammar_words(&grammar, 6), "{grammar}");
        if let Some(least) = listed.iter().map(String::len).min() {
            let shortest = grammar.shortest_word(&Limits::default()).unwrap().unwrap();
            let letters =
                shortest.to_letters(grammar.terminals(), &Limits::default()).unwrap().unwrap();
            assert!(letters.len() == least && listed.contains(&spell(&grammar, &letters)));
        }
    });
}

#[test]
fn a_shortest_word_may_be_exponentially_long() {
    let doubling: String = (0..100).map(|i| format!("A{i} -> A{} A{}\n", i + 1, i + 1)).collect();
    let grammar = parse(&format!("S -> c A0 c\n{doubling}A100 -> a b"));
    let word = grammar.shortest_word(&Limits::default()).unwrap().unwrap();
    assert_eq!(word.to_string(), format!("c (ab)^{} c", 1_u128 << 100));
}

/// The most variables in a sentential form, or `cap` if that is reached.
fn rank_by_search(grammar: &Grammar, cap: usize) -> usize {
    let mut pending: Vec<Vec<_>> =
        grammar.variables().ids().map(|variable| vec![variable]).collect();
    let mut seen = BTreeSet::new();
    let mut most = 0;
    while let Some(mut form) = pending.pop().filter(|_| most < cap) {
        form.sort();
        most = most.max(form.len());
        for place in (0..form.len()).filter(|&place| seen.insert((form.clone(), form[place]))) {
            for production in grammar.productions_of(form[place]) {
                let kept = form[..place].iter().chain(&form[place + 1..]).copied();
                pending.push(
                    kept.chain(production.right.iter().copied().filter_map(Symbol::variable))
                        .collect(),
                );
            }
        }
    }
    most.min(cap)
}

#[test]
fn rank_is_the_most_variables_in_a_sentential_form() {
    for_seeds(400, |rng| {
        let grammar = any_grammar(rng, "a");
        let rank = grammar.rank().min(Maximum::Finite(12)).finite().unwrap();
        assert_eq!(rank, rank_by_search(&grammar, 12) as u64, "{grammar}");
    });
}

#[test]
fn finiteness_and_self_embedding_ignore_empty_pumps() {
    let verdicts = |text| (parse(text).is_finite(), parse(text).is_self_embedding());
    assert_eq!(verdicts("S -> E S E | a\nE -> E E | ε"), (true, false));
    assert_eq!(verdicts("S -> a S E | a\nE -> ε"), (false, false));
    assert_eq!(verdicts("S -> S S | a"), (false, true));
    assert_eq!(verdicts("S -> a T | a\nT -> S b"), (false, true));
    assert_eq!(verdicts("S -> a | U\nU -> a U b"), (true, false));
}

#[test]
fn sameness_holds_up_to_renaming_and_only_for_equal_languages() {
    let limits = Limits::default();
    let palindromes = parse("S -> a S a | b S b | ε");
    assert!(
        palindromes
            .is_same_as(&parse("T -> P\nP -> ε | b P b | A P a | U\nA -> a\nU -> U a"), &limits)
            .unwrap()
    );
    for_seeds(600, |rng| {
        let first = any_grammar(rng, "ab");
        let second = oracle::mutated(rng, &first);
        assert!(first.is_same_as(&first, &limits).unwrap());
        if first.is_same_as(&second, &limits).unwrap() {
            assert_eq!(grammar_words(&first, 6), grammar_words(&second, 6));
        }
    });
}

/// Accepts the words with an even number of the first letter, and may erase the first of them.
struct Even;

impl Transducer for Even {
    fn moves(
        &mut self,
        state: usize,
        letter: TerminalId,
        moves: &mut Vec<(usize, Option<TerminalId>)>,
    ) -> Result<(), grammar::LimitError> {
        match (state, letter.index()) {
            (0, 0) => moves.extend([(1, None), (1, Some(letter))]),
            (_, 0) => moves.push((3 - state, Some(letter))),
            _ => moves.push((state, Some(letter))),
        }
        Ok(())
    }

    fn is_final(&self, state: usize) -> bool {
        state != 1
    }
}

#[test]
fn the_product_with_a_transducer_is_the_image() {
    for_seeds(400, |rng| {
        let grammar = any_grammar(rng, "ab");
        let even = grammar_words(&grammar, 6)
            .into_iter()
            .filter(|word| word.matches('a').count() % 2 == 0);
        let expected: Words =
            even.flat_map(|w| [w.replacen('a', "", 1), w]).filter(|w| w.len() <= 5).collect();
        let image = grammar.transduce(Even, grammar.terminals(), &Limits::default()).unwrap();
        assert_eq!(grammar_words(&image, 5), expected, "{grammar}");
    });
}
