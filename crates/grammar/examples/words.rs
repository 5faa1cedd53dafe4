//! Cleans a grammar up, and prints its Chomsky normal form and its shortest words.
//!
//! `cargo run -p grammar --example words -- 'S -> a S b | S S | ε'`

#![expect(clippy::print_stdout, reason = "an example reports to its user")]

use grammar::{Grammar, Limits, Word};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let text = std::env::args().nth(1).unwrap_or_else(|| "S -> a S b | S S | ε".to_owned());
    let limits = Limits::default();
    let grammar = text.parse::<Grammar>()?.simplified(&limits)?;
    println!("Var {}, Symb {}, rank {}\n", grammar.var(), grammar.symb(), grammar.rank());
    println!("{}", grammar.to_cnf(&limits)?.to_grammar());
    for (length, words) in grammar.words_by_length(&limits)?.enumerate().take(7) {
        let words: Vec<String> = words?
            .iter()
            .map(|word| Word::from_letters(word, grammar.terminals()).to_string())
            .collect();
        println!("length {length}: {}", words.join(", "));
    }
    Ok(())
}
