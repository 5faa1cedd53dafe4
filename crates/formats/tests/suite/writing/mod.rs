//! Tests of the writers, and what they share.

mod escaping;
mod finite;
mod jff;
mod layout;
mod memory;
mod phases;
mod round_trip;
mod traces;

use formats::{Format, Written};
use grammar::{Grammar, GrammarBuilder, Limits};
use oracle::Rng;
use pda::{Acceptance, Language, Pda, PdaBuilder, Transition};

/// Names that some format gives a meaning to, or cannot hold.
const AWKWARD: [&str; 44] = [
    "<", ">", "&", "\"", "'", "\\", "%", "_", "$", "{", "}", "#", "^", "~", "|", ",", ";", "]]>",
    "&lt;", "\\N", "--", "->", " ", "a b", "\n", "\r", "\t", "\0", "\u{7}", "\u{a0}", "\u{202e}",
    "\u{ffff}", "α", "λ", "ε", "Ж", "ж", "語", "𝔸", "Z", "S", "a", "id", "eps",
];

fn written(language: impl Into<Language>, format: Format) -> Written {
    formats::write(&language.into(), format, &Limits::default()).unwrap()
}

fn read_back(written: &Written) -> Language {
    let read = formats::read(written.text().as_bytes(), &Limits::default());
    read.unwrap_or_else(|error| panic!("{error} in\n{}", written.text())).into_language()
}

/// A PDA from moves `from read pop push to` joined by `;`, with `-` for the empty string. The
/// first state is initial, and the bottom is `Z`.
fn pda_of(moves: &str, last: &str, acceptance: Acceptance) -> Pda {
    let mut builder = PdaBuilder::default();
    let initial = builder.state(moves.split_whitespace().next().unwrap());
    let bottom = builder.stack_symbol("Z");
    for fields in moves.split(';').map(|text| text.split_whitespace().collect::<Vec<_>>()) {
        let symbols = |field: usize| fields[field].trim_matches('-').chars().map(String::from);
        let (from, to) = (builder.state(fields[0]), builder.state(fields[4]));
        let read = symbols(1).map(|name| builder.terminal(&name)).collect();
        let [pop, push] =
            [2, 3].map(|field| symbols(field).map(|name| builder.stack_symbol(&name)).collect());
        builder.add(Transition { from, read, pop, push, to });
    }
    let last = builder.state(last);
    builder.set_final(last);
    builder.build(initial, bottom, acceptance)
}

/// A PDA in normal form with two turns.
fn two_turns() -> Pda {
    let moves = "q0 a - - q1; q1 - - C q0; q1 - - C q2; q2 a - - q3; q3 - - B q2; q3 b - - q4; \
        q4 - B - q5; q5 b - - q4; q4 b C C q6; q6 - - C q7; q7 b - - q6; q6 c - - q8; \
        q8 - C - q9; q9 c - - q8";
    pda_of(moves, "q8", Acceptance::FinalAndBottom)
}

fn awkward_names(rng: &mut Rng, count: usize) -> Vec<&'static str> {
    let mut names = AWKWARD.to_vec();
    rng.shuffle(&mut names);
    names[..count].to_vec()
}

/// `pda` with the same ids and awkward names.
fn awkward_pda(rng: &mut Rng, pda: &Pda) -> Pda {
    let letters = awkward_names(rng, pda.terminals().len());
    let mut builder = PdaBuilder::over(&letters.into_iter().collect());
    for name in awkward_names(rng, pda.states().len()) {
        let state = builder.state(name);
        if pda.is_final(state) {
            builder.set_final(state);
        }
    }
    for name in awkward_names(rng, pda.stack_symbols().len()) {
        builder.stack_symbol(name);
    }
    pda.transitions().iter().for_each(|transition| builder.add(transition.clone()));
    rng.show(builder.build(pda.initial(), pda.bottom(), pda.acceptance()))
}

/// `grammar` with the same ids and awkward names, no variable named as a terminal.
fn awkward_grammar(rng: &mut Rng, grammar: &Grammar) -> Grammar {
    let mut variables = awkward_names(rng, grammar.variables().len() + grammar.terminals().len());
    let terminals = variables.split_off(grammar.variables().len());
    let mut builder = GrammarBuilder::with_names(
        variables.into_iter().collect(),
        terminals.into_iter().collect(),
    );
    grammar.productions().for_each(|rule| builder.add(rule.left, rule.right.iter().copied()));
    rng.show(builder.build(grammar.start()))
}

/// The text inside an XML element.
fn text_in(element: roxmltree::Node) -> String {
    element.descendants().filter(|node| node.is_text()).filter_map(|node| node.text()).collect()
}

/// The elements below `root` with this tag.
fn tagged<'a>(root: roxmltree::Node<'a, 'a>, tag: &str) -> Vec<roxmltree::Node<'a, 'a>> {
    root.descendants().filter(|node| node.has_tag_name(tag)).collect()
}

/// The groups of an SVG image with this class.
fn groups<'a>(image: &'a roxmltree::Document, class: &str) -> Vec<roxmltree::Node<'a, 'a>> {
    image.descendants().filter(|node| node.attribute("class") == Some(class)).collect()
}
