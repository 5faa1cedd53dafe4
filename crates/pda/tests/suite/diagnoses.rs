//! Determinism, the furthest run, and intersection, against brute force.

use grammar::Limits;
use oracle::{all_words, any_grammar, any_pda, for_seeds, grammar_words, pda_words};
use pda::{Acceptance, FiniteAutomaton, Pda, PdaBuilder, Transition};

/// The PDA with other transitions, and the `finals` of its states.
fn rebuilt(
    pda: &Pda,
    change: impl Fn(&Transition) -> Transition,
    is_final: impl Fn(pda::StateId) -> bool,
) -> Pda {
    let mut builder = PdaBuilder::over(pda.terminals());
    pda.states().iter().for_each(|name| _ = builder.state(name));
    pda.stack_symbols().iter().for_each(|name| _ = builder.stack_symbol(name));
    pda.transitions().iter().for_each(|step| builder.add(change(step)));
    pda.states().ids().filter(|&state| is_final(state)).for_each(|state| builder.set_final(state));
    builder.build(pda.initial(), pda.bottom(), Acceptance::Final)
}

#[test]
fn two_moves_clash_exactly_if_some_input_and_stack_allow_both() {
    let mut seen = [0; 2];
    for_seeds(400, |rng| {
        let pda = any_pda(rng, "ab");
        let applies = |step: &Transition, input: &str, stack: &str| {
            let read: String =
                step.read.iter().map(|&letter| pda.terminals().name(letter)).collect();
            let pop: String =
                step.pop.iter().map(|&symbol| pda.stack_symbols().name(symbol)).collect();
            input.starts_with(&read) && stack.starts_with(&pop)
        };
        let both = |first: &Transition, second: &Transition| {
            let allows = |input: &String| {
                all_words("ZXY", 2)
                    .iter()
                    .any(|stack| applies(first, input, stack) && applies(second, input, stack))
            };
            first != second && first.from == second.from && all_words("ab", 2).iter().any(allows)
        };
        let (all, clash) = (pda.transitions(), pda.clash(&Limits::default()).unwrap());
        match clash {
            Some([first, second]) => assert!(both(&all[first], &all[second])),
            None => assert!(!all.iter().any(|first| all.iter().any(|second| both(first, second)))),
        }
        seen[usize::from(clash.is_some())] += 1;
    });
    assert!(seen.iter().all(|&count| count > 40), "{seen:?}");
}

#[test]
fn no_run_reads_more_than_the_furthest() {
    for_seeds(120, |rng| {
        let pda = any_pda(rng, "ab");
        let readable = pda_words(&rebuilt(&pda, Transition::clone, |_| true), 4);
        for word in all_words("ab", 4) {
            let letters = pda.terminals().encode(word.chars().map(String::from)).unwrap();
            let run = pda.furthest_run(&letters, &Limits::default()).unwrap();
            let read: Vec<_> = run
                .transitions()
                .iter()
                .flat_map(|&at| pda.transitions()[at].read.clone())
                .collect();
            let most =
                (0..=word.len()).rfind(|&length| readable.contains(&word[..length])).unwrap();
            assert!(run.fits(&pda) && read == letters[..most], "{word}: {run:?}");
        }
    });
}

#[test]
fn an_intersection_has_the_words_of_both() {
    for_seeds(300, |rng| {
        let (pda, grammar) = (any_pda(rng, "ba"), any_grammar(rng, "abc"));
        let plain = rebuilt(
            &pda,
            |step| Transition { pop: Vec::new(), push: Vec::new(), ..step.clone() },
            |state| pda.is_final(state),
        );
        let both = FiniteAutomaton::from_pda(&plain)
            .unwrap()
            .intersection(&grammar, &Limits::default())
            .unwrap();
        assert_eq!(grammar_words(&both, 5), &grammar_words(&grammar, 5) & &pda_words(&plain, 5));
    });
}
