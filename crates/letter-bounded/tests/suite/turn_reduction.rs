//! Theorem 3, with the counterexamples to its printed proof.

use grammar::{Grammar, Limits, Maximum, TerminalId};
use letter_bounded::{Error, turn_reduction};
use oracle::{
    any_normal_pda, bounded_pda, for_seeds, grammar_words, is_within, letter_bounded_grammar,
    normal_pda, normal_words, words_within_turns,
};
use pda::NormalPda;

fn letters(pda: &NormalPda) -> Vec<TerminalId> {
    pda.terminals().ids().collect()
}

fn grammar_of(pda: &NormalPda, turns: u64) -> Grammar {
    turn_reduction::to_grammar(pda, &letters(pda), turns, &Limits::default()).unwrap()
}

#[test]
fn a_pair_of_letters_shrinks_without_a_turn() {
    let plain = normal_pda("abc", "p +X q; q a r; r b r; r c s; s -X f", &["f"]);
    assert_eq!(
        grammar_words(&grammar_of(&plain, 1), 4),
        ["ac", "abc", "abbc"].map(String::from).into()
    );

    let text = "S -> a S d | a B d\nB -> b B c | b c";
    let grammar =
        text.parse::<Grammar>().unwrap().over(&["a", "b", "c", "d"].into_iter().collect());
    let nested = NormalPda::from_grammar(&grammar, &Limits::default()).unwrap();
    assert_eq!(
        grammar_words(&grammar_of(&nested, 1), 6),
        ["abcd", "aabcdd", "abbccd"].map(String::from).into()
    );
}

#[test]
fn spare_turns_do_not_raise_the_rank() {
    let reads_ab = normal_pda("ab", "p a q; q b f", &["f"]);
    assert_eq!(grammar_of(&reads_ab, 2).rank(), Maximum::Finite(1));
    let reads_abc = normal_pda("abc", "p a q; q b r; r c f", &["f"]);
    assert!(grammar_of(&reads_abc, 4).rank() <= Maximum::Finite(2));

    // Here the turns are really made, on any letter, so every way to cut a word is offered.
    let anything = normal_pda("abc", "p +X p; p -X p; p a p; p b p; p c p", &["p"]);
    assert_eq!(grammar_of(&anything, 4).rank(), Maximum::Finite(2));
}

#[test]
fn letters_must_be_distinct() {
    let pda = normal_pda("a", "p a p", &["p"]);
    let result = turn_reduction::to_pda(&pda, &letters(&pda).repeat(2), 1, &Limits::default());
    assert_eq!(result, Err(Error::NotLetterBounded));
}

#[test]
fn any_pda_gives_its_bounded_words_with_few_turns() {
    let limits = Limits::default();
    for_seeds(300, |rng| {
        let (m, turns) = (rng.usize(..=3), rng.u64(..=5));
        let pda = any_normal_pda(rng, "abc", 2);
        let mut expected = words_within_turns(&pda, turns, 4);
        expected.retain(|word| is_within(word, &["a", "b", "c"][..m]));
        let result = turn_reduction::to_pda(&pda, &letters(&pda)[..m], turns, &limits).unwrap();
        assert_eq!(normal_words(&result, 4), expected, "{pda:?}");
        assert!(result.turns(&limits).unwrap() < Maximum::Finite(m.max(1) as u64), "{pda:?}");
    });
}

#[test]
fn bounded_pdas_keep_their_words_up_to_the_given_turns() {
    let limits = Limits::default();
    for_seeds(200, |rng| {
        let m = rng.usize(1..=4);
        let pda = if rng.bool() {
            NormalPda::from_grammar(&letter_bounded_grammar(rng, m), &limits).unwrap()
        } else {
            bounded_pda(rng, &["a", "b", "c", "d"][..m]).to_normal(&limits).unwrap()
        };
        let (turns, expected) = match pda.turns(&limits).unwrap() {
            Maximum::Finite(turns) => (turns, normal_words(&pda, 6)),
            _ => (1, words_within_turns(&pda, 1, 6)),
        };
        let result = turn_reduction::to_pda(&pda, &letters(&pda), turns, &limits).unwrap();
        assert_eq!(normal_words(&result, 6), expected, "{pda:?}");
        assert!(result.turns(&limits).unwrap() < Maximum::Finite(m as u64), "{pda:?}");
    });
}
