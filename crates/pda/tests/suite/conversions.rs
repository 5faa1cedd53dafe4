//! Conversions keep the language, and add no turns where they promise so.

use grammar::{Limits, Maximum};
use oracle::{
    any_grammar, any_pda, bounded_pda, for_seeds, grammar_words, normal_words, pda_words,
    turns_by_word,
};
use pda::{NormalPda, Pda};

#[test]
fn the_grammar_of_a_pda_has_its_language_and_is_trim() {
    for_seeds(600, |rng| {
        let pda = any_pda(rng, "ab");
        let grammar = pda.to_grammar(&Limits::default()).unwrap();
        assert_eq!(grammar_words(&grammar, 4), pda_words(&pda, 4), "{pda:?}");
        assert_eq!(grammar.trimmed().as_ref(), &grammar);
    });
}

#[test]
fn the_normal_form_has_the_language_and_no_more_turns() {
    let limits = Limits::default();
    for_seeds(400, |rng| {
        let pda = if rng.bool() { any_pda(rng, "ab") } else { bounded_pda(rng, &["a", "b"]) };
        let normal = pda.to_normal(&limits).unwrap();
        let expected = pda_words(&pda, 4);
        assert_eq!(normal_words(&normal, 4), expected, "{pda:?}");
        assert_eq!(grammar_words(&normal.to_grammar(&limits).unwrap(), 4), expected);
        assert!(normal.turns(&limits).unwrap() <= pda.turns(&limits).unwrap(), "{pda:?}");
        assert_eq!(normal.to_pda().as_normal().as_ref(), Some(&normal));
    });
}

#[test]
fn the_normal_form_keeps_the_fewest_turns_of_each_word() {
    for_seeds(150, |rng| {
        let pda = any_pda(rng, "ab");
        let after = turns_by_word(&pda.to_normal(&Limits::default()).unwrap().to_pda(), 3, 5, 2);
        for (word, turns) in turns_by_word(&pda, 3, 5, 2) {
            assert!(after[&word].first() <= turns.first(), "{word} in {pda:?}");
        }
    });
}

#[test]
fn the_pdas_of_a_grammar_have_its_language() {
    let limits = Limits::default();
    for_seeds(400, |rng| {
        let grammar = any_grammar(rng, "ab");
        let expected = grammar_words(&grammar, 4);
        assert_eq!(pda_words(&Pda::from_grammar(&grammar), 4), expected, "{grammar}");
        let normal = NormalPda::from_grammar(&grammar, &limits).unwrap();
        assert_eq!(normal_words(&normal, 4), expected, "{grammar}");
        assert!(normal.turns(&limits).unwrap() <= grammar.rank(), "{grammar}");
    });
}

#[test]
fn a_right_linear_grammar_never_pushes() {
    let limits = Limits::default();
    let pda =
        NormalPda::from_grammar(&"S -> a b S | T\nT -> c T | ε".parse().unwrap(), &limits).unwrap();
    assert_eq!((pda.stack_symbols().len(), pda.turns(&limits).unwrap()), (1, Maximum::Finite(0)));
}

/// A PDA whose first move reads `letters` letters, and whose stack can be emptied into any of 30
/// states. Its states and its one stack symbol have names that begin with `name`.
fn fan(name: &str, letters: usize) -> pda::Pda {
    let mut builder = pda::PdaBuilder::default();
    let (a, z) = (builder.terminal("a"), builder.stack_symbol(name));
    let (start, hub) = (builder.fresh_state(name), builder.fresh_state(name));
    let step = |from, read, push, to| pda::Transition { from, read, pop: vec![z], push, to };
    builder.add(step(start, vec![a; letters], vec![z], hub));
    for number in 0..30 {
        let exit = builder.state(&number.to_string());
        builder.add(step(hub, Vec::new(), Vec::new(), exit));
    }
    builder.build(start, z, pda::Acceptance::Empty)
}

#[test]
fn copies_of_long_reads_and_names_count_against_the_limits() {
    let limits = Limits::default().max_size(20_000).max_steps(100_000);
    assert!(fan("p", 10).to_grammar(&limits).is_ok() && fan("p", 10).to_normal(&limits).is_ok());
    assert!(fan("p", 1000).to_grammar(&limits).is_err());
    let long = "p".repeat(10_000);
    assert!(fan(&long, 10).to_grammar(&limits).is_err());
    assert!(fan(&long, 10).to_normal(&limits).is_err());
    let normal = fan(&long, 10).to_normal(&Limits::default()).unwrap();
    assert!(normal.to_grammar(&limits).is_err());
}
