//! The routes of `convert`, alone and together.

use std::collections::BTreeSet;

use grammar::{Grammar, Limit, Limits};
use oracle::{
    Rng, bounded_grammar, bounded_pda, for_seeds, grammar_words, normal_words, pda_words,
};
use pda::Language;
use support::routes::journal::only;
use word_bounded::{Bounds, Conversion, Options, boundedness, convert, route_tables};

use crate::boundedness::LISTS;

fn language(text: &str) -> Language {
    text.parse::<Grammar>().unwrap().into()
}

fn names(question: &str) -> Vec<&'static str> {
    let table = route_tables().into_iter().find(|table| table.question == question).unwrap();
    table.routes.iter().map(|route| route.name).collect()
}

/// A few blocks side by side, each a run or a pump with constants up to 60.
fn blocks(rng: &mut Rng) -> Grammar {
    let count = rng.usize(1..=3);
    let mut text = format!("S -> {}\n", ["A", "B", "C"][..count].join(" "));
    for (variable, [x, y]) in [("A", ["a ", "b "]), ("B", ["b ", "c "]), ("C", ["d ", "e "])] {
        text += &format!("{variable} -> {}", x.repeat(rng.usize(1..=150)));
        for _ in 0..rng.usize(..=2) {
            let [left, right] = [x, y].map(|letter| letter.repeat([0, 1, 2, 30][rng.usize(..4)]));
            text += &format!(" | {left}{variable} {right}");
        }
        text += "\n";
    }
    text.parse().unwrap()
}

#[test]
fn each_route_alone_gives_the_words() {
    let (question, mut answered) = ("building the PDA", BTreeSet::new());
    for_seeds(60, |rng| {
        let list = LISTS[rng.usize(..LISTS.len())];
        let (pda, grammar) = (bounded_pda(rng, list), bounded_grammar(rng, list));
        let inputs =
            [(pda_words(&pda, 6), pda.into()), (grammar_words(&grammar, 6), grammar.into())];
        for (route, (words, language)) in
            names(question).into_iter().flat_map(|r| inputs.iter().map(move |i| (r, i)))
        {
            let alone = || convert(language, &Options::default().turns(9), &Limits::default());
            if let Ok(conversion) = only(question, route, alone) {
                assert_eq!(
                    (conversion.route(), &normal_words(conversion.pda(), 6)),
                    (route, words)
                );
                answered.insert(route);
            }
        }
    });
    // The three that count need long runs.
    for (route, length) in [("spending", 100), ("counting", 100), ("counting-first", 10_000)] {
        let (limits, word) = (Limits::default(), "a ".repeat(length));
        let alone =
            || convert(&language(&format!("S -> {word}")), &Options::default().turns(2), &limits);
        let back = only(question, route, alone).unwrap().pda().to_grammar(&limits).unwrap();
        let vectors = Bounds::new([["a"]]).exponents(&back, &limits).unwrap();
        assert_eq!(vectors.to_string(), format!("{{ a^{length} }}"));
        answered.insert(route);
    }
    // A cover only improves on what another route has built, so it cannot run alone.
    let ring = language("S -> aSd | ABC \n A -> aAb | ε \n B -> bBc | ε \n C -> cCd | ε");
    answered.insert(convert(&ring, &Options::default(), &Limits::default()).unwrap().route());
    assert_eq!(answered, names(question).into_iter().collect());
}

#[test]
fn each_way_to_words_and_vectors_is_right_alone() {
    let (limits, mut straightened) = (Limits::default(), 0);
    for_seeds(80, |rng| {
        let list = LISTS[rng.usize(..LISTS.len())];
        let grammar = bounded_grammar(rng, list);
        for route in names("finding the bounding words") {
            let bounded = boundedness(&grammar, &limits).unwrap().bounded().unwrap();
            let bounds =
                only("finding the bounding words", route, || bounded.bounds(&limits)).unwrap();
            let spell = |word: &Vec<_>| word.iter().map(|&a| bounds.terminals().name(a)).collect();
            let words: Vec<String> = bounds.words().iter().map(spell).collect();
            assert!(grammar_words(&grammar, 7).iter().all(|word| oracle::is_within(word, &words)));
        }
        let bounds = Bounds::new(list.iter().map(|word| word.chars().map(String::from)));
        let alone = |route| {
            only("going from words to letters", route, || bounds.exponents(&grammar, &limits))
        };
        if let Ok(other) = alone("straightened") {
            let plain = alone("product").unwrap();
            assert!(plain.set().is_equivalent(other.set(), &Default::default()).unwrap());
            straightened += usize::from(list.iter().any(|word| word.len() > 1));
        }
    });
    assert!(straightened > 0);
}

