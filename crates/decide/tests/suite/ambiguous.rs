//! Ambiguity, against counting derivation trees.

use std::collections::BTreeSet;

use decide::{Ambiguity, ambiguity, route_tables};
use grammar::{Grammar, Limits};
use oracle::{ambiguous_words, any_grammar, bounded_grammar, for_seeds};
use support::routes::journal::only;

use crate::{LISTS, doubling, written_out};

/// Whether it is ambiguous, if that is found, and whether the answer is complete.
fn check(grammar: &Grammar, limits: &Limits) -> Option<(bool, bool)> {
    let words = ambiguous_words(grammar, 6);
    match ambiguity(grammar, limits) {
        Ambiguity::Unambiguous => {
            assert!(words.is_empty(), "{words:?}");
            Some((false, true))
        }
        Ambiguity::Ambiguous(found) => {
            let word = written_out(found.word());
            assert!(word.len() > 6 || words.contains(&word), "{word}");
            assert!(
                !found.is_shortest() || words.iter().all(|other| other.len() >= word.len()),
                "{word}"
            );
            let [first, second] = found.derivations().unwrap();
            for derivation in [first, second] {
                let last = derivation.forms(found.grammar()).last().unwrap();
                assert_eq!(
                    last.iter().map(|&symbol| found.grammar().name(symbol)).collect::<String>(),
                    word
                );
            }
            assert_ne!(first, second);
            Some((true, found.is_shortest()))
        }
        _ => None,
    }
}

#[test]
fn a_bounded_grammar_is_decided_with_a_shortest_word() {
    let mut seen = [0; 2];
    for_seeds(300, |rng| {
        let list = LISTS[rng.usize(..LISTS.len())];
        let (is_ambiguous, is_complete) =
            check(&bounded_grammar(rng, list), &Limits::default()).unwrap();
        assert!(is_complete);
        seen[usize::from(is_ambiguous)] += 1;
    });
    assert!(seen.iter().all(|&count| count > 30), "{seen:?}");
}

#[test]
fn each_route_is_right_alone() {
    let question = "deciding whether a grammar is ambiguous";
    let table = route_tables().into_iter().find(|table| table.question == question).unwrap();
    let (limits, mut answered) = (Limits::default().max_total_steps(2_000_000), BTreeSet::new());
    for_seeds(250, |rng| {
        let list = LISTS[rng.usize(..LISTS.len())];
        let grammar = if rng.bool() { bounded_grammar(rng, list) } else { any_grammar(rng, "ab") };
        for route in table.routes.iter().map(|route| route.name) {
            answered.extend(only(question, route, || check(&grammar, &limits)).map(|_| route));
        }
    });
    assert_eq!(answered.len(), table.routes.len());
}

#[test]
fn the_grammars_of_the_textbooks_get_their_verdicts() {
    let cases = [
        ("E -> E p E | l E r | x", Some("xpxpx")),
        ("E -> E p T | T\nT -> T m F | F\nF -> l E r | x", None),
        ("S -> i S | i S e S | x", Some("iixex")),
        ("S -> M | U\nM -> i M e M | x\nU -> i S | i M e U", None),
        ("S -> S S | a S b | ε", Some("")),
        ("S -> a S b S | ε", None),
        ("S -> a S a | b S b | a | b | ε", None),
        ("S -> a S b | T\nT -> a T b b | ε", None),
        (
            "S -> A C | D B\nA -> a A b | a b\nC -> c C | c\nD -> a D | a\nB -> b B c | b c",
            Some("abc"),
        ),
    ];
    for (text, expected) in cases {
        match (ambiguity(&text.parse().unwrap(), &Limits::default()), expected) {
            (Ambiguity::Unambiguous, None) => {}
            (Ambiguity::Ambiguous(found), Some(word)) => {
                assert!(found.is_shortest() && written_out(found.word()) == word, "{text}: {found}")
            }
            (other, _) => panic!("{text}: {other:?}"),
        }
    }
}

#[test]
fn a_shortest_word_may_be_too_long_to_write() {
    let power = doubling(40, "a");
    let cases = [
        // The least common multiple of 2⁴⁰ and 3.
        (
            format!("S -> c X | c Y\nX -> A0 X | A0\nY -> a a a Y | ε\n{power}"),
            format!("c a^{}", 3_u64 << 40),
        ),
        (
            format!("S -> X Y b\nX -> A0 X | ε\nY -> a a a Y | ε\n{power}"),
            format!("a^{} b", 3_u64 << 40),
        ),
    ];
    for (text, word) in cases {
        let Ambiguity::Ambiguous(found) = ambiguity(&text.parse().unwrap(), &Limits::default())
        else {
            panic!("{text}")
        };
        assert_eq!(
            (found.word().to_string(), found.is_shortest(), found.derivations()),
            (word, true, None)
        );
    }
}
