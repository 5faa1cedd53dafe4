//! `finturn grade`.

mod grader;
mod sheet;

use std::io::Write;
use std::path::{Path, PathBuf};

use decide::{Comparison, Contrast, Reference};
use grammar::Limits;
use rayon::prelude::*;
use serde_json::{Value, json};
use walkdir::WalkDir;

use self::grader::Grader;
use super::compare;
use crate::failure::{Failure, Outcome, Status};
use crate::input::{self, ReadArgs};
use crate::messages::note;
use crate::output;
use crate::progress::{self, working};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The right answer: a grammar, automaton, set or regular expression
    reference: PathBuf,
    /// Attempts: files, or folders that are searched for all files but hidden ones
    #[arg(required = true, value_name = "PATH")]
    attempts: Vec<PathBuf>,
    /// Print CSV for a spreadsheet
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    /// Write the rows to this .csv or .json file, and print only the totals
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// The threads to use [default: one for each core]
    #[arg(long, value_name = "N")]
    jobs: Option<usize>,
    #[command(flatten)]
    reading: ReadArgs,
}

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Table,
    Csv,
    Json,
}

impl Args {
    /// The file to write, unless it is standard output.
    fn file(&self) -> Option<&Path> {
        self.output.as_deref().filter(|path| *path != Path::new("-"))
    }

    fn form(&self) -> Result<Form, Failure> {
        let extension =
            self.file().map(|path| path.extension().unwrap_or_default().to_ascii_lowercase());
        match extension.as_ref().map(|extension| extension.to_str().unwrap_or_default()) {
            _ if self.csv => Ok(Form::Csv),
            _ if self.json => Ok(Form::Json),
            None => Ok(Form::Table),
            Some("csv") => Ok(Form::Csv),
            Some("json") => Ok(Form::Json),
            Some(_) => Err(Failure::bad_input("grade writes CSV or JSON files")
                .help("end OUT in .csv or .json, or give --csv or --json")),
        }
    }
}

/// The result for one attempt.
struct Row {
    file: String,
    verdict: &'static str,
    /// What a student can act on.
    feedback: String,
    /// A word that it wrongly accepts, and one that it wrongly rejects.
    words: [Option<String>; 2],
    /// What the reader guessed or warned of.
    notes: Vec<String>,
    comparison: Option<Comparison>,
    contrast: Contrast,
    status: Status,
}

pub(crate) fn run(args: &Args, limits: &Limits) -> Outcome {
    let form = args.form()?;
    let given = args.reading.read_before_others(&args.reference, limits)?.into_given();
    let reference = working("analysing the reference", || Reference::of(given, limits))?;
    // A lone path that leads nowhere is a slip of the user, not a broken attempt.
    if let [path] = &args.attempts[..]
        && !input::is_stdin(path)
        && input::inline(path).is_none()
    {
        path.metadata().map_err(|error| input::unreadable(path, &error))?;
    }
    let files = files(args);
    if files.is_empty() {
        return Err(Failure::bad_input("there are no attempts in the folders given"));
    }
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(args.jobs.unwrap_or(0))
        .build()
        .map_err(Failure::bad_input)?;
    let bar = progress::bar("grading", files.len());
    let grader = Grader { args, reference, limits };
    let row = |path: &Path| {
        let row = grader.row(path);
        bar.inc(1);
        row
    };
    // Large files are graded afterwards, one at a time, so that their memory does not add up.
    let if_small = |path: &PathBuf| (!input::is_large(path)).then(|| row(path));
    let small: Vec<Option<Row>> =
        pool.install(|| files.par_iter().with_max_len(16).map(if_small).collect());
    let rows: Vec<Row> = small
        .into_iter()
        .zip(&files)
        .map(|(done, path)| done.unwrap_or_else(|| row(path)))
        .collect();
    bar.finish_and_clear();
    args.reading.note_idle_flags();
    let text = match form {
        Form::Table => sheet::table(&rows),
        Form::Csv => sheet::csv(&rows)?,
        Form::Json => {
            let attempts: Value = rows.iter().map(object).collect();
            format!(
                "{}\n",
                json!({"reference": input::name(&args.reference), "attempts": attempts})
            )
        }
    };
    match (args.file(), form) {
        (None, Form::Table) => write!(anstream::stdout().lock(), "{text}")?,
        (None, _) => output::print(&text)?,
        (Some(path), _) => {
            // Without a byte-order mark, Excel on Windows takes a CSV file for its own code page.
            let mark = if form == Form::Csv { "\u{feff}" } else { "" };
            output::save(path, &format!("{mark}{text}"))?;
            output::print(&sheet::totals(&rows))?;
        }
    }
    if rows.iter().any(|row| row.status == Status::NoAnswer && row.comparison.is_some()) {
        note(compare::TRY_HARDER);
    }
    // One wrong attempt is a definite no, whatever stays open about the others.
    let has = |status| rows.iter().any(|row| row.status == status);
    Ok([Status::No, Status::NoAnswer]
        .into_iter()
        .find(|&status| has(status))
        .unwrap_or(Status::Done))
}

/// The attempts in a fixed order. What cannot be listed is kept, to get a row that says so.
fn files(args: &Args) -> Vec<PathBuf> {
    let reference = args.reference.canonicalize().ok();
    let is_reference = |path: &Path| {
        path.file_name() == args.reference.file_name() && path.canonicalize().ok() == reference
    };
    let mut files = Vec::new();
    for path in &args.attempts {
        let walk = WalkDir::new(path).follow_links(true).sort_by_file_name().into_iter();
        for entry in walk.filter_entry(|entry| {
            entry.depth() == 0 || !entry.file_name().to_string_lossy().starts_with('.')
        }) {
            files.extend(match entry {
                Ok(entry) if entry.depth() == 0 => {
                    (!entry.file_type().is_dir()).then(|| entry.into_path())
                }
                Ok(entry) => (entry.file_type().is_file() && !is_reference(entry.path()))
                    .then(|| entry.into_path()),
                Err(error) => Some(error.path().unwrap_or(path).to_owned()),
            });
        }
    }
    files
}

/// The keys of `compare`, with the reference first, and those of the row.
fn object(row: &Row) -> Value {
    let blank = || json!({"relation": null, "only_in_first": null, "only_in_second": null});
    let mut object =
        row.comparison.as_ref().map_or_else(blank, |found| compare::object(found, &row.contrast));
    object["file"] = row.file.as_str().into();
    object["verdict"] = row.verdict.into();
    object["feedback"] = row.feedback.as_str().into();
    object["notes"] = row.notes.as_slice().into();
    object
}
