//! From grammar text to a finite-turn PDA, with the language in set notation.
//!
//! `cargo run -p word-bounded --example convert -- 'S -> a b S c c | a'`

#![expect(clippy::print_stdout, reason = "an example reports to its user")]

use grammar::{Grammar, Limits};
use word_bounded::{Options, convert};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let text = std::env::args().nth(1).unwrap_or_else(|| "S -> a b S c c | a".to_owned());
    let (grammar, limits) = (text.parse::<Grammar>()?, Limits::default());
    let conversion = convert(&grammar.clone().into(), &Options::default(), &limits)
        .map_err(|error| error.to_string())?;
    if let Some(bounds) = conversion.bounds() {
        println!("# {}, within {bounds}", bounds.leftmost_exponents(&grammar, &limits)?);
    }
    println!("# turns {}, size {}", conversion.turns(), conversion.pda().size());
    print!("{}", conversion.pda());
    Ok(())
}
