//! Writing results.

mod replace;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use formats::{Document, Format, Written};
use grammar::Limits;
use pda::{FiniteAutomaton, Language, Regex};

use self::replace::replace;
use crate::failure::Failure;
use crate::messages::{Level, Message, note};
use crate::progress::working;

#[derive(clap::Args)]
#[command(next_help_heading = "Writing")]
pub(crate) struct WriteArgs {
    /// Write to this file, which a failed command leaves as it was
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// The format [default: from OUT's extension, else text]
    #[arg(long)]
    format: Option<FormatArg>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum FormatArg {
    Text,
    Json,
    Jff,
    Dot,
    Svg,
    Tikz,
}

impl WriteArgs {
    /// The file to write, unless it is standard output.
    pub(crate) fn file(&self) -> Option<&Path> {
        self.output.as_deref().filter(|path| *path != Path::new("-"))
    }

    pub(crate) fn write(&self, language: &Language, limits: &Limits) -> Result<(), Failure> {
        self.deliver(working("writing", || formats::write(language, self.format(), limits))?)
    }

    pub(crate) fn write_automaton(
        &self,
        automaton: &FiniteAutomaton,
        limits: &Limits,
    ) -> Result<(), Failure> {
        let write = || formats::write_automaton(automaton, self.format(), limits);
        self.deliver(working("writing", write)?)
    }

    pub(crate) fn write_regex(&self, regex: &Regex, limits: &Limits) -> Result<(), Failure> {
        self.deliver(formats::write_regex(regex, self.format(), limits)?)
    }

    /// Writes a file that was read as the kind of thing that it is.
    pub(crate) fn copy(&self, document: &Document, limits: &Limits) -> Result<(), Failure> {
        self.deliver(working("writing", || document.write(self.format(), limits))?)
    }

    fn deliver(&self, written: Written) -> Result<(), Failure> {
        written.notes().iter().for_each(note);
        if let Some(extension) = self.misleading_extension() {
            let cause = format!("finturn writes no .{extension} files, so this one holds text");
            let mut warning = Message::new(Level::Warning, cause);
            warning
                .help
                .push("for a picture, write .svg, .tex or .dot; for JFLAP, .jff".to_owned());
            warning.show();
        }
        match self.file() {
            Some(path) => save(path, written.text()),
            None => print(written.text()),
        }
    }

    pub(crate) fn is_for_jflap(&self) -> bool {
        self.format() == Format::Jff
    }

    /// Whether `--format` asks for something other than JSON.
    pub(crate) fn is_other_than_json(&self) -> bool {
        self.format.is_some_and(|format| !matches!(format, FormatArg::Json))
    }

    /// The extension of a file that gets text by default, although its name promises otherwise.
    fn misleading_extension(&self) -> Option<String> {
        const KNOWN: [&str; 10] =
            ["png", "pdf", "jpg", "jpeg", "gif", "eps", "html", "docx", "xml", "jflap"];
        let extension = self.file()?.extension()?.to_str()?.to_lowercase();
        let is_text = self.format.is_none() && self.format() == Format::Text;
        (is_text && KNOWN.contains(&extension.as_str())).then_some(extension)
    }

    fn format(&self) -> Format {
        match self.format {
            Some(FormatArg::Text) => Format::Text,
            Some(FormatArg::Json) => Format::Json,
            Some(FormatArg::Jff) => Format::Jff,
            Some(FormatArg::Dot) => Format::Dot,
            Some(FormatArg::Svg) => Format::Svg,
            Some(FormatArg::Tikz) => Format::Tikz,
            None => self
                .file()
                .and_then(|path| Format::from_extension(path.extension()?.to_str()?))
                .unwrap_or(Format::Text),
        }
    }
}

pub(crate) fn print(text: &str) -> Result<(), Failure> {
    let mut stdout = io::stdout().lock();
    Ok(stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush())?)
}

/// Replaces the file in one step, so that it is never left half written.
pub(crate) fn save(path: &Path, text: &str) -> Result<(), Failure> {
    replace(path, |file| file.write_all(text.as_bytes())).map_err(|error| {
        let cause = if error.kind() == io::ErrorKind::NotFound {
            "its folder does not exist".to_owned()
        } else {
            error.kind().to_string()
        };
        Failure::bad_input(format!("cannot write {}: {cause}", path.display()))
    })
}
