//! Building finturn, and measuring it: its libraries through criterion, its command as a process.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use super::Args;
use crate::shell;

/// The release builds, and the settings of a run.
pub(super) struct Harness {
    pub(super) finturn: PathBuf,
    benchmarks: PathBuf,
    pub(super) pairs: Option<PathBuf>,
    /// In seconds.
    pub(super) cutoff: f64,
    /// For inputs and results; it goes when the run ends.
    scratch: tempfile::TempDir,
}

impl Harness {
    pub(super) fn build(args: &Args) -> Result<Self> {
        // One build for both, so that they share their dependencies.
        let messages = shell::output(
            shell::cargo()
                .args(["build", "--release", "--message-format=json-render-diagnostics"])
                .args(["--package=finturn", "--bin=finturn", "--package=benches", "--bench=speed"]),
        )?;
        let executable = |name: &str| {
            (messages.lines().filter_map(|line| serde_json::from_str::<Value>(line).ok()))
                .filter(|message| message["target"]["name"] == name)
                .find_map(|message| message["executable"].as_str().map(PathBuf::from))
                .with_context(|| format!("cargo built no `{name}`"))
        };
        let target = shell::root().join("target");
        fs::create_dir_all(&target)?;
        Ok(Harness {
            finturn: executable("finturn")?,
            benchmarks: executable("speed")?,
            pairs: args.pairs.clone(),
            cutoff: args.cutoff.into(),
            scratch: tempfile::tempdir_in(target)?,
        })
    }

    /// A place for a file or folder of this run.
    pub(super) fn path(&self, name: &str) -> PathBuf {
        self.scratch.path().join(name)
    }

    /// Writes a file of this run.
    pub(super) fn file(&self, name: &str, content: impl AsRef<[u8]>) -> Result<PathBuf> {
        let path = self.path(name);
        fs::write(&path, content)?;
        Ok(path)
    }

    /// Runs one criterion benchmark, and returns its median in seconds.
    pub(super) fn criterion(&self, group: &str, name: &str) -> Result<f64> {
        let home = tempfile::tempdir_in(self.scratch.path())?;
        let output = Command::new(&self.benchmarks)
            .args(["--bench", "--exact", &format!("{group}/{name}")])
            .env("CRITERION_HOME", home.path())
            .env_remove(benches::pairs::FOLDER_VARIABLE)
            .envs(self.pairs.iter().map(|folder| (benches::pairs::FOLDER_VARIABLE, folder)))
            .output()?;
        ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        // Criterion makes its own file name of `name`.
        let folder =
            fs::read_dir(home.path().join(group))?.next().context("no benchmark ran")??;
        let estimates: Value =
            serde_json::from_slice(&fs::read(folder.path().join("new/estimates.json"))?)?;
        Ok(estimates["median"]["point_estimate"].as_f64().context("no median")? / 1e9)
    }

    /// The `finturn` command, with its first argument.
    pub(super) fn command(&self, subcommand: &str) -> Command {
        let mut command = Command::new(&self.finturn);
        command.arg(subcommand);
        command
    }

    /// Runs `command` once, reading `input`, and sees how much memory it takes.
    pub(super) fn observe(&self, command: &Command, input: Option<&Path>) -> Result<Outcome> {
        // A child's peak counts the memory of the process that forked it, so that must be small.
        let report = self.path("peak");
        let output = Command::new("time")
            .args(["--quiet", "--format=%M", "--output"])
            .arg(&report)
            .arg(command.get_program())
            .args(command.get_args())
            .stdin(stdin(input)?)
            .output()
            .context("measuring memory needs GNU time")?;
        let errors = String::from_utf8_lossy(&output.stderr);
        let code = output.status.code();
        ensure!(matches!(code, Some(0 | 1 | 3)), "{command:?} failed: {errors}");
        let kibibytes: f64 = fs::read_to_string(report)?.trim().parse()?;
        let output = String::from_utf8(output.stdout)?;
        Ok(Outcome { output, has_answer: code != Some(3), bytes: kibibytes * 1024.0 })
    }
}

/// What a process printed, and the peak of its resident memory.
pub(super) struct Outcome {
    pub(super) output: String,
    /// False if finturn reached a limit, or left the question undecided.
    pub(super) has_answer: bool,
    pub(super) bytes: f64,
}

/// The best wall time of `command` in seconds: of seven runs, or as many as start in two seconds.
pub(super) fn best_time(command: &mut Command, input: Option<&Path>) -> Result<f64> {
    let (first, mut best) = (Instant::now(), f64::INFINITY);
    for _ in (0..7).take_while(|_| first.elapsed().as_secs() < 2) {
        command.stdin(stdin(input)?).stdout(Stdio::null()).stderr(Stdio::null());
        let start = Instant::now();
        command.status()?;
        best = best.min(start.elapsed().as_secs_f64());
    }
    Ok(best)
}

fn stdin(input: Option<&Path>) -> Result<Stdio> {
    Ok(input.map(File::open).transpose()?.map_or_else(Stdio::null, Stdio::from))
}
