//! A regular expression in JFLAP's notation.

use grammar::internal::notation::{quoted_length, unquoted};
use pda::Regex;

use crate::WriteError;

/// `regex` comes from an automaton, so it has only letters, brackets, `|`, `*`, `ε` and `∅`.
pub(super) fn text(regex: &Regex) -> Result<String, WriteError> {
    let (typed, mut text) = (regex.to_string(), String::new());
    let mut rest = typed.as_str();
    while let Some(first) = rest.chars().next() {
        let quoted = quoted_length(rest);
        let (token, after) = rest.split_at(quoted.unwrap_or(first.len_utf8()));
        match first {
            _ if quoted.is_some() => {
                let name = unquoted(token);
                if name.chars().count() != 1
                    || name.contains(|c: char| "()+*!λεø∅".contains(c) || c.is_control())
                {
                    return Err(WriteError::Unwritable(
                        "JFLAP's expressions have no way to write one of the letters; write text",
                    ));
                }
                text += &name;
            }
            '|' => text.push('+'),
            'ε' => text.push('!'),
            '∅' => text.push('ø'),
            _ if first.is_ascii_alphanumeric() || "()*".contains(first) => text.push(first),
            _ => {
                return Err(WriteError::Unwritable(
                    "JFLAP's expressions have only +, * and brackets; write text",
                ));
            }
        }
        rest = after;
    }
    Ok(text)
}
