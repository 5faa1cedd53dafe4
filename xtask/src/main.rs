//! The workspace's own chores, run as `cargo xtask COMMAND`.

#![expect(clippy::print_stdout, reason = "reports are this program's product")]

mod bench;
mod compat;
mod corpus;
mod dist;
mod fuzz;
mod layers;
mod plot;
mod shell;
mod theorems;
mod turn_growth;
mod verify;
mod web;

use clap::Parser;

/// The workspace's own chores.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Run all tests, and check the snapshots, the layering and the paper's results
    Verify,
    /// Write the snapshots under fixtures/ and the README's picture again, and delete those that nothing uses
    Fixtures,
    /// Check that the libraries keep the public interface of the last release
    Compat,
    /// Check a folder of files against the answers that it lists
    Corpus(corpus::Args),
    /// Package the workspace, and build from the packages outside the checkout
    Dist,
    /// Build the page into target/web
    Web(web::Args),
    /// Run the benchmarks beside the peers, and print each ratio beside its target
    Bench(bench::Args),
    /// Draw docs/sizes.svg and docs/turns.svg again
    Plot,
    /// Fuzz the readers of files and words
    Fuzz(fuzz::Args),
    /// Check the paper's results on instances, and print one row for each
    Theorems {
        /// The rows to check, such as "Lemma 3"; all by default
        rows: Vec<String>,
    },
    /// Print how the result of turn reduction grows, beside the bound of Theorem 3
    TurnGrowth,
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Verify => verify::run()?,
        Task::Fixtures => verify::update_snapshots()?,
        Task::Compat => compat::run()?,
        Task::Corpus(args) => corpus::run(&args)?,
        Task::Dist => dist::run()?,
        Task::Web(args) => web::run(&args)?,
        Task::Bench(args) => bench::run(&args)?,
        Task::Plot => plot::run()?,
        Task::Fuzz(args) => fuzz::run(&args)?,
        Task::Theorems { rows } => theorems::run(&rows)?,
        Task::TurnGrowth => print!("{}", turn_growth::table()?),
    }
    Ok(())
}
