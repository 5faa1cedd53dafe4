//! Where the paper's remarks on turns need a repair.

use grammar::{Grammar, Limits, Maximum};
use oracle::{normal_pda, turns_by_word, words_within_turns};
use pda::{NormalPda, Pda};

#[test]
fn a_run_that_only_reads_has_no_turn() {
    let pda = normal_pda("a", "p a f", &["f"]);
    assert_eq!(pda.turns(&Limits::default()), Ok(Maximum::Finite(0)));
    assert_eq!(words_within_turns(&pda, 0, 3), ["a".to_owned()].into());
}

#[test]
fn the_textbook_pda_of_a_linear_grammar_turns_once_for_each_level() {
    let limits = Limits::default();
    let grammar: Grammar = "S -> a S b | a b".parse().unwrap();
    let textbook = turns_by_word(&Pda::from_grammar(&grammar), 8, 10, 10);
    let repaired = NormalPda::from_grammar(&grammar, &limits).unwrap();
    for n in 1..=4 {
        assert_eq!(textbook[&("a".repeat(n) + &"b".repeat(n))], [n as u64].into());
    }
    assert_eq!(repaired.turns(&limits), Ok(Maximum::Finite(1)));

    let right_linear = NormalPda::from_grammar(&"S -> a a S | a".parse().unwrap(), &limits);
    assert_eq!(right_linear.unwrap().stack_symbols().len(), 1);
}
