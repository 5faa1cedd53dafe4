//! Files for JFLAP 7, which has one character for a symbol and `Z` for the bottom of the stack.

mod automaton;
mod characters;
mod final_state;
mod productions;

use grammar::Limits;
use pda::Language;

use super::WriteError;
use super::escape::xml;

const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8" standalone="no"?>"#;

pub(super) fn write(
    language: &Language,
    notes: &mut Vec<String>,
    limits: &Limits,
) -> Result<String, WriteError> {
    let (kind, body) = match language {
        Language::Grammar(grammar) => match productions::write(grammar, notes) {
            Ok(body) => ("grammar", body),
            Err(_) => {
                let cause = "JFLAP has too few upper-case letters for the variables";
                notes.push(format!("{cause}, so the file holds a PDA for the grammar"));
                ("pda", automaton::write(&language.to_pda(), notes, limits)?)
            }
        },
        _ => ("pda", automaton::write(&language.to_pda(), notes, limits)?),
    };
    Ok(format!("{DECLARATION}\n<structure>\n\t<type>{kind}</type>\n{body}</structure>\n"))
}

/// An element that holds a string of symbols. JFLAP reads an empty one as the empty word.
fn field(tag: &str, symbols: impl Iterator<Item = char>) -> String {
    match xml(&symbols.collect::<String>()) {
        text if text.is_empty() => format!("<{tag}/>"),
        text => format!("<{tag}>{text}</{tag}>"),
    }
}
