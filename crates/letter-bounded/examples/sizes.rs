//! Prints a letter-bounded grammar's vectors, and what its PDA costs for each number of turns.
//!
//! `cargo run -p letter-bounded --example sizes`

#![expect(clippy::print_stdout, reason = "an example reports to its user")]

use grammar::{Grammar, Limits};
use letter_bounded::{compact, letter_order, parikh_image};

const LONG_OPTIONS: &str = "S -> A b | c
A -> B B B B B B B B B B
B -> C C C C C C C C C C
C -> D D D D D D D D D D
D -> a a a a a a a a a a";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let text = std::env::args().nth(1).unwrap_or_else(|| LONG_OPTIONS.to_owned());
    let (grammar, limits) = (text.parse::<Grammar>()?, Limits::default());
    let letters = letter_order(&[&grammar]).ok_or("the language is not letter-bounded")?;
    let names: Vec<&str> = letters.iter().map(|&letter| grammar.name(letter)).collect();
    println!("counts of {}: {}", names.join(", "), parikh_image(&grammar, &letters, &limits)?);
    for turns in 0..letters.len() as u64 {
        match compact(&grammar, Some(turns), &limits) {
            Ok(pda) => println!("turns ≤ {turns}: size {}", pda.size()),
            Err(error) => println!("turns ≤ {turns}: {error}"),
        }
    }
    Ok(())
}
