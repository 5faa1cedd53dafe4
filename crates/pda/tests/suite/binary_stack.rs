//! The two-symbol stack keeps the language and the turns.

use grammar::{Limit, Limits};
use oracle::{any_grammar, any_normal_pda, for_seeds, normal_words, words_within_turns};
use pda::NormalPda;

#[test]
fn two_symbols_keep_language_and_turns() {
    let limits = Limits::default();
    let mut with_tests = 0;
    for_seeds(300, |rng| {
        let symbols = rng.usize(2..=5);
        let pda = match rng.u8(..4) {
            0 => NormalPda::from_grammar(&any_grammar(rng, "ab"), &limits).unwrap(),
            _ => any_normal_pda(rng, "ab", symbols),
        };
        let binary = pda.with_binary_stack(&limits).unwrap();
        assert!(binary.stack_symbols().len() <= 3);
        assert_eq!(normal_words(&binary, 4), normal_words(&pda, 4), "{pda:?}");
        assert_eq!(binary.turns(&limits), pda.turns(&limits), "{pda:?}");
        assert_eq!(words_within_turns(&binary, 1, 3), words_within_turns(&pda, 1, 3), "{pda:?}");
        with_tests += u32::from(binary != pda && pda.moves().iter().any(|m| m.top.is_some()));
    });
    assert!(with_tests >= 30, "only {with_tests} tested their top");
}

#[test]
fn the_limit_on_states_stops_it() {
    let limits = Limits::default();
    let grammar = "S -> a S a | b S b | c S c | ε".parse().unwrap();
    let pda = NormalPda::from_grammar(&grammar, &limits).unwrap();
    assert_eq!(pda.with_binary_stack(&limits.max_states(3)).unwrap_err().limit(), Limit::States);
}
