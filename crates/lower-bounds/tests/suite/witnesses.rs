//! The three families, their floors and their certificates.

use grammar::{BigUint, Grammar, Limit, Limits, Maximum};
use letter_bounded::pumping::Borders;
use lower_bounds::{SideBySide, Witness};
use oracle::{Words, grammar_words, normal_pda, normal_words, words_within_turns};
use unary_nfa::state_bound;

fn chain(n: u32, m: u32) -> Witness {
    Witness::turn_chain(n, m, &Limits::default()).unwrap()
}

fn grammar_of(witness: &Witness) -> Grammar {
    witness.language().to_grammar(&Limits::default()).unwrap().into_owned()
}

#[test]
fn short_chains_have_their_words() {
    let words = |m, longest| grammar_words(&grammar_of(&chain(1, m)), longest);
    assert_eq!(words(1, 9), ["aa"].map(String::from).into());
    assert_eq!(words(2, 7), ["aaab", "aaaabb"].map(String::from).into());
    assert_eq!(words(3, 8), ["aaabbc", "aaaabbbc", "aaabbbcc"].map(String::from).into());
    assert_eq!(words(4, 9), ["aaabbccd"].map(String::from).into());
}

#[test]
fn chains_have_the_stated_variables_and_letters() {
    for (n, m) in [1, 2, 7].into_iter().flat_map(|n| [1, 2, 3, 4, 26, 27].map(|m| (n, m))) {
        let (witness, grammar) = (chain(n, m), grammar_of(&chain(n, m)));
        assert_eq!(grammar.trimmed().var(), (n + 4 * m - 3) as usize);
        assert_eq!(witness.turn_floor(), u64::from(m) - 1);
        assert!(letter_bounded::is_within(&grammar, witness.letters()));
        assert_eq!(grammar.terminals().iter().all(|name| name.len() == 1), m <= 26);
    }
}

#[test]
fn the_coprime_pda_is_in_normal_form_with_one_turn() {
    let limits = Limits::default();
    for n in 2..=5_u32 {
        let period = (n * n + n) as usize;
        let expected: Words = (0..=2).map(|times| "a".repeat(times * period)).collect();
        let pda = Witness::coprime(n, &limits).unwrap().language().to_pda().as_normal().unwrap();
        assert_eq!(
            (pda.size(), pda.turns(&limits)),
            (4 * u64::from(n) + 4, Ok(Maximum::Finite(1)))
        );
        assert_eq!(normal_words(&pda, 2 * period + 3), expected);

        // Sharing two states between the cycles saves four, but only some runs keep to one turn.
        let reads = (0..n).map(|i| format!("{i} a {};", i + 1));
        let pops = (0..=n).map(|j| format!("{} -X {};", j * n, (j + 1) % (n + 1) * n));
        let moves = format!("{}{n} +X 0", reads.chain(pops).collect::<String>());
        let shared = normal_pda("a", &moves, &["0"]);
        assert_eq!(
            (shared.size(), shared.turns(&limits)),
            (4 * u64::from(n), Ok(Maximum::Unbounded))
        );
        assert_eq!(normal_words(&shared, 2 * period + 3), expected);
        assert_eq!(words_within_turns(&shared, 1, 2 * period + 3), expected);
    }
}

#[test]
fn a_size_floor_is_the_least_size_that_the_nfa_bound_and_the_shortest_word_allow() {
    let limits = Limits::default();
    let coprime = [2, 3, 1000].map(|n| Witness::coprime(n, &limits).unwrap());
    let chains = [1, 2, 5, 17, 64, 301].into_iter().flat_map(|n| [chain(n, 1), chain(n, 2)]);
    for witness in chains.chain(coprime) {
        let shortest = grammar::internal::shortest_length(&grammar_of(&witness), &limits).unwrap();
        for turns in [1, 2, 3, 4, 9, 1000, u64::MAX] {
            let allows = |size: &BigUint| {
                state_bound(size, turns) >= witness.nfa_floor()
                    && size * size * (2 * u128::from(turns) - 1) >= &shortest * 2_u8
            };
            let floor = witness.size_floor(turns).unwrap();
            assert!(allows(&floor) && !allows(&(floor - 1_u8)));
        }
    }
    assert_eq!(chain(4, 1).size_floor(0), Some(17_u8.into()));
    assert_eq!(chain(4, 3).size_floor(1), None);
}

#[test]
fn fooling_sets_fool_their_language_and_no_other() {
    let limits = Limits::default();
    let fools = |witness: &Witness, accepts: fn(u64) -> bool| {
        witness.fooling_set().fools(accepts, &limits).unwrap()
    };
    assert!(fools(&chain(3, 1), |t| t == 8) && !fools(&chain(3, 1), |t| t % 8 == 0));
    assert!(fools(&chain(3, 2), |t| t > 8) && !fools(&chain(3, 2), |t| t >= 8));
    let coprime = Witness::coprime(3, &limits).unwrap();
    assert!(fools(&coprime, |t| t % 12 == 0) && !fools(&coprime, |t| t % 6 == 0));
    assert!(!fools(&coprime, |_| false));

    let pairs: Vec<_> = chain(1, 1).fooling_set().pairs().collect();
    assert_eq!(
        pairs,
        [(0, 2), (1, 1), (2, 0)].map(|(x, y): (u8, u8)| (BigUint::from(x), BigUint::from(y)))
    );
    let huge = chain(200, 1).fooling_set().fools(|_| true, &limits);
    assert_eq!(huge.unwrap_err().limit(), Limit::Steps);
}

#[test]
fn nested_borders_are_not_side_by_side() {
    let limits = Limits::default();
    let borders = |start: &str| {
        let text = format!("S -> {start}\nA -> a A b | a b\nB -> b B c | b c\nC -> a C c | A");
        let grammar: Grammar = text.parse().unwrap();
        let letters = grammar.terminals().encode(["a", "b", "c"]).unwrap();
        Borders::new(grammar.to_cnf(&limits).unwrap(), &letters).unwrap()
    };
    let beside = SideBySide::find(&borders("A B"));
    assert_eq!(beside.variables().len(), 2);
    assert_eq!(beside.holds_in(&borders("A B"), &limits), Ok(true));
    assert_eq!(beside.holds_in(&borders("a A | B c"), &limits), Ok(false));
    assert_eq!(SideBySide::find(&borders("C")).variables().len(), 1);
}

#[test]
fn parameters_out_of_range_are_named() {
    let limits = Limits::default();
    let message = |result: Result<Witness, lower_bounds::Error>| result.unwrap_err().to_string();
    assert_eq!(
        message(Witness::coprime(1, &limits)),
        "n must be from 2 to 100000 in this family, but is 1"
    );
    assert!(message(Witness::unary_power(0, &limits)).starts_with("n must"));
    assert!(message(Witness::turn_chain(1, u32::MAX, &limits)).starts_with("m must"));
    let error = Witness::unary_power(100, &limits.max_states(10)).unwrap_err();
    assert_eq!(error.exceeded_limit(), Some(Limit::States));
}
