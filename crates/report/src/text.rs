//! Small pieces of text that many answers have.

use formats::Kind;
use grammar::support::Id;
use grammar::{Alphabet, Grammar, Names, Production, Symbol, Word};
use pda::Pda;

/// `1 state`, `2 states`.
pub fn counted<N: std::fmt::Display>(count: N, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

/// `text`, cut short where it would flood a terminal.
pub fn abridged(text: impl ToString) -> String {
    const MOST: usize = 2000;
    let text = text.to_string();
    match text.char_indices().nth(MOST) {
        Some((cut, _)) => {
            format!("{} … ({} more characters)", &text[..cut], text[cut..].chars().count())
        }
        None => text,
    }
}

/// Labels and values in two columns.
pub fn rows(rows: &[(&str, String)]) -> String {
    let width = rows.iter().map(|(label, _)| label.len()).max().unwrap_or(0);
    rows.iter().map(|(label, value)| format!("{label:width$}  {value}\n")).collect()
}

/// The line of `text` that has the byte at `offset`, counted from 1.
pub fn line_of(text: &str, offset: usize) -> usize {
    let before = &text[..text.floor_char_boundary(offset)];
    1 + before.matches(['\n', '\r']).count() - before.matches("\r\n").count()
}

/// Names from files must not steer a terminal.
pub fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() && c != '\n', "\u{fffd}")
}

/// For a sentence.
pub fn word(word: &Word, alphabet: &Alphabet) -> String {
    if word.is_empty() { "the empty word".to_owned() } else { abridged(word.display(alphabet)) }
}

/// With its article. `None` is a set.
pub fn kind(kind: Option<Kind>) -> &'static str {
    match kind {
        Some(Kind::Grammar) => "a grammar",
        Some(Kind::Pda) => "a PDA",
        Some(Kind::FiniteAutomaton) => "a finite automaton",
        Some(_) => "a regular expression",
        None => "a set",
    }
}

/// The names with spaces between them, or ε.
pub fn row<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    let names: Vec<&str> = names.into_iter().collect();
    if names.is_empty() { "ε".to_owned() } else { abridged(names.join(" ")) }
}

pub fn ids<'a, I: Id + 'a>(names: &Names<I>, ids: impl IntoIterator<Item = &'a I>) -> String {
    row(ids.into_iter().map(|&id| names.name(id)))
}

pub fn production(grammar: &Grammar, Production { left, right, .. }: Production) -> String {
    format!(
        "{} → {}",
        grammar.name(left),
        row(right.iter().map(|&symbol: &Symbol| grammar.name(symbol)))
    )
}

/// As the text format has it, without the stack if the PDA `is_finite`.
pub fn transition(pda: &Pda, index: usize, is_finite: bool) -> String {
    let step = &pda.transitions()[index];
    let ([from, to], read) = (
        [step.from, step.to].map(|state| pda.states().name(state)),
        ids(pda.terminals(), &step.read),
    );
    let [pop, push] = [&step.pop, &step.push].map(|symbols| {
        if is_finite { String::new() } else { format!(", {}", ids(pda.stack_symbols(), symbols)) }
    });
    format!("{from}, {read}{pop} → {to}{push}")
}
