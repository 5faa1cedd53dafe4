//! Trimming, ε-removal, membership, the minimal DFA and equivalence.

use std::collections::BTreeSet;

use grammar::{BigUint, Limit, Limits};
use oracle::{Rng, for_seeds};
use unary_nfa::{UnaryNfa, UnaryNfaBuilder};

/// The accepted lengths up to `longest`, by a search over pairs of a state and a length.
pub(crate) fn lengths(nfa: &UnaryNfa, longest: usize) -> BTreeSet<usize> {
    let mut seen = BTreeSet::new();
    let mut pending = vec![(nfa.initial(), 0)];
    while let Some((state, length)) = pending.pop() {
        if length <= longest && seen.insert((state, length)) {
            pending.extend(nfa.empty_moves(state).iter().map(|&to| (to, length)));
            pending.extend(nfa.letter_moves(state).iter().map(|&to| (to, length + 1)));
        }
    }
    seen.into_iter().filter(|&(state, _)| nfa.is_final(state)).map(|(_, length)| length).collect()
}

fn any_nfa(rng: &mut Rng) -> UnaryNfa {
    let mut builder = UnaryNfaBuilder::default();
    let states: Vec<_> = (0..rng.usize(1..=7)).map(|_| builder.state()).collect();
    for &from in &states {
        for _ in 0..[0, 1, 1, 1, 1, 2, 2][rng.usize(..7)] {
            let to = states[rng.usize(..states.len())];
            match rng.u8(..4) {
                _ if !rng.keeps() => {}
                0 => builder.add_empty_move(from, to),
                _ => builder.add_letter_move(from, to),
            }
        }
    }
    (0..rng.usize(1..=2)).for_each(|_| builder.set_final(states[rng.usize(..states.len())]));
    let nfa = builder.build(states[0]);
    rng.show(format_args!("{nfa:?}"));
    nfa
}

/// The multiples of any of `periods`.
fn multiples(periods: &[usize]) -> UnaryNfa {
    let mut builder = UnaryNfaBuilder::default();
    let initial = builder.state();
    for &period in periods {
        let cycle: Vec<_> = (0..period).map(|_| builder.state()).collect();
        (0..period).for_each(|i| builder.add_letter_move(cycle[i], cycle[(i + 1) % period]));
        builder.add_empty_move(initial, cycle[0]);
        builder.set_final(cycle[0]);
    }
    builder.build(initial)
}

/// Limits under which no DFA is built, so that progressions answer.
fn without_dfa() -> Limits {
    Limits::default().max_states(0)
}

#[test]
fn trimming_and_removing_empty_moves_keep_the_language() {
    for_seeds(500, |rng| {
        let nfa = any_nfa(rng);
        let (trimmed, plain) =
            (nfa.trimmed(), nfa.without_empty_moves(&Limits::default()).unwrap());
        assert_eq!(lengths(&trimmed, 60), lengths(&nfa, 60));
        assert_eq!(lengths(&plain, 60), lengths(&nfa, 60));
        assert!(plain.states().all(|state| plain.empty_moves(state).is_empty()));
        assert!(trimmed.state_count().max(plain.state_count()) <= nfa.state_count());
        assert!(!lengths(&nfa, 60).is_empty() || trimmed.state_count() == 1);
    });
}

#[test]
fn the_dfa_has_the_least_tail_and_period() {
    for_seeds(500, |rng| {
        let nfa = any_nfa(rng);
        let (dfa, accepted) = (nfa.to_minimal_dfa(&Limits::default()).unwrap(), lengths(&nfa, 200));
        assert_eq!(lengths(&dfa.to_nfa(), 200), accepted);
        let repeats = |tail, period| {
            (tail..120).all(|n| accepted.contains(&n) == accepted.contains(&(n + period)))
        };
        let period = (1..).find(|&period| repeats(60, period)).unwrap();
        let tail = (0..).find(|&tail| repeats(tail, period)).unwrap();
        assert_eq!((dfa.tail(), dfa.period(), dfa.state_count()), (tail, period, tail + period));
    });
}

#[test]
fn membership_and_equivalence_agree_with_search_on_both_routes() {
    let mut equal = 0;
    for_seeds(400, |rng| {
        let (nfa, other) = (any_nfa(rng), any_nfa(rng));
        let accepted = lengths(&nfa, 120);
        let is_same = accepted == lengths(&other, 120);
        equal += u32::from(is_same && !accepted.is_empty());
        for limits in [Limits::default(), without_dfa()] {
            for length in (0..12).chain(50..56) {
                assert_eq!(
                    nfa.accepts_length(&length.into(), &limits),
                    Ok(accepted.contains(&length))
                );
            }
            assert_eq!(nfa.is_equivalent(&other, &limits), Ok(is_same), "{nfa:?} {other:?}");
            let plain = nfa.without_empty_moves(&limits).unwrap();
            assert_eq!(nfa.is_equivalent(&plain, &limits), Ok(true));
        }
    });
    assert!(equal >= 10, "only {equal} pairs were equal");
}

#[test]
fn a_period_too_long_for_a_dfa_is_no_obstacle() {
    let limits = Limits::default().max_states(10_000);
    let primes = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31];
    let nfa = multiples(&primes);
    assert_eq!(nfa.to_minimal_dfa(&limits).unwrap_err().limit(), Limit::States);
    let huge = BigUint::from(37_u8).pow(100);
    assert_eq!(nfa.accepts_length(&huge, &limits), Ok(false));
    assert_eq!(nfa.accepts_length(&(huge * 31_u8), &limits), Ok(true));
    assert_eq!(nfa.is_equivalent(&multiples(&[&primes[..], &[62]].concat()), &limits), Ok(true));
    assert_eq!(nfa.is_equivalent(&multiples(&primes[..10]), &limits), Ok(false));
}

#[test]
fn the_text_the_grammar_and_the_pda_have_the_same_lengths() {
    for_seeds(300, |rng| {
        let nfa = any_nfa(rng);
        let words =
            |letter: &str| lengths(&nfa, 12).into_iter().map(|n| letter.repeat(n)).collect();
        assert_eq!(oracle::pda_words(&nfa.to_string().parse().unwrap(), 12), words("a"));
        assert_eq!(oracle::pda_words(nfa.to_automaton("x").as_pda(), 12), words("x"));
        assert_eq!(oracle::grammar_words(&nfa.to_grammar("x"), 12), words("x"));
        assert_eq!(oracle::normal_words(&nfa.to_pda("x"), 12), words("x"));
        assert_eq!(nfa.to_pda("x").size(), nfa.state_count() as u64);
    });
}
