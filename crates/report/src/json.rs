//! The parts that the JSON objects share.

use grammar::Word;
use serde_json::{Value, json};
use word_bounded::Bounds;

/// A word in blocks. The exponent is a string, as it may pass any integer type.
pub fn word(word: &Word) -> Value {
    word.blocks()
        .iter()
        .map(|block| json!({"symbols": block.symbols(), "times": block.times().to_string()}))
        .collect()
}

pub fn bounds(bounds: &Bounds) -> Value {
    let names = |word: &[grammar::TerminalId]| {
        word.iter().map(|&letter| bounds.terminals().name(letter)).collect::<Value>()
    };
    bounds.words().iter().map(|word| names(word)).collect()
}
