//! `convert`, by every method.

use std::collections::BTreeSet;

use grammar::{Grammar, Limits};
use oracle::{
    Stops, bounded_grammar, bounded_pda, for_seeds, grammar_words, normal_words, pda_words,
    turns_by_word,
};
use pda::{Language, Pda};
use word_bounded::{Bounds, Conversion, Error, Method, Options, convert};

use crate::boundedness::LISTS;

fn converted(text: &str, options: Options) -> Result<Conversion, Error> {
    convert(&text.parse::<Grammar>().unwrap().into(), &options, &Limits::default())
}

fn random_input(rng: &mut oracle::Rng, list: &[&str], longest: usize) -> (Language, oracle::Words) {
    if rng.bool() {
        let grammar = bounded_grammar(rng, list);
        let words = grammar_words(&grammar, longest);
        (grammar.into(), words)
    } else {
        let pda = bounded_pda(rng, list);
        let words = pda_words(&pda, longest);
        (pda.into(), words)
    }
}

#[test]
fn the_compact_pda_has_the_words_and_at_most_m_minus_one_turns() {
    let mut seen = BTreeSet::new();
    for_seeds(250, |rng| {
        let list = LISTS[rng.usize(..LISTS.len())];
        let (language, words) = random_input(rng, list, 7);
        let conversion = convert(&language, &Options::default(), &Limits::default()).unwrap();
        assert_eq!(normal_words(conversion.pda(), 7), words, "{language:?}");
        let m = list.len().min(conversion.bounds().unwrap().words().len().max(1));
        assert!(conversion.turns() < m as u64, "{language:?}");
        let runs = turns_by_word(&conversion.pda().to_pda(), 4, 6, 9);
        assert!(runs.values().flatten().all(|&turns| turns <= conversion.turns()));
        assert_eq!(conversion.is_regular(), Some(conversion.turns() == 0), "{}", language.to_pda());
        seen.insert(conversion.turns());
    });
    assert!(seen.is_superset(&[0, 1, 2, 3].into()), "{seen:?}");
}

#[test]
fn the_three_methods_agree_with_enumeration() {
    let mut pumping = Stops::default();
    for_seeds(60, |rng| {
        let list = LISTS[rng.usize(..5)];
        let (language, words) = random_input(rng, list, 6);
        let limits = Limits::default().max_states(20_000).max_steps(5_000_000);
        let options = Options::default().binary_stack(rng.bool());
        let by = |method| convert(&language, &options.clone().method(method), &limits);

        let mut built = vec![convert(&language, &options, &limits).unwrap()];
        built.extend(pumping.allow(by(Method::Pumping), Error::exceeded_limit));
        match by(Method::TurnReduction) {
            Err(Error::UnboundedInputTurns) => {
                let input = language.to_normal_pda(&Limits::default()).unwrap();
                assert_eq!(input.turns(&Limits::default()).unwrap().finite(), None);
            }
            result => built.push(result.unwrap()),
        }
        for conversion in built {
            assert_eq!(normal_words(conversion.pda(), 6), words);
            assert!(*conversion.size_floor() <= conversion.pda().size().into());
            if let Some(shortest) = words.iter().map(String::len).min() {
                let floor = lower_bounds::size_floor(&shortest.into(), conversion.turns());
                assert_eq!(*conversion.size_floor(), floor);
            }
            assert!(conversion.turns() < conversion.bounds().unwrap().words().len().max(1) as u64);
        }
    });
    pumping.assert_at_most_percent(10);
}

#[test]
fn the_size_targets_hold() {
    for text in ["S -> a S b | ε", "S -> a a S b b | a b | ε", "S -> a S b | a b"] {
        assert_eq!(converted(text, Options::default()).unwrap().pda().size(), 8, "{text}");
        let textbook = Pda::from_grammar(&text.parse().unwrap()).into();
        assert_eq!(
            convert(&textbook, &Options::default(), &Limits::default()).unwrap().pda().size(),
            8
        );
    }
    let example = "S -> A1 E\nE -> S A3 | S' A3\nS' -> A B\nA -> A1 A2 | A1 F\nF -> A A2\n\
                   B -> A2 A3 | A2 G\nG -> B A3\nA1 -> a\nA2 -> b\nA3 -> c";
    let conversion = converted(example, Options::default()).unwrap();
    assert!(conversion.turns() == 2 && conversion.pda().size() <= 40, "{}", conversion.pda());
}

