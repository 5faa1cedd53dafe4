//! The workspace's own chores, run as `cargo xtask COMMAND`.

#![expect(clippy::print_stdout, reason = "reports are this program's product")]

use clap::Parser;

/// The workspace's own chores.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Check the paper's results on instances, and print one row for each
    Theorems,
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Theorems => println!("no results are checked yet"),
    }
    Ok(())
}
