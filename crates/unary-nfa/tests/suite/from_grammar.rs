//! The NFA of a unary grammar is exact.

use grammar::{Limit, Limits};
use oracle::{any_grammar, for_seeds, grammar_words};
use unary_nfa::UnaryNfa;

/// The lengths up to `longest` that `nfa` accepts, by following its moves.
fn lengths(nfa: &UnaryNfa, longest: usize) -> Vec<usize> {
    let mut seen = std::collections::BTreeSet::new();
    let mut pending = vec![(0, nfa.initial())];
    while let Some((length, state)) = pending.pop() {
        if length <= longest && seen.insert((length, state)) {
            pending.extend(nfa.empty_moves(state).iter().map(|&to| (length, to)));
            pending.extend(nfa.letter_moves(state).iter().map(|&to| (length + 1, to)));
        }
    }
    let mut lengths: Vec<usize> =
        seen.into_iter().filter(|pair| nfa.is_final(pair.1)).map(|pair| pair.0).collect();
    lengths.dedup();
    lengths
}

#[test]
fn the_nfa_has_the_lengths_of_the_grammar() {
    for_seeds(300, |rng| {
        let grammar = any_grammar(rng, "a");
        let nfa = UnaryNfa::from_grammar(&grammar, &Limits::default()).unwrap();
        let expected: Vec<usize> = grammar_words(&grammar, 30).iter().map(String::len).collect();
        assert_eq!(lengths(&nfa, 30), expected, "{grammar}");
    });
}

fn doubling(depth: usize) -> String {
    (0..depth).map(|i| format!("A{i} -> A{} A{}\n", i + 1, i + 1)).collect::<String>()
        + &format!("A{depth} -> a")
}

#[test]
fn a_period_that_a_long_prefix_suggests_is_not_taken_for_granted() {
    let grammar = format!("S -> E | A0 a\nE -> E E | a a\n{}", doubling(12)).parse().unwrap();
    let odd = lengths(&UnaryNfa::from_grammar(&grammar, &Limits::default()).unwrap(), 9000);
    assert_eq!(odd.into_iter().filter(|length| length % 2 == 1).collect::<Vec<_>>(), [4097]);
}

#[test]
fn an_nfa_that_cannot_fit_is_refused_before_it_is_built() {
    let error =
        UnaryNfa::from_grammar(&doubling(200).parse().unwrap(), &Limits::default()).unwrap_err();
    assert_eq!(error.limit(), Limit::States);
}

#[test]
fn the_limit_on_states_is_exact() {
    let doubling: String = (0..6).map(|i| format!("A{i} -> A{0} A{0}\n", i + 1)).collect();
    for last in ["a a", "a a | ε", "a a A6 | a", "a a a | a"] {
        let grammar: grammar::Grammar = format!("{doubling}A6 -> {last}").parse().unwrap();
        let set = unary_nfa::lengths(&grammar, &[grammar.start()], &Limits::default());
        let set = set.unwrap().remove(0);
        let build = |most| UnaryNfa::from_lengths(&set, &Limits::default().max_states(most));
        let states = build(10_000).unwrap().state_count() as u64;
        assert!(build(states).is_ok() && build(states - 1).is_err(), "{last}");
    }
}
