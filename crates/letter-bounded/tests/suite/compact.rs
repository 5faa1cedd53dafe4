//! The compact conversion.

use std::collections::BTreeSet;

use grammar::{Grammar, Limits, Maximum};
use letter_bounded::{Error, compact, letter_order, parikh_image};
use oracle::{Rng, for_seeds, grammar_words, letter_bounded_grammar, normal_words, power};
use pda::NormalPda;

fn turns(pda: &NormalPda) -> u64 {
    pda.turns(&Limits::default()).unwrap().finite().unwrap()
}

#[test]
fn random_grammars_keep_their_words_within_m_minus_one_turns() {
    let mut seen = BTreeSet::new();
    for_seeds(300, |rng| {
        let m = rng.usize(1..=5);
        let grammar = letter_bounded_grammar(rng, m);
        let pda = compact(&grammar, None, &Limits::default()).unwrap();
        assert_eq!(normal_words(&pda, 7), grammar_words(&grammar, 7), "{grammar}");
        assert!(turns(&pda) < m as u64, "{grammar}");
        seen.insert(turns(&pda));
    });
    assert!(seen.is_superset(&[0, 1, 2, 3].into()), "{seen:?}");
}

/// The words are too long for the oracle, so this compares exponent vectors.
fn assert_same_language(pda: &NormalPda, grammar: &Grammar) {
    let limits = Limits::default();
    let built = pda.to_grammar(&limits).unwrap().simplified(&limits).unwrap();
    let letters = letter_order(&[grammar, &built]).unwrap();
    let [expected, found] =
        [grammar, &built].map(|grammar| parikh_image(grammar, &letters, &limits).unwrap());
    assert!(expected.is_equivalent(&found, &Default::default()).unwrap(), "{grammar}gave {found}");
}

#[test]
fn one_turn_takes_any_power_to_eight_times_its_root() {
    for_seeds(40, |rng| {
        let digits = rng.u32(1..20);
        let count = rng.u64(1..1 << digits);
        let grammar: Grammar = power("S", "a", count).parse().unwrap();
        let pda = compact(&grammar, Some(1), &Limits::default()).unwrap();
        assert!(turns(&pda) <= 1 && pda.size().pow(2) <= 64 * count, "{count} took {}", pda.size());
        assert_same_language(&pda, &grammar);
    });
}

#[test]
fn a_power_without_turns_needs_little_more_room_than_its_result() {
    for count in [1000, 1024, 1500] {
        let grammar: Grammar = power("S", "a", count).parse().unwrap();
        let pda = compact(&grammar, None, &Limits::default().max_states(count + 10)).unwrap();
        assert_eq!(pda.size(), count + 1);
    }
}

fn with_long_parts(rng: &mut Rng, shape: &str) -> Grammar {
    let parts = [("A", "a"), ("B", "b"), ("C", "c")]
        .map(|(name, letter)| power(name, letter, rng.u64(24..90)));
    format!("{shape}\n{}", parts.concat()).parse().unwrap()
}

const SHAPES: [&str; 12] = [
    "S -> A B C",
    "S -> A S | b",
    "S -> S C | A",
    "S -> A S b | ε",
    "S -> a S C C | B",
    "S -> A X C\nX -> a X b | B",
    "S -> X B Y C\nX -> a X b | ε\nY -> b Y c | ε",
    "S -> X X B\nX -> A | ε",
    "S -> U c\nU -> U U | A | a A",
    "S -> A O O O O O O\nO -> B | ε",
    "S -> X Y\nX -> A b | a\nY -> b C | c",
    "S -> O O O O O c\nO -> P P P P P\nP -> Q Q Q Q\nQ -> a a | ε",
];

#[test]
fn long_parts_are_counted_on_the_stack_without_changing_the_language() {
    for shape in SHAPES {
        for_seeds(2, |rng| {
            let grammar = with_long_parts(rng, shape);
            let [least, one, many] =
                [None, Some(2), Some(9)].map(|k| compact(&grammar, k, &Limits::default()).unwrap());
            assert!(
                turns(&one) <= 2 && turns(&many) <= 9 && many.size() <= least.size(),
                "{shape}"
            );
            [least, one, many].iter().for_each(|pda| assert_same_language(pda, &grammar));
        });
    }
}

#[test]
fn counted_parts_agree_with_enumeration() {
    let limits = Limits::default();
    for (shape, longest) in [
        ("S -> A S b | ε", 250),
        ("S -> a S A | b", 250),
        ("S -> A S | b", 250),
        ("S -> b A c A", 250),
    ] {
        let grammar: Grammar = format!("{shape}\n{}", power("A", "d", 119)).parse().unwrap();
        let pda = compact(&grammar, Some(1), &limits).unwrap();
        assert!(pda.size() < 160 && turns(&pda) == 1, "{shape} took {}", pda.size());
        assert_eq!(normal_words(&pda, longest), grammar_words(&grammar, longest), "{shape}");
    }
}

#[test]
fn a_long_part_shares_the_turn_of_its_neighbour() {
    let text =
        format!("S -> A X Y\nX -> a X b | a b\nY -> b Y c | b c\n{}", power("A", "a", 1 << 30));
    let pda = compact(&text.parse().unwrap(), None, &Limits::default()).unwrap();
    assert_eq!(pda.turns(&Limits::default()), Ok(Maximum::Finite(2)));
    assert!(pda.size() <= 8 << 15, "{}", pda.size());
}

#[test]
fn what_it_cannot_do_is_an_error() {
    let convert =
        |text: &str, turns| compact(&text.parse().unwrap(), turns, &Limits::default()).unwrap_err();
    assert_eq!(convert("S -> S S | a S b | ε", None), Error::NotLetterBounded);
    assert_eq!(convert("S -> X S | ε\nX -> a X b | ε", None), Error::NotLetterBounded);
    assert_eq!(convert("S -> a S b | ε", Some(0)), Error::TooFewTurns { needed: 1 });
    assert!(convert(&power("S", "a", 1 << 60), None).exceeded_limit().is_some());
}
