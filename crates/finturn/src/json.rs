//! Printing the commands' `--json` objects.

use serde_json::Value;

use crate::failure::{Failure, Outcome, Status};
use crate::output;

pub(crate) fn print(value: &Value) -> Result<(), Failure> {
    output::print(&format!("{value}\n"))
}

/// Prints `blank` with the cause when a command that was asked for JSON has a definite no or no
/// answer, so that a script finds its keys.
pub(crate) fn or_blank(wanted: bool, mut blank: Value, outcome: Outcome) -> Outcome {
    if let Err(failure) = &outcome
        && wanted
        && matches!(failure.status, Status::No | Status::NoAnswer)
    {
        blank["error"] = failure.message.summary().into();
        print(&blank)?;
    }
    outcome
}
