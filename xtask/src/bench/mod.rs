//! `cargo xtask bench`: measures finturn and its *peers*, the other tools that do the same jobs, on
//! the same inputs, and prints each ratio beside its target.

mod cliffs;
mod comparing;
mod converting;
mod grading;
mod harness;
mod page;
mod peer;
mod proving;
mod questions;
mod recognising;
mod report;
mod scaling;
mod streaming;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::time::Instant;

use anyhow::{Result, anyhow, ensure};
use clap::ValueEnum;

use harness::Harness;
use report::Report;

/// What to measure, and where the figures go.
#[derive(clap::Args)]
pub(crate) struct Args {
    /// The sections to run [default: all]
    #[arg(long, value_name = "SECTION", num_args = 1..)]
    only: Vec<Section>,
    /// Letter-bounded grammars NAME.1.cfg and NAME.2.cfg [default: benches/pairs]
    #[arg(long, value_name = "DIR", conflicts_with = "write")]
    pairs: Option<PathBuf>,
    /// A folder like benches/questions, to run as well; its figures are only printed
    #[arg(long, value_name = "DIR")]
    questions: Option<PathBuf>,
    /// A folder like benches/exercises, to run in its place
    #[arg(long, value_name = "DIR")]
    exercises: Option<PathBuf>,
    /// The command of the last release [default: built under target/released]
    #[arg(long, value_name = "FILE")]
    released: Option<PathBuf>,
    /// When to stop a peer, which then counts as having taken that long
    #[arg(long, value_name = "SECONDS", default_value_t = 10)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    cutoff: u32,
    /// When to start no more members of a seeded family, which then misses its target
    #[arg(long, value_name = "SECONDS", default_value_t = 60)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    per_family: u32,
    /// Also put the figures of these sections into docs/performance.md and README.md
    #[arg(long)]
    write: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Section {
    /// `compare` on the pairs, beside isl and Z3
    Pairs,
    /// `compare` on 20 random grammars, beside isl
    Random,
    /// Membership in a bounded language, beside gearley
    Membership,
    /// The general recogniser, beside gearley
    General,
    /// `accepts` on a 300 MB line, beside `wc -l`
    Stream,
    /// `accepts` on words with huge exponents
    Exponents,
    /// A PDA to Chomsky normal form, beside pyformlang
    Cnf,
    /// `grade` on one thread and on two
    Grade,
    /// `grade` of an assignment, for 200 and for 2,000 students
    Class,
    /// `info` and `convert` on inputs that grow tenfold
    Scaling,
    /// Small questions that are hard for exact methods, beside the start-up of the command
    Questions,
    /// `compare` on 1,000 pumps, each against itself unrolled
    Pumps,
    /// `compare`, `convert --check` and `accepts` on up to 20 independent blocks
    Blocks,
    /// `convert` on regular languages that do not look it
    Moduli,
    /// `compare` on 1,000 random grammars of 12 letters and 100 variables
    Wide,
    /// `compare` on 1,000 random grammars of 6 overlapping words and 30 variables
    Overlapping,
    /// `convert --check` on 2,000 small random grammars
    Small,
    /// The fewest turns of 3,200 random grammars
    Turns,
    /// `compare` on equal answers to exercises, beside the last release
    Proofs,
    /// `compare` on 1,000 mutants of a programming language's grammar
    Mutants,
    /// `accepts` on a dense PDA of 400 states
    Dense,
}

impl Section {
    fn measure(self, harness: &Harness) -> Result<Report> {
        match self {
            Section::Pairs => comparing::pairs(harness),
            Section::Random => comparing::random(harness),
            Section::Membership => recognising::bounded(harness),
            Section::General => recognising::general(harness),
            Section::Stream => streaming::run(harness),
            Section::Exponents => recognising::exponents(harness),
            Section::Cnf => converting::run(harness),
            Section::Grade => grading::run(harness),
            Section::Class => grading::class(harness),
            Section::Scaling => scaling::run(harness),
            Section::Questions => questions::run(harness),
            Section::Pumps => cliffs::pumps(harness),
            Section::Blocks => cliffs::blocks(harness),
            Section::Moduli => cliffs::moduli(harness),
            Section::Wide => cliffs::wide(harness),
            Section::Overlapping => cliffs::overlapping(harness),
            Section::Small => cliffs::small(harness),
            Section::Turns => cliffs::turns(harness),
            Section::Proofs => proving::run(harness),
            Section::Mutants => cliffs::mutants(harness),
            Section::Dense => recognising::dense(harness),
        }
    }
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let harness = Harness::build(args)?;
    let hardware = report::hardware()?;
    println!("Measured on {hardware}.");
    let is_chosen = |section: &&Section| args.only.is_empty() || args.only.contains(section);
    let mut failed = Vec::new();
    for section in Section::value_variants().iter().filter(is_chosen) {
        let (name, start) = (section.to_possible_value().unwrap_or_default(), Instant::now());
        println!("\n## {}: {}\n", name.get_name(), name.get_help().unwrap_or_default());
        let report = catch_unwind(AssertUnwindSafe(|| section.measure(&harness)));
        let outcome = report.unwrap_or_else(|_| Err(anyhow!("it panicked"))).and_then(|report| {
            println!("{}", report.tables.join("\n\n"));
            if args.write {
                page::write(&report.figure("Machine", hardware.clone()).figures)?;
            }
            Ok(())
        });
        if let Err(error) = outcome {
            println!("FAILED: {error:#}");
            failed.push(name.get_name().to_owned());
        }
        println!("\nThis section took {}.", report::time(start.elapsed().as_secs_f64()));
    }
    ensure!(failed.is_empty(), "these failed, and keep their old figures: {}", failed.join(", "));
    Ok(())
}
