//! Finite automata are written as such, and read back as such.

use formats::{Format, Kind, read, write_automaton};
use grammar::Limits;
use oracle::{Rng, by_names, for_seeds, pda_words};
use pda::{Acceptance, FiniteAutomaton, PdaBuilder, Transition};

const AWKWARD: [&str; 30] = [
    "a", "e", "0", "q0", "ε", "eps", "λ", "$", "_", "-", "->", "*", "(", "[", ",", "|", ";", "#",
    " ", "\"", "\\", "a b", "a-z", "final", "input", "δ", "d", "S", "push", "pop",
];

fn any_automaton(rng: &mut Rng, names: &[&str]) -> FiniteAutomaton {
    let mut builder = PdaBuilder::default();
    let name = |rng: &mut Rng| names[rng.usize(..names.len())];
    let letters: Vec<_> = (0..rng.usize(1..=3)).map(|_| builder.terminal(name(rng))).collect();
    let states: Vec<_> = (0..rng.usize(1..=4)).map(|_| builder.state(name(rng))).collect();
    for _ in 0..rng.usize(..6) {
        let [from, to] = [(); 2].map(|()| states[rng.usize(..states.len())]);
        let read = (0..rng.usize(..3)).map(|_| letters[rng.usize(..letters.len())]).collect();
        builder.add(Transition { from, read, pop: vec![], push: vec![], to });
    }
    builder.set_final(states[rng.usize(..states.len())]);
    let bottom = builder.stack_symbol("X");
    rng.show(
        FiniteAutomaton::from_pda(&builder.build(states[0], bottom, Acceptance::Final)).unwrap(),
    )
}

#[test]
fn text_and_json_read_back_as_the_same_automaton_whatever_its_names() {
    let limits = Limits::default();
    for_seeds(3000, |rng| {
        let automaton = any_automaton(rng, &AWKWARD);
        for format in [Format::Text, Format::Json] {
            let written = write_automaton(&automaton, format, &limits).unwrap();
            let back = read(written.text().as_bytes(), &limits).unwrap();
            assert_eq!((back.kind(), back.notes()), (Kind::FiniteAutomaton, &[][..]));
            assert_eq!(by_names(back.language()), by_names(&automaton.clone().into()));
        }
    });
}

#[test]
fn jflap_gets_a_finite_automaton_and_a_picture_has_no_stack() {
    let limits = Limits::default();
    for_seeds(100, |rng| {
        let automaton = any_automaton(rng, &["a", "b", "e", "0", "$"]);
        let text = |format| write_automaton(&automaton, format, &limits).unwrap().into_text();
        let back = read(text(Format::Jff).as_bytes(), &limits).unwrap();
        assert_eq!(back.kind(), Kind::FiniteAutomaton);
        assert_eq!(pda_words(&back.language().to_pda(), 5), pda_words(automaton.as_pda(), 5));
        for picture in [Format::Dot, Format::Svg, Format::Tikz].map(text) {
            assert!(!picture.contains("accepts") && !picture.contains("before turn"), "{picture}");
        }
    });
}

#[test]
fn json_that_gives_a_finite_automaton_a_stack_is_refused() {
    let text = r#"{"kind": "fa", "initial": "p", "final": ["p"],
        "transitions": [{"from": "p", "read": ["a"], "push": ["X"], "to": "p"}]}"#;
    let error = read(text.as_bytes(), &Limits::default()).unwrap_err();
    assert_eq!(error.message(), "a finite automaton has no stack");
}
