//! A table of how large every finite-turn PDA for `a^(2^n)` must be, beside its small grammar.

#![expect(clippy::print_stdout, reason = "the table is this program's product")]

use grammar::Limits;
use lower_bounds::Witness;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let limits = Limits::default();
    println!("{:>4} {:>10} {:>22} {:>14} {:>14}", "n", "variables", "NFA", "1 turn", "2 turns");
    for n in [8, 16, 32, 64] {
        let witness = Witness::unary_power(n, &limits)?;
        let variables = witness.language().to_grammar(&limits)?.var();
        let [one, two] = [1, 2].map(|turns| witness.size_floor(turns).unwrap_or_default());
        println!("{n:>4} {variables:>10} {:>22} {one:>14} {two:>14}", witness.nfa_floor());
    }
    Ok(())
}
