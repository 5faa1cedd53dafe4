//! Compiled membership, on words, texts and streams.

use std::io::{BufReader, Read};

use decide::{Error, Membership, Verdict};
use grammar::{Limits, Recognizer, Word};
use oracle::{all_words, any_grammar, bounded_grammar, for_seeds, grammar_words};

use crate::{LISTS, doubling, language, written_out};

#[test]
fn short_words_agree_with_enumeration() {
    let limits = Limits::default();
    for_seeds(150, |rng| {
        let list = LISTS[rng.usize(1..LISTS.len() - 1)];
        let grammar = if rng.bool() { bounded_grammar(rng, list) } else { any_grammar(rng, "ab") };
        let (words, membership) = (
            grammar_words(&grammar, 7),
            Membership::new(&grammar.clone().into(), &limits).unwrap(),
        );
        for word in all_words("ab", 7) {
            assert_eq!(
                membership.test_text(&word, &limits).unwrap().is_accept(),
                words.contains(&word),
                "{word} in {grammar}"
            );
        }
    });
}

#[test]
fn long_words_in_any_notation_agree_with_the_general_recogniser() {
    let (limits, mut accepted) = (Limits::default(), 0);
    for_seeds(150, |rng| {
        let list = LISTS[rng.usize(..LISTS.len())];
        let grammar = bounded_grammar(rng, list);
        let (membership, recognizer) =
            (Membership::new(&grammar.clone().into(), &limits).unwrap(), Recognizer::new(&grammar));
        for _ in 0..4 {
            let (mut word, common) = (Word::default(), rng.u32(10..60));
            for bound in list {
                word.push(
                    bound.chars().map(String::from),
                    [0, 1, common, common, common + 1, 2 * common][rng.usize(..6)],
                );
            }
            let letters = word.to_letters(grammar.terminals(), &limits).unwrap().unwrap();
            let expected = Verdict::from(recognizer.accepts(&letters, &limits).unwrap());
            assert_eq!(membership.test(&word, &limits).unwrap(), expected, "{word} in {grammar}");
            let plain = written_out(&word);
            let spaced: String = plain.chars().map(|letter| format!("{letter}   ")).collect();
            let lines = format!("{plain}\n{spaced}\r\n{word}");
            let mut input = BufReader::with_capacity(rng.usize(1..500), lines.as_bytes());
            let verdicts: Vec<_> =
                std::iter::from_fn(|| membership.test_line(&mut input, &limits).unwrap()).collect();
            assert_eq!(verdicts, vec![expected.clone(); 3], "{word} in {grammar}");
            accepted += usize::from(expected.is_accept());
        }
    });
    assert!(accepted > 60, "{accepted}");
}

#[test]
fn a_stream_is_counted_to_the_letter() {
    let limits = Limits::default();
    let membership = Membership::new(&language("S -> 'id' '+' S 'é' | ε"), &limits).unwrap();
    for_seeds(60, |rng| {
        let (count, other) = (rng.usize(0..40_000), rng.usize(0..3));
        let gap = ["", " "][rng.usize(..2)];
        let text = format!("id{gap}+").repeat(count + 1) + &"é".repeat(count + other) + "\nid+é^1";
        let mut input = BufReader::with_capacity(rng.usize(1..20_000), text.as_bytes());
        assert_eq!(
            membership.test_line(&mut input, &limits).unwrap(),
            Some(Verdict::from(other == 1))
        );
        assert_eq!(membership.test_line(&mut input, &limits).unwrap(), Some(Verdict::Accept));
    });
    let mut input =
        BufReader::new(std::io::repeat(b'a').take(50_000_000).chain(&b"^3 b^50000002"[..]));
    let membership = Membership::new(&language("S -> a S b | ε"), &limits).unwrap();
    assert_eq!(membership.test_line(&mut input, &limits).unwrap(), Some(Verdict::Accept));
}

#[test]
fn exponents_cost_only_their_digits() {
    let limits = Limits::default();
    let accepts = |grammar: &str, word: &str| {
        Membership::new(&language(grammar), &limits)
            .unwrap()
            .test_text(word, &limits)
            .unwrap()
            .is_accept()
    };
    let huge = "1".repeat(60);
    assert!(accepts("S -> a S b | ε", &format!("a^{huge} b^{huge}")));
    assert!(!accepts("S -> a S b | ε", &format!("a^{huge} b^{huge} b")));
    assert!(accepts("S -> a b S c | ε", &format!("a (ba)^{huge} b c c^{huge}")));
    assert!(accepts(&doubling(100, "a b"), &format!("(abab)^{}", 1_u128 << 99)));
    assert!(accepts("S -> a S a | b S b | ε", &format!("a^{huge} bb a^{huge}")));
    assert!(!accepts("S -> a S a | b S b | ε", &format!("a^{huge} bb a^{huge} a^2")));
}

#[test]
fn slips_in_a_word_are_named() {
    let limits = Limits::default();
    for grammar in ["S -> a S b | ε", "S -> a S b | S S | ε"] {
        let membership = Membership::new(&language(grammar), &limits).unwrap();
        assert_eq!(membership.test_text("bax", &limits).unwrap(), Verdict::Foreign("x".into()));
        assert!(matches!(membership.test_text("a^n", &limits), Err(Error::Word(_))));
        let verdict = membership.test_line(&mut &b"a\xffb\n"[..], &limits).unwrap();
        assert_eq!(verdict, Some(Verdict::Foreign("\u{fffd}".into())));
    }
}

#[test]
fn white_space_that_is_a_terminal_is_streamed_like_any_other() {
    let limits = Limits::default().max_word_length(10_000);
    let verdict = |grammar, text: String| {
        let membership = Membership::new(&language(grammar), &limits).unwrap();
        membership.test_line(&mut text.as_bytes(), &limits).unwrap()
    };
    assert_eq!(verdict("S -> ' ' S | 'x'", " ".repeat(50_000) + "x"), Some(Verdict::Accept));
    for spaces in 250..550 {
        assert_eq!(verdict("S -> ' x'", " ".repeat(spaces) + "x"), Some(Verdict::Accept));
    }
}

#[test]
fn the_groups_of_one_line_share_their_limits() {
    let limits = Limits::default().max_steps(1_000_000);
    let membership = Membership::new(&language("S -> a S | ε"), &limits).unwrap();
    let groups = |count| (0..count).map(|i| format!("(a^{} a)", 30_000 + i)).collect::<String>();
    assert!(membership.test_text(&groups(2), &limits).unwrap().is_accept());
    let error = membership.test_text(&groups(9), &limits).unwrap_err();
    assert_eq!(error.exceeded_limit(), Some(grammar::Limit::Steps));
    let longer_than_the_window = format!("(a^90000 {})", "a".repeat(5000));
    assert!(membership.test_text(&longer_than_the_window, &limits).unwrap().is_accept());
}
