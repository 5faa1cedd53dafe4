//! Grammars, each with one long word of its language.

use anyhow::Result;
use grammar::Grammar;
use oracle::Rng;

/// `a^n b^n`.
pub const BALANCED: &str = "S -> a S b | ε";

/// `a^(n+k) b^(k+p) c^(p+n)`.
pub const TRIANGLE: &str = "S -> a S c | A B\nA -> a A b | ε\nB -> b B c | ε";

/// The exponents `e` of the words `a^(10^e) b^(10^e)`.
pub const POWERS_OF_TEN: [usize; 4] = [3, 9, 18, 36];

/// The word `a^(10^power) b^(10^power)`, with exponents.
pub fn with_exponents(power: usize) -> String {
    format!("a^1{0} b^1{0}", "0".repeat(power))
}

/// A grammar whose terminals are single characters, and a word that it accepts.
#[derive(Clone, Debug)]
pub struct Case {
    /// The name.
    pub name: &'static str,
    /// The grammar.
    pub grammar: Grammar,
    /// The word.
    pub word: String,
}

fn case(name: &'static str, grammar: &str, word: String) -> Result<Case> {
    Ok(Case { name, grammar: grammar.parse()?, word })
}

/// [`TRIANGLE`] with a word of 60,000 letters.
///
/// # Errors
/// If the grammar is not read.
pub fn bounded() -> Result<Vec<Case>> {
    let word = ["a", "b", "c"].map(|letter| letter.repeat(20_000)).concat();
    Ok(vec![case("triangle", TRIANGLE, word)?])
}

/// Languages that are not bounded, from deterministic to highly ambiguous.
///
/// # Errors
/// If a grammar is not read.
pub fn unbounded() -> Result<Vec<Case>> {
    let rng = &mut Rng::with_seed(0);
    let half = coin_flips(rng, 10_000);
    let mirrored = half.chars().chain(half.chars().rev()).collect();
    let mut even = [['a'; 250], ['b'; 250]].concat();
    rng.shuffle(&mut even);
    Ok(vec![
        case(
            "arithmetic",
            "E -> E '+' T | T\nT -> T '*' F | F\nF -> '(' E ')' | x",
            expression(rng, 40_000),
        )?,
        case("brackets", "S -> S a S b | ε", brackets(rng, 50_000))?,
        case("right-recursion", "S -> a S | b S | a | b", coin_flips(rng, 5_000))?,
        case("palindromes", "S -> a S a | b S b | ε", mirrored)?,
        case("equal-counts", "S -> a S b S | b S a S | ε", even.into_iter().collect())?,
        case("all-splits", "S -> S S | a | b", coin_flips(rng, 300))?,
    ])
}

fn coin_flips(rng: &mut Rng, length: usize) -> String {
    (0..length).map(|_| if rng.bool() { 'a' } else { 'b' }).collect()
}

/// `pairs` of `a` and `b`, nested at random.
fn brackets(rng: &mut Rng, pairs: usize) -> String {
    let (mut word, mut depth) = (String::new(), 0);
    for _ in 0..pairs {
        while depth > 0 && rng.bool() {
            word.push('b');
            depth -= 1;
        }
        word.push('a');
        depth += 1;
    }
    word + &"b".repeat(depth)
}

/// A random expression with this many operands.
fn expression(rng: &mut Rng, operands: usize) -> String {
    if operands == 1 {
        return "x".to_owned();
    }
    let left = rng.usize(1..operands);
    let operator = if rng.bool() { '+' } else { '*' };
    let both = format!("{}{operator}{}", expression(rng, left), expression(rng, operands - left));
    if rng.u8(..4) == 0 { format!("({both})") } else { both }
}
