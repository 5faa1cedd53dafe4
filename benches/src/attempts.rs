//! What a large class might hand in for `a^n b^m` with `n ≤ m ≤ 2n`.

use anyhow::Result;
use formats::Format;
use grammar::{Grammar, Limits};
use oracle::Rng;
use pda::{Language, Pda};

/// The teacher's answer.
pub const REFERENCE: &str = "S -> a S b | a S b b | ε";

const RIGHT_GRAMMARS: [&str; 5] = [
    REFERENCE,
    "S -> a S B | ε\nB -> b | b b",
    "S -> a S b | T\nT -> a T b b | ε",
    "S -> a S b O | ε\nO -> b | ε",
    "S -> X | ε\nX -> a X b | a X b b | a b | a b b",
];

/// The last two are not bounded.
const WRONG_GRAMMARS: [&str; 6] = [
    "S -> T | U\nT -> a T b | ε\nU -> a U b b | ε",
    "S -> a S b | a S b b | a b",
    "S -> a S b | S b | ε",
    "S -> A B\nA -> a A | ε\nB -> b B | ε",
    "S -> a S b | a S b b | S S | ε",
    "S -> a S b | b S a | a S b b | ε",
];

const RIGHT_PDAS: [&str; 2] = [
    "final: f\np, a, ε -> p, X\np, a, ε -> p, X X\np, ε, ε -> q, ε\nq, b, X -> q, ε\nq, ε, Z -> f, Z",
    "final: f\np, a, ε -> p, X\np, ε, ε -> q, ε\nq, b, X -> q, ε\nq, b, X -> r, ε\nr, b, ε -> q, ε\nq, ε, Z -> f, Z",
];

/// One accepts with symbols left on the stack, and one lets the letters mix.
const WRONG_PDAS: [&str; 2] = [
    "final: q\np, a, ε -> p, X\np, a, ε -> p, X X\np, ε, ε -> q, ε\nq, b, X -> q, ε",
    "final: f\np, a, ε -> p, X\np, a, ε -> p, X X\np, b, X -> p, ε\np, ε, Z -> f, Z",
];

/// One file.
#[derive(Clone, Debug)]
pub struct Attempt {
    /// Its name.
    pub name: String,
    /// Its content.
    pub text: String,
    /// Whether it has the reference's language, where its making tells.
    pub is_right: Option<bool>,
}

/// Grammars and PDAs, right, wrong and cut short, as text and as JFLAP files.
///
/// # Errors
/// If one cannot be read or written.
pub fn attempts(count: usize) -> Result<Vec<Attempt>> {
    let rng = &mut Rng::with_seed(0);
    let attempt = |number| {
        let (language, mut is_right) = answer(rng)?;
        let (format, extension) =
            if rng.bool() { (Format::Text, "txt") } else { (Format::Jff, "jff") };
        let mut text = formats::write(&language, format, &Limits::default())?.into_text();
        if rng.u8(..10) == 0 {
            text.truncate(text.floor_char_boundary(rng.usize(..text.len())));
            is_right = None;
        }
        Ok(Attempt { name: format!("{number:05}.{extension}"), text, is_right })
    };
    (0..count).map(attempt).collect()
}

fn answer(rng: &mut Rng) -> Result<(Language, Option<bool>)> {
    let is_right = rng.u8(..3) > 0;
    if rng.u8(..5) == 0 {
        let pdas = if is_right { RIGHT_PDAS } else { WRONG_PDAS };
        return Ok((pdas[rng.usize(..pdas.len())].parse::<Pda>()?.into(), Some(is_right)));
    }
    let grammars = if is_right { &RIGHT_GRAMMARS[..] } else { &WRONG_GRAMMARS };
    let mut grammar: Grammar = grammars[rng.usize(..grammars.len())].parse()?;
    if rng.bool() {
        grammar = oracle::unrolled(rng, &grammar);
    }
    let has_slip = rng.u8(..4) == 0;
    if has_slip {
        grammar = oracle::mutated(rng, &grammar);
    }
    let language =
        if rng.u8(..4) == 0 { Pda::from_grammar(&grammar).into() } else { grammar.into() };
    Ok((language, (!has_slip).then_some(is_right)))
}