#[test]
fn a_regular_language_gets_no_turn_however_it_is_written() {
    let regular = [
        "S -> a S b | a S | S b | ε",
        "S -> a a S b b | A | B\nA -> a a A | ε\nB -> b b B | ε",
        "S -> a b S a b | S S | a b",
        "S -> a b S b a | a",
        "S -> a a a S b b b b b | a a a a a a a S b b | a a a a a a a a a a a S | S B | ε\n\
         B -> b b b b b b b b b b b b b",
        "S -> a S b | a S | S b | D D\nD -> 0 | 1 | 2",
        "S -> X | Y\nX -> a X b | ε\nY -> A B\nA -> a A | ε\nB -> b B | ε",
    ];
    for text in regular {
        let conversion = converted(text, Options::default()).unwrap();
        assert!(conversion.turns() == 0 && conversion.has_least_turns(), "{text}");
        assert_eq!(normal_words(conversion.pda(), 10), grammar_words(&text.parse().unwrap(), 10));
    }
    let conversion = converted("S -> a S b | a S | ε", Options::default()).unwrap();
    assert!(conversion.turns() == 1 && conversion.has_least_turns());
}

#[test]
fn a_run_of_digits_does_not_hide_whether_the_language_is_regular() {
    let digits = format!("S -> {}\nD -> 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9", "D ".repeat(20));
    for (pumps, turns) in [("a S b", 1), ("a S b | a S | S b", 0)] {
        let conversion = converted(&format!("S -> {pumps}\n{digits}"), Options::default()).unwrap();
        assert!(conversion.turns() == turns && conversion.has_least_turns(), "{pumps}");
    }
}

#[test]
fn what_the_options_claim_is_checked() {
    let outside =
        converted("S -> a S b | b a", Options::default().bounds(Bounds::new([["a"], ["b"]])));
    assert!(matches!(outside, Err(Error::OutsideBounds(word)) if word.to_string() == "ba"));
    assert!(matches!(
        converted("S -> a S | b S | ε", Options::default()),
        Err(Error::NotBounded(_))
    ));
    let none = converted("S -> a S b | ε", Options::default().turns(0));
    assert!(matches!(none, Err(Error::TooFewTurns { needed: 1, impossible: true, .. })));

    let textbook = Pda::from_grammar(&"S -> a S b | a b".parse().unwrap()).into();
    let reduce = |options: Options| {
        convert(&textbook, &options.method(Method::TurnReduction), &Limits::default())
    };
    assert!(matches!(reduce(Options::default()), Err(Error::UnboundedInputTurns)));
    let wrong = reduce(Options::default().input_turns(2));
    assert!(
        matches!(wrong, Err(Error::WrongInputTurns { lost, .. }) if lost.to_string() == "aaabbb")
    );
}

#[test]
fn a_floor_refuses_what_cannot_fit() {
    let doubling: String = (0..60).map(|i| format!("A{i} -> A{} A{}\n", i + 1, i + 1)).collect();
    for method in [Method::Compact, Method::Pumping, Method::TurnReduction] {
        let error = converted(&format!("{doubling}A60 -> a"), Options::default().method(method));
        let floor = ((1_u64 << 60) + 1).into();
        assert!(matches!(error, Err(Error::Floor { states, .. }) if states == floor), "{method:?}");
    }
    // With so little room, only a construction that counts before it builds can name the states.
    for word in ["a", "c d"] {
        let beside_a_pump = format!("S -> A0 X\nX -> a X b | ε\n{doubling}A60 -> {word}");
        let language = beside_a_pump.parse::<Grammar>().unwrap().into();
        let error = convert(&language, &Options::default(), &Limits::default().max_size(100_000));
        assert_eq!(error.unwrap_err().exceeded_limit(), Some(grammar::Limit::States), "{word}");
    }
}
