//! `cargo xtask compat`: whether programs written against the released libraries still compile.
//!
//! cargo-semver-checks compares each library's public items with those of the release. It sees
//! names and shapes, but not every change of a type, and nothing of behaviour.

use std::process::Command;

use anyhow::{Context, Result};
use cargo_metadata::MetadataCommand;

use crate::shell::{self, cargo, root};

/// The commit of the last release.
pub(crate) const RELEASE: &str = "813c7b3ec707472eb5cac73d74742a2071331ea9";

pub(crate) fn run() -> Result<()> {
    shell::output(cargo().args(["semver-checks", "--version"]))
        .context("cargo-semver-checks is missing; `.ci/run` shows how to install it")?;
    let list = ["ls-tree", "--name-only", &format!("{RELEASE}:crates")];
    let released = shell::output(Command::new("git").current_dir(root()).args(list))
        .context("this clone lacks the released commit; try `git fetch --unshallow`")?;

    let mut check = cargo();
    // A minor release may add to the interface, but not break it, whatever the versions say.
    check.args(["semver-checks", "--release-type", "minor", "--baseline-rev", RELEASE]);
    let packages = MetadataCommand::new().current_dir(root()).no_deps().exec()?.packages;
    // A crate that is newer than the release has nothing to be compared with.
    for name in released.lines() {
        let package = packages.iter().find(|package| package.name.as_str() == name);
        let package = package.with_context(|| format!("the released crate {name} is gone"))?;
        if package.targets.iter().any(|target| target.is_lib()) {
            check.args(["--package", name]);
        }
    }
    shell::run(&mut check)
}
