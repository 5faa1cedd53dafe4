//! Notes, warnings and errors on standard error, with their place in a file marked.

use std::io::Write;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Renderer, Snippet};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Level {
    Note,
    Warning,
    Error,
}

pub(crate) struct Message {
    pub(crate) level: Level,
    pub(crate) cause: String,
    pub(crate) help: Vec<String>,
    file: Option<String>,
    place: Option<Place>,
}

/// The part of one line around a place.
struct Place {
    line: usize,
    column: usize,
    excerpt: String,
    span: Range<usize>,
}

/// The most bytes shown on each side of a place; a whole file may be one line.
const CONTEXT: usize = 200;

impl Message {
    pub(crate) fn new(level: Level, cause: String) -> Self {
        Message { level, cause, help: Vec::new(), file: None, place: None }
    }

    /// Says where the message applies: in `file`, whose content is `text`, at `span`.
    pub(crate) fn locate(&mut self, file: &str, text: &str, span: Option<Range<usize>>) {
        self.file = Some(file.to_owned());
        self.place = span.and_then(|span| Place::new(text, span));
    }

    /// The place and the cause, on one line.
    pub(crate) fn summary(&self) -> String {
        let place = self.place.as_ref().map(|place| format!("line {}: ", place.line));
        let help: String = self.help.iter().map(|help| format!("; {help}")).collect();
        format!("{}{}{help}", place.unwrap_or_default(), self.cause)
    }

    pub(crate) fn show(&self) {
        let level = match self.level {
            Level::Note => annotate_snippets::Level::NOTE,
            Level::Warning => annotate_snippets::Level::WARNING,
            Level::Error => annotate_snippets::Level::ERROR,
        };
        let title = match (&self.file, &self.place) {
            (Some(file), Some(place)) => {
                format!("{file}:{}:{}: {}", place.line, place.column, self.cause)
            }
            (Some(file), None) => format!("{file}: {}", self.cause),
            (None, _) => self.cause.clone(),
        };
        let snippet = self.place.iter().map(|place| {
            Snippet::source(&place.excerpt)
                .line_start(place.line)
                .annotation(AnnotationKind::Primary.span(place.span.clone()))
        });
        let help = self.help.iter().map(|help| annotate_snippets::Level::HELP.message(help));
        let report =
            [Group::with_title(level.primary_title(title)).elements(snippet).elements(help)];
        // The stream drops the colours unless it is a terminal and NO_COLOR is unset.
        let _ = writeln!(anstream::stderr(), "{}", Renderer::styled().render(&report));
    }
}

impl Place {
    fn new(text: &str, span: Range<usize>) -> Option<Place> {
        let (before, after) = text.split_at_checked(span.start)?;
        let line_start = before.rfind(['\n', '\r']).map_or(0, |at| at + 1);
        let line_end = span.start + after.find(['\n', '\r']).unwrap_or(after.len());
        let from = text.ceil_char_boundary(span.start.saturating_sub(CONTEXT)).max(line_start);
        let to = text.floor_char_boundary(span.start + CONTEXT).min(line_end);
        Some(Place {
            line: report::text::line_of(text, span.start),
            column: before[line_start..].chars().count() + 1,
            excerpt: text[from..to].to_owned(),
            span: span.start - from
                ..text.floor_char_boundary(span.end).clamp(span.start, to) - from,
        })
    }
}

pub(crate) fn note(cause: impl ToString) {
    Message::new(Level::Note, cause.to_string()).show();
}
