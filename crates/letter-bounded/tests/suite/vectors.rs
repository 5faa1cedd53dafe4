//! The order of the letters, and Parikh images.

use grammar::{Limits, TerminalId};
use letter_bounded::{is_within, letter_order, parikh_image};
use oracle::{any_grammar, for_seeds, grammar_words, letter_bounded_grammar};

#[test]
fn an_order_holds_exactly_when_no_word_breaks_it() {
    for_seeds(400, |rng| {
        let grammar = any_grammar(rng, "ab");
        let words = grammar_words(&grammar, 9);
        let orders = [["a", "b"], ["b", "a"]];
        let within =
            orders.map(|order| is_within(&grammar, &grammar.terminals().encode(order).unwrap()));
        for (order, within) in orders.iter().zip(within) {
            let broken = words.iter().any(|word| !oracle::is_within(word, order));
            // A grammar this small may have only long words that break the order.
            assert!(within != broken || (!within && words.len() < 8), "{grammar}");
        }
        let found = letter_order(&[&grammar]);
        assert_eq!(found.is_some(), within.contains(&true), "{grammar}");
        assert!(found.is_none_or(|order| is_within(&grammar, &order)));
    });
}

#[test]
fn the_parikh_image_has_the_vectors_of_the_words() {
    for_seeds(150, |rng| {
        let grammar = letter_bounded_grammar(rng, 3);
        let letters: Vec<TerminalId> = grammar.terminals().ids().collect();
        let image = parikh_image(&grammar, &letters, &Limits::default()).unwrap();
        let words = grammar_words(&grammar, 9);
        for counts in (0..64_usize).map(|code| [code % 4, code / 4 % 4, code / 16]) {
            let word = "a".repeat(counts[0]) + &"b".repeat(counts[1]) + &"c".repeat(counts[2]);
            let contained = image.contains(&counts.map(Into::into), &Default::default()).unwrap();
            assert_eq!(contained, words.contains(&word), "{word} in {grammar}");
        }
    });
}
