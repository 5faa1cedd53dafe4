//! What later releases owe to the programs and files of earlier ones.

use std::collections::BTreeSet;
use std::error::Error;
use std::fmt::Debug;
use std::fs;

use decide::word_bounded::{letter_bounded, semilinear};
use letter_bounded::pumping;

use crate::{finturn, root};

/// The order of names and rules is no part of a grammar or PDA.
fn unordered(value: &serde_json::Value) -> BTreeSet<String> {
    let items = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
    items.iter().map(ToString::to_string).collect()
}

/// Each folder of `fixtures/released` holds files that one release wrote, and is never changed.
/// Files with one stem hold one grammar or PDA, and `STEM.json` says what that is.
#[test]
fn what_a_release_wrote_still_opens_whole() {
    let mut count = 0;
    for entry in walkdir::WalkDir::new(root().join("fixtures/released")).min_depth(2) {
        let path = entry.unwrap().into_path();
        let json = path.with_extension("json");
        let [file, json] = [&path, &json].map(|path| path.to_str().unwrap());
        let written: serde_json::Value =
            serde_json::from_str(&fs::read_to_string(json).unwrap()).unwrap();
        let kind: &[&str] = if written["kind"] == "fa" { &["--as", "nfa"] } else { &[] };
        let ran = finturn(&[&["export", file, "--format", "json"], kind].concat(), "");
        assert_eq!(ran.stderr, "", "{file}");
        if [".jff", ".set", ".regex"].iter().any(|extension| file.ends_with(extension)) {
            // These keep only the language. JFLAP has one character a symbol, and one way to accept.
            finturn(&["compare", file, json], "").expect(0);
        } else {
            let read = ran.json(0);
            for (key, value) in written.as_object().unwrap() {
                assert!(
                    key == "version" || unordered(&read[key]) == unordered(value),
                    "{key} in {file}"
                );
            }
        }
        count += 1;
    }
    assert!(count >= 10, "{count}");
}

/// Losing one of these traits would break a program, and stops this from compiling.
const _: () = {
    const fn value<T: Send + Sync + Debug + Clone>() {}
    const fn error<T: Send + Sync + Error + 'static>() {}

    value::<(semilinear::SemilinearSet, semilinear::Equations, semilinear::Limits)>();
    value::<(grammar::Grammar, grammar::CnfGrammar, grammar::GrammarBuilder, grammar::Limits)>();
    value::<(grammar::Recognizer, grammar::Derivation, grammar::Word, grammar::WordReader)>();
    value::<(pda::Language, pda::NormalPda, pda::PdaBuilder, pda::Simulator, pda::Run)>();
    value::<(unary_nfa::UnaryNfa, unary_nfa::UnaryDfa, unary_nfa::computations::Computations)>();
    value::<(pumping::Borders, pumping::Decomposition, pumping::Procedure)>();
    value::<(word_bounded::Boundedness, word_bounded::Bounds, word_bounded::Exponents)>();
    value::<(word_bounded::Options, word_bounded::Conversion)>();
    value::<(lower_bounds::Witness, lower_bounds::FoolingSet, lower_bounds::SideBySide)>();
    value::<(decide::Reference, decide::Comparison, decide::Membership, decide::Description)>();
    value::<(formats::Reader, formats::Document, formats::Written, formats::Trace)>();

    error::<semilinear::Error>();
    error::<grammar::LimitError>();
    error::<grammar::ParseError>();
    error::<grammar::WordError>();
    error::<letter_bounded::Error>();
    error::<word_bounded::Error>();
    error::<lower_bounds::Error>();
    error::<decide::Error>();
    error::<formats::ReadError>();
    error::<formats::WriteError>();
};
