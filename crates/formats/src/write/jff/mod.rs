//! Files for JFLAP 7, which has one character for a symbol and `Z` for the bottom of the stack.

mod automaton;
mod characters;
mod expression;
mod final_state;
mod productions;

use grammar::Limits;
use pda::{Language, Regex};

use super::WriteError;
use super::escape::{put, xml};
use super::output::Output;

const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8" standalone="no"?>"#;

pub(super) fn write(
    language: &Language,
    is_finite_automaton: bool,
    out: &mut Output,
    notes: &mut Vec<String>,
    limits: &Limits,
) -> Result<(), WriteError> {
    put!(out, "{DECLARATION}\n<structure>");
    match language {
        Language::Grammar(grammar) if productions::write(grammar, out, notes).is_ok() => {}
        Language::Grammar(_) => {
            let cause = "JFLAP has too few upper-case letters for the variables";
            notes.push(format!("{cause}, so the file holds a PDA for the grammar"));
            automaton::write(&language.to_pda(), false, out, notes, limits)?;
        }
        _ => automaton::write(&language.to_pda(), is_finite_automaton, out, notes, limits)?,
    }
    put!(out, "</structure>");
    Ok(())
}

pub(super) fn write_regex(regex: &Regex, out: &mut Output) -> Result<(), WriteError> {
    let expression = field("expression", expression::text(regex)?.chars());
    put!(out, "{DECLARATION}\n<structure>\n\t<type>re</type>\n\t{expression}\n</structure>");
    Ok(())
}

/// An element that holds a string of symbols. JFLAP reads an empty one as the empty word.
fn field(tag: &str, symbols: impl Iterator<Item = char>) -> String {
    match xml(&symbols.collect::<String>()) {
        text if text.is_empty() => format!("<{tag}/>"),
        text => format!("<{tag}>{text}</{tag}>"),
    }
}
