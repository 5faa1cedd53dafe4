//! Shrinking keeps the language and the turns.

use grammar::Limits;
use oracle::{any_grammar, any_pda, bounded_pda, for_seeds, letter_bounded_grammar, normal_words};
use pda::NormalPda;

#[test]
fn shrinking_keeps_language_and_turns() {
    let limits = Limits::default();
    let (mut before, mut after) = (0, 0);
    for_seeds(800, |rng| {
        let pda = match rng.u8(..4) {
            0 => any_pda(rng, "ab").to_normal(&limits),
            1 => bounded_pda(rng, &["a", "b"]).to_normal(&limits),
            2 => NormalPda::from_grammar(&any_grammar(rng, "ab"), &limits),
            _ => NormalPda::from_grammar(&letter_bounded_grammar(rng, 3), &limits),
        };
        let pda = pda.unwrap();
        let shrunk = pda.shrunk(&limits);
        assert_eq!(normal_words(&shrunk, 4), normal_words(&pda, 4), "{pda:?}");
        assert_eq!(shrunk.turns(&limits), pda.turns(&limits), "{pda:?}");
        assert!(shrunk.size() <= pda.size());
        (before, after) = (before + pda.size(), after + shrunk.size());
    });
    assert!(3 * after < 2 * before, "{before} became {after}");
}

#[test]
fn shrinking_without_steps_to_spend_still_keeps_the_language() {
    for_seeds(100, |rng| {
        let pda = NormalPda::from_grammar(&any_grammar(rng, "ab"), &Limits::default()).unwrap();
        let shrunk = pda.shrunk(&Limits::default().max_steps(rng.u64(..5000)));
        assert_eq!(normal_words(&shrunk, 4), normal_words(&pda, 4));
    });
}
