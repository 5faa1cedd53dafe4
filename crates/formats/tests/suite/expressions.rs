//! Regular expressions in files.

use formats::{Format, Kind, read, write_regex};
use grammar::Limits;
use oracle::{any_pda, for_seeds, grammar_words, pda_words};
use pda::{Acceptance, FiniteAutomaton, PdaBuilder, Regex, Transition};

fn jflap(expression: &str) -> String {
    format!(
        "<?xml version=\"1.0\"?><structure>&#13;\n\t<type>re</type>\n\t<expression>{expression}</expression>\n</structure>"
    )
}

fn words(text: &str, longest: usize) -> (Vec<String>, usize) {
    let document = read(text.as_bytes(), &Limits::default()).unwrap();
    assert_eq!(document.kind(), Kind::Regex, "{text}");
    let words =
        grammar_words(&document.language().to_grammar(&Limits::default()).unwrap(), longest);
    (Vec::from_iter(words), document.notes().len())
}

#[test]
fn an_expression_means_what_it_does_in_jflap() {
    let expect = |expression, listed: &[&str], notes| {
        let (found, count) = words(&jflap(expression), 3);
        assert!(found == listed && count == notes, "{expression}: {found:?}, {count} notes");
    };
    expect("a(b+!)", &["a", "ab"], 0);
    expect("(ab)*+λ", &["", "ab"], 0);
    expect("", &[""], 0);
    expect("a|b", &["a|b"], 1);
    expect("a + b", &[" b", "a "], 1);
    expect("&lt;\"\\", &["<\"\\"], 0);
    for (faulty, cause) in
        [("(a", "never closed"), ("a+", "operand is missing"), ("*a", "to repeat")]
    {
        let error = read(jflap(faulty).as_bytes(), &Limits::default()).unwrap_err();
        assert!(
            error.message().contains(cause) && error.to_string().starts_with("line 3"),
            "{error}"
        );
    }
}

#[test]
fn a_written_expression_reads_back_with_its_words() {
    for_seeds(200, |rng| {
        let (pda, limits) = (any_pda(rng, "a<|"), Limits::default());
        let mut builder = PdaBuilder::over(pda.terminals());
        pda.states().iter().for_each(|name| _ = builder.state(name));
        pda.transitions().iter().for_each(|step| {
            builder.add(Transition { pop: Vec::new(), push: Vec::new(), ..step.clone() })
        });
        pda.states()
            .ids()
            .filter(|&state| pda.is_final(state))
            .for_each(|state| builder.set_final(state));
        let bottom = builder.stack_symbol("Z");
        let plain = builder.build(pda.initial(), bottom, Acceptance::Final);
        let regex =
            Regex::from_automaton(&FiniteAutomaton::from_pda(&plain).unwrap(), &limits).unwrap();
        for format in [Format::Text, Format::Jff] {
            let written = write_regex(&regex, format, &limits).unwrap();
            assert_eq!(
                words(written.text(), 4).0,
                Vec::from_iter(pda_words(&plain, 4)),
                "{}",
                written.text()
            );
        }
        assert!(write_regex(&regex, Format::Svg, &limits).is_err());
    });
}
