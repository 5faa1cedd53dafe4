//! Lists of words, against enumeration.

use decide::{Given, Listing};
use grammar::Limits;
use oracle::{Words, any_grammar, bounded_grammar, for_seeds, grammar_words};
use support::routes::journal::only;

use crate::{LISTS, doubling, language, written_out};

#[test]
fn each_route_lists_the_shortest_words_and_draws_only_words() {
    for_seeds(150, |rng| {
        let (list, is_bounded) = (LISTS[rng.usize(..LISTS.len())], rng.bool());
        let grammar = if is_bounded { bounded_grammar(rng, list) } else { any_grammar(rng, "ab") };
        let (least, count) = (rng.usize(..4), rng.usize(1..12));
        let all: Words =
            grammar_words(&grammar, 6).into_iter().filter(|word| word.len() >= least).collect();
        let mut lengths: Vec<usize> = all.iter().map(String::len).collect();
        lengths.sort_unstable();
        lengths.truncate(count);
        let (given, listing) =
            (Given::from(grammar), Listing::default().count(count).lengths(least..=6));
        for route in &["by-length", "by-weight"][..1 + usize::from(is_bounded)] {
            let words = |listing: &Listing| -> Vec<String> {
                let words =
                    only("listing words", route, || listing.words(&given, &Limits::default()));
                let words: Vec<String> = words.unwrap().iter().map(written_out).collect();
                assert!(
                    words.iter().all(|word| all.contains(word))
                        && Words::from_iter(words.clone()).len() == words.len()
                );
                words
            };
            assert_eq!(Vec::from_iter(words(&listing).iter().map(String::len)), lengths, "{route}");
            let drawn = words(&listing.clone().random(rng.u64(..)));
            assert_eq!(drawn.len(), lengths.len());
        }
    });
}

#[test]
fn words_may_be_very_long_or_very_many() {
    let first = |text: &str| {
        Listing::default().count(2).words(&language(text).into(), &Limits::default()).unwrap()[1]
            .to_string()
    };
    assert_eq!(
        first(&format!("S -> A0 | S b\n{}", doubling(50, "a"))),
        format!("a^{} b", 1_u64 << 50)
    );
    assert_eq!(first(&format!("S -> A0 | S S\n{} | b | c", doubling(6, "a"))), "a^63 b");
}
