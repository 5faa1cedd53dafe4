//! `finturn info`.

use std::path::PathBuf;

use decide::Description;
use grammar::Limits;
use report::info::Info;
use report::text::{printable, rows};
use serde_json::json;

use crate::explain::{ExplainArgs, note_shortfalls};
use crate::failure::{Outcome, Status};
use crate::input::ReadArgs;
use crate::progress::working;
use crate::{json, output};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// A file with a grammar, automaton, set or regular expression, or that text itself; - is standard input
    file: PathBuf,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    explaining: ExplainArgs,
    #[command(flatten)]
    reading: ReadArgs,
}

pub(crate) fn run(args: &Args, limits: &Limits) -> Outcome {
    let mut blank = json!({"kind": null, "bounded": null, "words": null, "regular": null});
    let outcome = args.reading.read(&args.file, limits).and_then(|input| {
        let (kind, given) = (input.kind(), input.into_given());
        let mut report = working("measuring", || Info::of(kind, &given, limits));
        blank["kind"] = report.object["kind"].clone();
        let description = args.explaining.working("analysing", || given.describe(limits));
        description.iter().for_each(|description| {
            report.add_language(&given, description, "too long to read here; --json has it")
        });
        args.explaining.show(description.as_ref().ok().and_then(Description::argument));
        let derivations =
            args.explaining.working("testing forms", || report.add_forms(kind, &given, limits));
        args.explaining.show(derivations);
        if !args.json {
            output::print(&printable(&rows(&report.rows)))?;
        }
        let description = description?;
        report.object["route"] = description.route().into();
        report.object["shortfalls"] = note_shortfalls(description.shortfalls());
        if args.json {
            json::print(&report.object)?;
        }
        Ok(if description.is_context_free().is_some() { Status::Done } else { Status::NoAnswer })
    });
    json::or_blank(args.json, blank, outcome)
}
