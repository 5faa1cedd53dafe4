//! `compare` on unbounded languages, and beside the released command in the same run.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};

use super::harness::Harness;
use super::report::{Report, at_most, ratio, target, targets, time};
use crate::compat::RELEASE;
use crate::corpus::exercises;
use crate::shell;

pub(super) fn run(harness: &Harness) -> Result<Report> {
    let released = harness.path("released");
    std::fs::copy(harness.released.clone().map_or_else(build_released, Ok)?, &released)?;
    // The best time of each command, and whether it has an answer.
    let measure = |files: &[PathBuf; 2], program: &Path| -> Result<(f64, bool)> {
        let mut command = Command::new(program);
        let outcome = harness.observe(command.arg("compare").args(files), None)?;
        let again = harness.observe(&command, None)?;
        Ok((outcome.seconds.min(again.seconds), outcome.has_answer))
    };
    let folder = harness.exercises.clone().unwrap_or(shell::root().join("benches/exercises"));
    let (mut proofs, mut undecided, mut count) = (Vec::new(), Vec::new(), 0);
    for (files, _) in exercises::pairs(&folder)?.into_iter().filter(|(_, is_equal)| *is_equal) {
        let [(now, is_proven), (then, was_proven)] =
            [measure(&files, &harness.finturn)?, measure(&files, &released)?];
        proofs.extend(is_proven.then_some(now));
        undecided.extend((!was_proven).then_some(then));
        count += 1;
    }
    let (proof, giving_up) = (median(&mut proofs), median(&mut undecided));

    let mut slowdowns = Vec::new();
    for entry in shell::root().join("benches/pairs").read_dir()? {
        let first = entry?.path();
        let Some(name) = first.to_str().and_then(|path| path.strip_suffix(".1.cfg")) else {
            continue;
        };
        let files = [first.clone(), format!("{name}.2.cfg").into()];
        // Starting the process is most of the time, and varies. So the two take turns.
        let mut best = [f64::INFINITY; 2];
        for _ in 0..5 {
            for (best, program) in best.iter_mut().zip([&harness.finturn, &released]) {
                let mut command = Command::new(program);
                *best =
                    best.min(super::harness::best_time(command.arg("compare").args(&files), None)?);
            }
        }
        slowdowns.push(best[0] / best[1]);
    }
    let bounded = median(&mut slowdowns);
    let proven = format!("{} of {count}", proofs.len());
    let rows = [
        target(
            "Equal pairs that are proven",
            proven.clone(),
            "99%",
            100 * proofs.len() >= 99 * count,
        ),
        at_most(
            "The median proof, to the released command's median `undecided`",
            proof / giving_up,
            1.0,
        ),
        at_most("The median time on the bounded pairs, to the released command's", bounded, 1.0),
    ];
    let figure = format!(
        "{proven} proven, in a median of {}; the last release leaves {} undecided, in a median of {}",
        time(proof),
        undecided.len(),
        time(giving_up)
    );
    Ok(Report::new([targets(rows)])
        .figure("`compare` on equal answers to exercises, most of them unbounded", figure)
        .figure(
            "`compare` on the 23 bounded pairs, as a command",
            format!("A median of {} the time of the last release", ratio(bounded)),
        ))
}

fn median(values: &mut [f64]) -> f64 {
    values.sort_by(f64::total_cmp);
    values.get(values.len() / 2).copied().unwrap_or(f64::NAN)
}

/// Builds the command of the last release under `target/released`.
fn build_released() -> Result<PathBuf> {
    let (root, folder) = (shell::root(), shell::root().join("target/released"));
    std::fs::create_dir_all(&folder)?;
    shell::run(Command::new("git").current_dir(root).args([
        "archive",
        RELEASE,
        "--output=target/released/source.tar",
    ]))?;
    shell::run(Command::new("tar").current_dir(&folder).args(["-xf", "source.tar"]))?;
    shell::run(shell::cargo().current_dir(&folder).args([
        "build",
        "--release",
        "--locked",
        "--package=finturn",
        "--target-dir=target",
    ]))?;
    let program = folder.join("target/release/finturn");
    ensure!(program.exists(), "cargo built no released command");
    Ok(program)
}
