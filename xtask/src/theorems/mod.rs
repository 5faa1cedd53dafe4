//! The paper's results, checked on instances: `cargo xtask theorems`.
//!
//! To add a row, write a function that takes an [`Evidence`], and list it in the `ROWS` of its
//! section.

mod evidence;
mod instances;
mod lower;
mod pumping;
mod turns;
mod words;

use std::panic::{AssertUnwindSafe, catch_unwind};

use anyhow::{Result, anyhow, ensure};
use rayon::prelude::*;

use self::evidence::Evidence;
pub(crate) use self::evidence::{rounded, same_words};

/// The result's name in the paper, what is checked of it, and the check.
struct Row(&'static str, &'static str, fn(&mut Evidence) -> Result<()>);

const NOTES: &str = "\
Turns and size are those of the largest instance, beside its bound (≤) or floor (≥). Where the
paper gives an order of growth, the claim shows the constants that are checked.
B(h) = (m+1)^4 · 2^((m+3)h). Instances in brackets were too large to check quickly and left out.
Checking instances is evidence, not proof. In particular it is no proof of a lower bound, which
speaks of every automaton for a language.";

/// Prints one row for each result, and fails if any check does.
pub(crate) fn run() -> Result<()> {
    let rows: Vec<&Row> =
        [pumping::ROWS, turns::ROWS, lower::ROWS, words::ROWS].into_iter().flatten().collect();
    let outcomes: Vec<_> = rows.par_iter().with_max_len(1).map(|row| check(row)).collect();

    let header = ["Result", "Verdict", "Instances", "Turns", "Size", "Claim"].map(String::from);
    let mut lines = vec![header];
    let mut failures = Vec::new();
    for (Row(name, claim, _), (evidence, outcome)) in rows.into_iter().zip(outcomes) {
        let verdict = if outcome.is_ok() { "ok" } else { "FAILED" };
        let [instances, turns, size] = evidence.cells();
        lines.push([name.to_string(), verdict.into(), instances, turns, size, claim.to_string()]);
        failures.extend(outcome.err().map(|error| format!("{name}: {error:#}")));
    }
    print_aligned(&lines);
    println!("\n{NOTES}");
    ensure!(failures.is_empty(), "some checks failed\n{}", failures.join("\n"));
    Ok(())
}

fn check(row: &Row) -> (Evidence, Result<()>) {
    let mut evidence = Evidence::default();
    let outcome = catch_unwind(AssertUnwindSafe(|| row.2(&mut evidence)));
    (evidence, outcome.unwrap_or_else(|_| Err(anyhow!("a construction panicked"))))
}

fn print_aligned(lines: &[[String; 6]]) {
    let width = |column: usize| lines.iter().map(|line| line[column].chars().count()).max();
    for line in lines {
        let cells = line.iter().enumerate();
        let cells = cells.map(|(column, cell)| format!("{cell:0$}", width(column).unwrap_or(0)));
        println!("{}", cells.collect::<Vec<_>>().join("  ").trim_end());
    }
}
