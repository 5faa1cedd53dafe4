//! The workspace's own chores, run as `cargo xtask COMMAND`.

#![expect(clippy::print_stdout, reason = "reports are this program's product")]

mod fuzz;
mod theorems;
mod turn_growth;

use clap::Parser;

/// The workspace's own chores.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Fuzz the readers of files and words
    Fuzz(fuzz::Args),
    /// Check the paper's results on instances, and print one row for each
    Theorems,
    /// Print how the result of turn reduction grows, beside the bound of Theorem 3
    TurnGrowth,
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Fuzz(args) => fuzz::run(&args)?,
        Task::Theorems => theorems::run()?,
        Task::TurnGrowth => print!("{}", turn_growth::table()?),
    }
    Ok(())
}
