//! Proves that two grammars have the same words, and prints both proofs.
//!
//! `cargo run -p prove --example equal -- 'S -> SS | (S) | ε' 'S -> (S)S | ε'`
#![allow(clippy::print_stdout)]

use prove::grammar::{Grammar, Limits};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut texts = std::env::args().skip(1);
    let first: Grammar = texts.next().as_deref().unwrap_or("S -> S S | a S b | ε").parse()?;
    let second: Grammar = texts.next().as_deref().unwrap_or("S -> a S b S | ε").parse()?;
    for [inner, outer] in [[&first, &second], [&second, &first]] {
        match prove::inclusion(inner, outer, &Limits::default())? {
            Some(proof) => println!("{proof}"),
            None => println!("No proof was found."),
        }
    }
    Ok(())
}
