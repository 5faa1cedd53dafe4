//! Measures a PDA's turns, shows a run on a word, and prints its shrunk normal form.
//!
//! `cargo run -p pda --example run -- aabb`

#![expect(clippy::print_stdout, reason = "an example reports to its user")]

use grammar::Limits;
use pda::{Pda, Simulator};

const ANBN: &str = "final: f
p, a, ε -> p, X
p, ε, ε -> q, ε
q, b, X -> q, ε
q, ε, Z -> f, Z";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let text = std::env::args().nth(1).unwrap_or_else(|| "aabb".to_owned());
    let (pda, limits) = (ANBN.parse::<Pda>()?, Limits::default());
    println!("turns on any accepting run: {}", pda.turns(&limits)?);

    let word =
        pda.terminals().encode(text.chars().map(String::from)).ok_or("only a and b are letters")?;
    let run = Simulator::new(&pda, &limits)?.run(&word, &limits)?.ok_or("the word is rejected")?;
    for now in run.configurations(&pda) {
        let stack: String =
            now.stack.iter().map(|&symbol| pda.stack_symbols().name(symbol)).collect();
        println!(
            "{} after {} letters: {stack}{}",
            pda.states().name(now.state),
            now.read,
            if now.turned { " (turn)" } else { "" }
        );
    }
    print!("\n{}", pda.to_normal(&limits)?.shrunk(&limits));
    Ok(())
}
