//! Normal forms, operations, prefixes and samples, against enumeration.

use std::collections::BTreeMap;

use grammar::{Limits, Sampler, Shape, Symbol};
use oracle::{Words, all_words, any_grammar, for_seeds, grammar_words};

use crate::{parse, spell};

#[test]
fn a_production_is_outside_a_shape_exactly_if_its_pattern_is() {
    let mut kept = [0; 4];
    for_seeds(400, |rng| {
        let grammar = any_grammar(rng, "ab");
        let grammar = if rng.bool() {
            grammar.to_cnf(&Limits::default()).unwrap().to_grammar()
        } else {
            grammar
        };
        let is_used = grammar.productions().any(|p| p.variables().any(|v| v == grammar.start()));
        let shapes = [Shape::Chomsky, Shape::Greibach, Shape::Linear, Shape::RightLinear];
        for (number, shape) in shapes.into_iter().enumerate() {
            let fits = |p: &grammar::Production| {
                let pattern: String = p
                    .right
                    .iter()
                    .map(|s| if matches!(s, Symbol::Terminal(_)) { 't' } else { 'V' })
                    .collect();
                let is_exception = pattern.is_empty() && p.left == grammar.start() && !is_used;
                let rest = pattern.trim_start_matches('t');
                [
                    is_exception || pattern == "t" || pattern == "VV",
                    is_exception || pattern.trim_end_matches('V') == "t",
                    rest.trim_end_matches('t').len() <= 1,
                    rest.len() <= 1,
                ][number]
            };
            let expected = grammar.productions().find(|p| !fits(p));
            assert_eq!(grammar.production_outside(shape), expected, "{shape:?}");
            kept[number] += usize::from(expected.is_none());
        }
    });
    assert!(kept.iter().all(|&count| count > 20), "{kept:?}");
}

#[test]
fn the_normal_forms_have_their_shapes_and_the_same_words() {
    for_seeds(300, |rng| {
        let (grammar, limits) = (any_grammar(rng, "ab"), Limits::default());
        let gnf = grammar.to_gnf(&limits).unwrap();
        assert_eq!(gnf.production_outside(Shape::Greibach), None, "{gnf}");
        assert_eq!(grammar_words(&gnf, 5), grammar_words(&grammar, 5), "{gnf}");
        assert_eq!(
            grammar.to_cnf(&limits).unwrap().to_grammar().production_outside(Shape::Chomsky),
            None
        );
    });
}

#[test]
fn union_concatenation_and_reversal_are_those_of_the_words() {
    for_seeds(200, |rng| {
        let (first, second) = (any_grammar(rng, "ab"), any_grammar(rng, "cb"));
        let (ours, theirs) = (grammar_words(&first, 5), grammar_words(&second, 5));
        assert_eq!(grammar_words(&first.union(&second), 5), &ours | &theirs);
        let pairs = ours.iter().flat_map(|a| theirs.iter().map(move |b| format!("{a}{b}")));
        assert_eq!(
            grammar_words(&first.concatenation(&second), 5),
            pairs.filter(|word| word.len() <= 5).collect()
        );
        assert_eq!(
            grammar_words(&first.reversed(), 5),
            ours.iter().map(|word| word.chars().rev().collect()).collect()
        );
    });
}

#[test]
fn the_longest_prefix_is_that_of_the_listed_words() {
    let limits = Limits::default();
    for_seeds(150, |rng| {
        // The words of a finite language can all be listed. In another, those listed are a lower bound.
        let grammar = any_grammar(rng, "ab");
        let words = grammar_words(&grammar, 8);
        let is_whole = grammar.trimmed().longest_length().is_some_and(|longest| longest <= 8);
        let begins = |prefix: &str| words.iter().any(|word| word.starts_with(prefix));
        for word in all_words("ab", 3) {
            let letters = grammar.terminals().encode(word.chars().map(String::from)).unwrap();
            let Some(prefix) = grammar.longest_prefix(&letters, &limits).unwrap() else {
                return assert!(words.is_empty());
            };
            let (front, next) = (&word[..prefix.length], spell(&grammar, &prefix.next));
            assert_eq!(prefix.is_word, words.contains(front));
            assert!(prefix.is_word || !next.is_empty());
            assert!(
                word[prefix.length..].chars().next().is_none_or(|letter| !next.contains(letter))
            );
            for letter in "ab".chars() {
                let (is_listed, is_told) =
                    (begins(&format!("{front}{letter}")), next.contains(letter));
                assert!(is_listed == is_told || (is_told && !is_whole), "{word}: {prefix:?}");
            }
        }
    });
}

#[test]
fn the_first_words_of_a_length_are_the_first_of_all() {
    for_seeds(150, |rng| {
        let (grammar, count) = (any_grammar(rng, "ab"), rng.usize(1..5));
        let words = grammar_words(&grammar, 6);
        for (length, first) in
            grammar.words_by_length(&Limits::default()).unwrap().at_most(count).take(7).enumerate()
        {
            let first: Vec<String> =
                first.unwrap().iter().map(|word| spell(&grammar, word)).collect();
            assert!(first.iter().eq(words.iter().filter(|word| word.len() == length).take(count)));
        }
    });
}

#[test]
fn samples_are_words_and_an_unambiguous_grammar_gives_each_about_as_often() {
    for_seeds(150, |rng| {
        let grammar = any_grammar(rng, "ab");
        let (words, sampler) =
            (grammar_words(&grammar, 6), Sampler::new(&grammar, 6, &Limits::default()).unwrap());
        for length in 0..=6 {
            let own: Words = words.iter().filter(|word| word.len() == length).cloned().collect();
            let drawn = sampler.word(length, rng.u64(..)).map(|word| spell(&grammar, &word));
            assert!(drawn.map_or(own.is_empty(), |word| own.contains(&word)));
            assert_eq!(sampler.lengths().any(|other| other == length), !own.is_empty());
        }
    });
    let (sampler, mut counts) =
        (Sampler::new(&parse("S -> a S b S | ε"), 8, &Limits::default()).unwrap(), BTreeMap::new());
    (0..2800).for_each(|seed| *counts.entry(sampler.word(8, seed)).or_insert(0) += 1);
    assert!(
        counts.len() == 14 && counts.values().all(|count| (150..250).contains(count)),
        "{counts:?}"
    );
}
