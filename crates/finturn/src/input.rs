//! Reading the files that commands are given.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

use formats::{ReadError, Reader};
use grammar::{Limit, Limits, Note, Setting, Tokens};
use marking::Adviser;
use pda::{Acceptance, Regex};
use report::Input;
use report::text::counted;
use word_bounded::Set;

use crate::failure::Failure;
use crate::limits::how_to_raise;
use crate::messages::{Level, Message, note};
use crate::progress::working;

/// More notes than this on one file are only counted.
const MOST_NOTES: usize = 20;

/// The flags that apply only to some files, and to which.
const NARROW_FLAGS: [(Setting, &str, &str); 4] = [
    (Setting::Tokens, "--tokens", "text, not to JSON or JFLAP"),
    (Setting::Start, "--start", "grammars"),
    (Setting::Accept, "--accept", "PDAs"),
    (Setting::Bottom, "--bottom", "PDAs"),
];

#[derive(clap::Args)]
#[command(next_help_heading = "Reading")]
pub(crate) struct ReadArgs {
    /// Whether each character of a text file is a symbol, or each word
    #[arg(long, value_name = "HOW")]
    tokens: Option<TokensArg>,
    /// The symbol that a text or JFLAP file writes for the empty word
    #[arg(long, value_name = "SYMBOL", allow_hyphen_values = true)]
    epsilon: Option<String>,
    /// The start variable of a grammar [default: the first left side]
    #[arg(long, value_name = "VARIABLE")]
    start: Option<String>,
    /// How a PDA accepts whose file does not say, as JFLAP files never do [default: final, or empty if it has no final state]
    #[arg(long, value_name = "HOW")]
    accept: Option<AcceptArg>,
    /// The symbol that a PDA's stack starts with [default: Z]
    #[arg(long, value_name = "SYMBOL", allow_hyphen_values = true)]
    bottom: Option<String>,
    /// For each of the [`NARROW_FLAGS`], whether it had a bearing on some file so far.
    #[arg(skip)]
    applied: [AtomicBool; NARROW_FLAGS.len()],
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum TokensArg {
    Chars,
    Words,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum AcceptArg {
    Final,
    Empty,
}

pub(crate) fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

/// The text of an argument that names no file, and is plainly a grammar, a set or an expression.
pub(crate) fn inline(path: &Path) -> Option<&str> {
    let text = path.to_str().filter(|_| path.symlink_metadata().is_err())?;
    let is_grammar = ["->", "→", "::="].iter().any(|arrow| text.contains(arrow));
    // The shell leaves a pattern such as `attempts/*.jff` as it is if nothing matches.
    let is_regex =
        Regex::is_written_in(text) && (!text.contains(['/', '.']) || text.contains(['"', '\'']));
    (is_grammar || Set::is_written_in(text) || is_regex).then_some(text)
}

/// What messages call the file.
pub(crate) fn name(path: &Path) -> String {
    match inline(path) {
        Some(_) => "<argument>".to_owned(),
        None if is_stdin(path) => "<stdin>".to_owned(),
        None => path.display().to_string(),
    }
}

impl ReadArgs {
    /// Reads the only file of a command, or its last, and shows what there is to say about it.
    pub(crate) fn read(&self, path: &Path, limits: &Limits) -> Result<Input, Failure> {
        self.read_before_others(path, limits).inspect(|_| self.note_idle_flags())
    }

    /// Notes each flag that was given and had no bearing on any file.
    pub(crate) fn note_idle_flags(&self) {
        let given = [
            self.tokens.is_some(),
            self.start.is_some(),
            self.accept.is_some(),
            self.bottom.is_some(),
        ];
        for ((is_given, applied), (_, flag, files)) in
            given.into_iter().zip(&self.applied).zip(NARROW_FLAGS)
        {
            if is_given && !applied.load(Ordering::Relaxed) {
                note(format!("{flag} is ignored, since it applies only to {files}"));
            }
        }
    }

    /// Reads `path`, and shows what the reader has to say about it.
    pub(crate) fn read_before_others(
        &self,
        path: &Path,
        limits: &Limits,
    ) -> Result<Input, Failure> {
        let bytes = bytes(path, limits).map_err(|error| unreadable(path, &error))?;
        let outcome = working("reading", || Input::read(&bytes, &self.reader(), limits));
        self.has_read(&outcome);
        let input = outcome.map_err(|error| {
            let mut failure = Failure::unless_limit(error.exceeded_limit(), error.message());
            failure.message.locate(&name(path), error.text(), error.span());
            failure
                .message
                .help
                .extend(error.help().map(str::to_owned).into_iter().chain(self.on_error(&error)));
            failure
        })?;
        for own in input.notes().iter().take(MOST_NOTES) {
            let mut message = Message::new(
                if own.is_warning() { Level::Warning } else { Level::Note },
                own.message().to_owned(),
            );
            message.locate(&name(path), input.text(), own.span());
            message.help.extend(self.on_note(own));
            message.show();
        }
        if input.notes().len() > MOST_NOTES {
            note(format!(
                "{}: and {}",
                name(path),
                counted(input.notes().len() - MOST_NOTES, "more note")
            ));
        }
        Ok(input)
    }

    pub(crate) fn reader(&self) -> Reader {
        let mut reader = Reader::default();
        if let Some(tokens) = self.tokens {
            reader = reader.tokens(match tokens {
                TokensArg::Chars => Tokens::Chars,
                TokensArg::Words => Tokens::Words,
            });
        }
        if let Some(accept) = self.accept {
            reader = reader.accept(match accept {
                AcceptArg::Final => Acceptance::Final,
                AcceptArg::Empty => Acceptance::Empty,
            });
        }
        if let Some(epsilon) = &self.epsilon {
            reader = reader.epsilon(epsilon);
        }
        if let Some(start) = &self.start {
            reader = reader.start(start);
        }
        if let Some(bottom) = &self.bottom {
            reader = reader.bottom(bottom);
        }
        reader
    }
}

/// Names the flag that bears on each note and error.
impl Adviser for ReadArgs {
    fn has_read(&self, outcome: &Result<Input, ReadError>) {
        for (applied, (setting, ..)) in self.applied.iter().zip(NARROW_FLAGS) {
            // A flag may be the very reason that a file is refused.
            let applies = outcome.as_ref().map_or(true, |input| {
                input.document().is_some_and(|document| document.takes(setting))
            });
            applied.fetch_or(applies, Ordering::Relaxed);
        }
    }

    fn on_note(&self, note: &Note) -> Option<String> {
        let flag = flag_for(note.setting())?;
        let flag = match note.suggestion() {
            Some(name) if name.chars().all(char::is_alphanumeric) => flag.replace("SYMBOL", name),
            Some(name) if !name.contains(|c: char| c == '\'' || c.is_control()) => {
                flag.replace("SYMBOL", &format!("'{name}'"))
            }
            _ => flag.to_owned(),
        };
        Some(format!("to say otherwise, use {flag}"))
    }

    fn on_error(&self, error: &ReadError) -> Option<String> {
        flag_for(error.setting()).map(|flag| format!("if the file was misread, try {flag}"))
    }

    fn on_limit(&self, limit: Limit) -> Option<String> {
        Some(how_to_raise(limit))
    }
}

fn flag_for(setting: Option<Setting>) -> Option<&'static str> {
    match setting? {
        Setting::Tokens => Some("--tokens chars or --tokens words"),
        Setting::Epsilon => Some("--epsilon SYMBOL (--epsilon ε allows no other)"),
        Setting::Start => Some("--start VARIABLE"),
        Setting::Accept => Some("--accept final or --accept empty"),
        Setting::Bottom => Some("--bottom SYMBOL"),
        _ => None,
    }
}

/// The content, up to one byte past the limit, which the reader then refuses.
pub(crate) fn bytes(path: &Path, limits: &Limits) -> io::Result<Vec<u8>> {
    if let Some(text) = inline(path) {
        return Ok(text.into());
    }
    let source: Box<dyn Read> =
        if is_stdin(path) { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
    let mut bytes = Vec::new();
    source.take(limits.get(Limit::FileSize).saturating_add(1)).read_to_end(&mut bytes)?;
    Ok(bytes)
}

pub(crate) fn unreadable(path: &Path, error: &io::Error) -> Failure {
    let cause = match error.kind() {
        io::ErrorKind::NotFound => "there is no such file".to_owned(),
        io::ErrorKind::IsADirectory => "this is a folder, not a file".to_owned(),
        _ => error.to_string(),
    };
    let mut failure = Failure::bad_input(cause);
    failure.message.locate(&name(path), "", None);
    match similar_path(path).filter(|similar| similar != path && similar.exists()) {
        Some(similar) => failure.help(format!("did you mean {}?", similar.display())),
        None => failure,
    }
}

/// A path that exists, and differs from `path` by slips in its names.
fn similar_path(path: &Path) -> Option<PathBuf> {
    let mut found = PathBuf::new();
    for name in path.components() {
        found.push(name);
        if !found.exists() {
            found.set_file_name(similar_file(&found)?);
        }
    }
    Some(found)
}

/// The file beside `path` whose name is nearest to it, if one is near.
fn similar_file(path: &Path) -> Option<String> {
    let wanted = path.file_name()?.to_str()?.to_lowercase();
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let names =
        fs::read_dir(folder).ok()?.filter_map(|entry| entry.ok()?.file_name().into_string().ok());
    let distance = |name: &str| {
        let name = name.to_lowercase();
        if name.starts_with(&format!("{wanted}.")) {
            1
        } else {
            strsim::damerau_levenshtein(&name, &wanted)
        }
    };
    let nearest = names.map(|name| (distance(&name), name)).min()?;
    (nearest.0 <= 1 + wanted.len() / 6).then_some(nearest.1)
}
