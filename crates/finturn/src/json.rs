//! The parts that the commands' `--json` objects share.

use grammar::Word;
use serde_json::{Value, json};
use word_bounded::Bounds;

use crate::failure::{Failure, Outcome, Status};
use crate::output;

/// A word in blocks. The exponent is a string, as it may pass any integer type.
pub(crate) fn word(word: &Word) -> Value {
    word.blocks()
        .iter()
        .map(|block| json!({"symbols": block.symbols(), "times": block.times().to_string()}))
        .collect()
}

pub(crate) fn bounds(bounds: &Bounds) -> Value {
    let names = |word: &[grammar::TerminalId]| {
        word.iter().map(|&letter| bounds.terminals().name(letter)).collect::<Value>()
    };
    bounds.words().iter().map(|word| names(word)).collect()
}

pub(crate) fn print(value: &Value) -> Result<(), Failure> {
    output::print(&format!("{value}\n"))
}

/// Prints `blank` with the cause when a command that was asked for JSON has a definite no or no
/// answer, so that a script finds its keys.
pub(crate) fn or_blank(wanted: bool, mut blank: Value, outcome: Outcome) -> Outcome {
    if let Err(failure) = &outcome
        && wanted
        && matches!(failure.status, Status::No | Status::NoAnswer)
    {
        blank["error"] = failure.message.summary().into();
        print(&blank)?;
    }
    outcome
}
