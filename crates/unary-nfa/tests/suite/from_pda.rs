//! Lemmas 7 and 8 and their corollaries, with the counterexamples to the printed proofs.

use std::collections::BTreeSet;

use grammar::support::Budget;
use grammar::{Limit, Limits, Maximum};
use oracle::{
    Words, any_normal_pda, counting_turns, for_seeds, grammar_words, normal_pda, normal_words,
    words_within_turns,
};
use pda::{Action, NormalPda, StackId, StateId};
use unary_nfa::computations::{Computations, Forms};
use unary_nfa::{UnaryNfa, state_bound};

use crate::operations::lengths;

fn lengths_of(words: &Words) -> BTreeSet<usize> {
    words.iter().map(String::len).collect()
}

#[test]
fn a_push_and_its_pop_read_nothing() {
    let pda = normal_pda("a", "p +X q; q a r; r -X f", &["f"]);
    assert_eq!(lengths(&UnaryNfa::from_pda(&pda, 1, &Limits::default()).unwrap(), 9), [1].into());
}

#[test]
fn the_index_bounds_the_turns_and_cannot_be_dropped() {
    let limits = Limits::default();
    let pda = normal_pda("a", "q +X r; r a s; s -X q; q . f; f a f", &["f"]);
    let (q, bottom) = (pda.initial(), pda.bottom());
    for turns in 0..5 {
        let nfa = UnaryNfa::from_computations(&pda, q, bottom, q, turns, &limits).unwrap();
        assert!(lengths(&nfa, 9).into_iter().map(|length| length as u64).eq(0..=turns));
    }
    assert_eq!(without_index(&pda, &[q], 2, 6), (0..=6).collect());
    assert_eq!(lengths(&UnaryNfa::from_pda(&pda, 0, &limits).unwrap(), 9), (0..=9).collect());
}

#[test]
fn the_nfa_has_the_runs_with_few_turns() {
    let limits = Limits::default();
    for_seeds(400, |rng| {
        let (pda, turns) = (any_normal_pda(rng, "a", 2), rng.u64(..=5));
        let nfa = UnaryNfa::from_pda(&pda, turns, &limits).unwrap();
        assert_eq!(lengths(&nfa, 9), lengths_of(&words_within_turns(&pda, turns, 9)), "{pda:?}");
        assert!(state_bound(&pda.size().into(), turns) >= nfa.state_count().into());

        let step = pda.moves()[rng.usize(..pda.moves().len())];
        let level = if let Action::Push(symbol) = step.action { symbol } else { pda.bottom() };
        for end in pda.states().ids().step_by(3) {
            let nfa = UnaryNfa::from_computations(&pda, step.to, level, end, turns, &limits);
            let words = normal_words(&counting_turns(&pda, (step.to, level), &[end], turns), 6);
            assert_eq!(lengths(&nfa.unwrap(), 6), lengths_of(&words), "{pda:?}");
        }
    });
}

#[test]
fn the_grammar_of_computations_keeps_the_order_of_letters() {
    let limits = Limits::default();
    for_seeds(200, |rng| {
        let (pda, turns) = (any_normal_pda(rng, "ab", 2), rng.u64(..=4));
        let grammar =
            Computations::accepting(&pda, &limits).unwrap().to_grammar(turns, &limits).unwrap();
        assert_eq!(grammar_words(&grammar, 4), words_within_turns(&pda, turns, 4), "{pda:?}");
        assert!(grammar.rank() <= Maximum::Finite(turns.max(1)));
    });
}

#[test]
fn lists_stay_logarithmic_and_reach_that_length() {
    let limits = Limits::default();
    let pda = normal_pda("a", "q +X q; q a q; q -X q", &["q"]);
    let computations = Computations::accepting(&pda, &limits).unwrap();
    for turns in 1..=12_u64 {
        let mut forms = Forms::new(&computations);
        let mut pending: Vec<_> = computations.roots(turns).map(|root| forms.of(root)).collect();
        let mut seen = BTreeSet::new();
        while let Some(form) = pending.pop() {
            if seen.insert(form) {
                let steps = forms.steps(form, &mut Budget::new("the test", &limits)).unwrap();
                pending.extend(steps.into_iter().filter_map(|(_, next)| next));
            }
        }
        let longest = seen.iter().map(|&form| forms.variables(form).count()).max();
        assert_eq!(longest, Some(turns.ilog2() as usize + 1));
    }
}

#[test]
fn too_many_turns_reach_a_limit() {
    let pda = normal_pda("a", "q +X q; q a q; q -X q", &["q"]);
    let error = UnaryNfa::from_pda(&pda, u64::MAX, &Limits::default().max_steps(100_000));
    assert_eq!(error.unwrap_err().limit(), Limit::Steps);
}

#[test]
fn without_the_index_a_capped_list_still_gives_the_whole_language() {
    let mut tried = 0;
    for_seeds(150, |rng| {
        let pda = any_normal_pda(rng, "a", 2);
        let Maximum::Finite(turns) = pda.turns(&Limits::default()).unwrap() else { return };
        if turns < 4 && pda.states().len() <= 7 {
            let finals: Vec<_> = pda.states().ids().filter(|&state| pda.is_final(state)).collect();
            let found = without_index(&pda, &finals, turns.max(1).ilog2() as usize + 1, 3);
            assert_eq!(found, lengths_of(&normal_words(&pda, 3)), "{pda:?}");
            tried += 1;
        }
    });
    assert!(tried >= 20, "only {tried} PDAs were tried");
}

/// The lengths that Lemma 8's productions derive with no index, where either half may go first
/// and at most `cap` triples are pending.
fn without_index(pda: &NormalPda, ends: &[StateId], cap: usize, longest: usize) -> BTreeSet<usize> {
    type Triple = (StateId, StackId, StateId);
    let roots = ends.iter().map(|&end| (vec![(pda.initial(), pda.bottom(), end)], 0));
    let mut pending: Vec<(Vec<Triple>, usize)> = roots.collect();
    let mut seen = BTreeSet::new();
    while let Some((mut list, length)) = pending.pop() {
        if list.len() > cap || length > longest || !seen.insert((list.clone(), length)) {
            continue;
        }
        let Some((p, z, q)) = list.pop() else { continue };
        let mut derive =
            |new: &[Triple], read| pending.push(([&list, new].concat(), length + read));
        if p == q {
            derive(&[], 0);
        }
        for r in pda.states().ids() {
            derive(&[(p, z, r), (r, z, q)], 0);
            derive(&[(r, z, q), (p, z, r)], 0);
        }
        for step in pda.moves().iter().filter(|step| step.top.is_none_or(|top| top == z)) {
            let read = usize::from(matches!(step.action, Action::Read(_)));
            match step.action {
                Action::Push(new) if step.from == p => {
                    let pops =
                        pda.moves().iter().filter(|m| (m.action, m.to) == (Action::Pop(new), q));
                    pops.for_each(|pop| derive(&[(step.to, new, pop.from)], 0));
                }
                Action::Push(_) | Action::Pop(_) => {}
                Action::Skip | Action::Read(_) => {
                    let first = (step.from == p).then_some((step.to, z, q));
                    let last = (step.to == q).then_some((p, z, step.from));
                    first.into_iter().chain(last).for_each(|rest| derive(&[rest], read));
                }
            }
        }
    }
    seen.into_iter().filter(|(list, _)| list.is_empty()).map(|(_, length)| length).collect()
}
