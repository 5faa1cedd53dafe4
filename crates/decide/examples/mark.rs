//! Marks attempts at a grammar for { aⁱbʲ : i ≤ j ≤ 2i }, exactly.
//!
//! `cargo run -p decide --example mark -- 'S -> a S b | a S b b | a b'`

#![expect(clippy::print_stdout, reason = "an example reports to its user")]

use decide::Reference;
use grammar::{Grammar, Limits};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut attempts: Vec<String> = std::env::args().skip(1).collect();
    if attempts.is_empty() {
        attempts.extend(["S -> a S B | ε\nB -> b | b b", "S -> a S b | S b | ε"].map(String::from));
    }
    let limits = Limits::default();
    let reference =
        Reference::new(&"S -> a S b | a S b b | ε".parse::<Grammar>()?.into(), &limits)?;
    for attempt in attempts {
        let comparison = reference.compare(&attempt.parse::<Grammar>()?.into(), &limits)?;
        println!("{attempt}\n  {}", comparison.relation());
        comparison.only_in_first().into_iter().for_each(|word| println!("  misses {word}"));
        comparison.only_in_second().into_iter().for_each(|word| println!("  wrongly has {word}"));
    }
    Ok(())
}
