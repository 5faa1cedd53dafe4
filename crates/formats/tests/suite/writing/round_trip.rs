//! Text and JSON read back as what was written, whatever the names.

use std::collections::BTreeSet;

use formats::Format;
use grammar::Symbol;
use oracle::{any_grammar, any_pda, for_seeds};
use pda::{Language, StackId};

use super::{awkward_grammar, awkward_pda, read_back, written};

/// The parts of `language` by name, so that the numbering of symbols does not matter.
fn parts(language: &Language) -> BTreeSet<String> {
    if let Language::Grammar(grammar) = language {
        let name = |&symbol: &Symbol| (symbol.variable().is_some(), grammar.name(symbol));
        let rules = grammar.productions().map(|rule| {
            format!(
                "{:?}",
                (grammar.name(rule.left), rule.right.iter().map(name).collect::<Vec<_>>())
            )
        });
        return rules.chain([grammar.name(grammar.start()).to_owned()]).collect();
    }
    let pda = language.to_pda();
    let state = |state| pda.states().name(state);
    let stack =
        |ids: &[StackId]| ids.iter().map(|&id| pda.stack_symbols().name(id)).collect::<Vec<_>>();
    let moves = pda.transitions().iter().map(|t| {
        let read: Vec<_> = t.read.iter().map(|&letter| pda.terminals().name(letter)).collect();
        format!("{:?}", (state(t.from), read, stack(&t.pop), stack(&t.push), state(t.to)))
    });
    let finals = pda.states().ids().filter(|&q| pda.is_final(q)).map(|q| format!("{:?}", state(q)));
    let head = format!("{:?}", (state(pda.initial()), stack(&[pda.bottom()]), pda.acceptance()));
    moves.chain(finals).chain([head]).collect()
}

#[test]
fn text_and_json_survive_the_round_trip() {
    for_seeds(500, |rng| {
        let (grammar, pda) = (any_grammar(rng, "abc"), any_pda(rng, "abc"));
        let awkward = [awkward_grammar(rng, &grammar).into(), awkward_pda(rng, &pda).into()];
        for language in awkward.into_iter().chain([Language::from(grammar), pda.into()]) {
            for format in [Format::Text, Format::Json] {
                let file = written(language.clone(), format);
                assert_eq!(parts(&read_back(&file)), parts(&language), "{}", file.text());
            }
        }
    });
}

#[test]
fn extensions_name_formats_in_any_case() {
    let formats = ["JFF", "gv", "tex", "png"].map(Format::from_extension);
    assert_eq!(formats, [Some(Format::Jff), Some(Format::Dot), Some(Format::Tikz), None]);
}
