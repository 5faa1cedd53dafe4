//! `cargo xtask verify`, which checks the layering, the tests and the paper's results, and
//! `cargo xtask fixtures`, which writes the tests' snapshots again.

use anyhow::{Context, Result};

use crate::shell::{self, cargo};
use crate::{layers, theorems};

pub(crate) fn run() -> Result<()> {
    layers::check()?;
    // The snapshot test is among these; it fails on a stale snapshot and on an orphaned one.
    let tests = shell::run(
        cargo().args(["test", "--workspace", "--", "--quiet"]).env("INSTA_UPDATE", "no"),
    );
    tests.context(
        "a test failed; if a snapshot is merely out of date, run `cargo xtask fixtures`",
    )?;
    theorems::run(&[])?;
    println!("\nThe layering, the tests, the snapshots and the paper's results all hold.");
    Ok(())
}

pub(crate) fn update_snapshots() -> Result<()> {
    let test = ["test", "--workspace", "--test", "suite", "fixtures::"];
    shell::output(cargo().args(test).env("INSTA_UPDATE", "always"))?;
    let draw = ["convert", "fixtures/sets/triangle.set", "-o", "docs/triangle.svg"];
    shell::output(cargo().args(["run", "--quiet", "--package", "finturn", "--"]).args(draw))?;
    println!(
        "The snapshots are up to date. Read those that `git status` lists: they need not be right."
    );
    Ok(())
}