#[test]
fn more_turns_never_give_a_larger_pda() {
    let (limits, mut gains) = (Limits::default(), 0);
    for_seeds(60, |rng| {
        let language = blocks(rng).into();
        let mut last = convert(&language, &Options::default(), &limits).unwrap();
        for turns in last.turns()..5 {
            let next = convert(&language, &Options::default().turns(turns), &limits).unwrap();
            assert!(
                next.turns() <= turns && next.pda().size() <= last.pda().size(),
                "{language:?}"
            );
            gains += usize::from(next.pda().size() < last.pda().size());
            last = next;
        }
    });
    assert!(gains > 5, "{gains}");
}

#[test]
fn a_saving_that_is_announced_is_real() {
    let (language, limits) = (language(&format!("S -> {}", "a ".repeat(2500))), Limits::default());
    let plain = convert(&language, &Options::default(), &limits).unwrap();
    let saving = plain.saving().unwrap();
    let spent = convert(&language, &Options::default().turns(saving.turns), &limits).unwrap();
    assert_eq!((plain.pda().size(), saving.turns, spent.pda().size()), (2501, 1, saving.size));
    assert!(spent.saving().is_none() && plain.shortfalls().is_empty());
}

#[test]
fn where_the_fewest_turns_do_not_fit_more_are_taken_and_that_is_said() {
    let limits = Limits::default().max_states(300);
    let converted = |text: &str| convert(&language(text), &Options::default(), &limits);
    let lost = |conversion: &Conversion| (conversion.turns(), conversion.shortfalls()[0].limit());
    let (many_a, many_b) = ("a ".repeat(29), "b ".repeat(31));
    let hidden = converted(&format!("S -> {many_a} S | S {many_b} | a S b | ε")).unwrap();
    assert_eq!((hidden.is_regular(), lost(&hidden)), (Some(true), (1, Limit::States)));
    // Two bounding words allow a turn, and one does not.
    let run = "a ".repeat(900);
    let two = converted(&format!("S -> {run} | S b")).unwrap();
    assert_eq!((two.route(), lost(&two)), ("counting", (1, Limit::States)));
    assert_eq!(
        converted(&format!("S -> {run}")).unwrap_err().exceeded_limit(),
        Some(Limit::States)
    );
}

#[test]
fn any_budget_gives_the_right_pda_or_names_itself() {
    let (mut stopped, mut worse) = (0, 0);
    for_seeds(150, |rng| {
        let list = LISTS[rng.usize(..LISTS.len())];
        let grammar = bounded_grammar(rng, list);
        let (words, language) = (grammar_words(&grammar, 6), grammar.into());
        let limits = Limits::default().max_total_steps(1 << rng.usize(8..18));
        match convert(&language, &Options::default(), &limits) {
            Ok(found) => {
                assert_eq!(normal_words(found.pda(), 6), words);
                let best = convert(&language, &Options::default(), &Limits::default()).unwrap();
                let cost = |conversion: &Conversion| (conversion.turns(), conversion.pda().size());
                assert!(
                    cost(&found) <= cost(&best) || !found.shortfalls().is_empty(),
                    "{language:?}"
                );
                worse += usize::from(cost(&found) > cost(&best));
            }
            Err(error) => {
                assert_eq!(error.exceeded_limit(), Some(Limit::TotalSteps), "{error}");
                stopped += 1;
            }
        }
    });
    assert!(stopped > 5 && worse > 5, "{stopped} {worse}");
}
