//! Where the rows of `finturn grade` go as they become ready, and their totals.

use std::collections::BTreeMap;
use std::io::Write;
use std::ops::ControlFlow;

use anstyle::{AnsiColor, Style};
use indicatif::ProgressBar;
use marking::{Mark, Verdict};
use unicode_width::UnicodeWidthStr;

use super::{Args, Layout};
use crate::commands::compare::TRY_HARDER;
use crate::failure::{Failure, Outcome, Status};
use crate::messages::note;
use crate::{output, progress};

pub(super) struct Rows<'a> {
    args: &'a Args,
    layout: Layout,
    bar: ProgressBar,
    /// What goes to a file, which is written in one step at the end.
    kept: String,
    failure: Option<Failure>,
    counts: BTreeMap<Verdict, usize>,
    has_open_comparison: bool,
}

impl<'a> Rows<'a> {
    pub(super) fn new(args: &'a Args, layout: Layout, count: usize) -> Self {
        // Without a byte-order mark, Excel on Windows takes a CSV file for its own code page.
        let kept = if layout == Layout::Csv { "\u{feff}" } else { "" }.to_owned();
        Rows {
            args,
            layout,
            bar: progress::bar("grading", count),
            kept,
            failure: None,
            counts: BTreeMap::new(),
            has_open_comparison: false,
        }
    }

    pub(super) fn put(&mut self, text: &str) {
        let outcome = match (self.args.file(), self.layout) {
            (Some(_), _) => return self.kept.push_str(text),
            _ if text.is_empty() || self.failure.is_some() => return,
            // This stream drops the colours unless it is a terminal.
            (None, Layout::Table) => {
                self.bar.suspend(|| Ok(write!(anstream::stdout().lock(), "{text}")?))
            }
            (None, _) => self.bar.suspend(|| output::print(text)),
        };
        self.failure = outcome.err();
    }

    /// The `text` of the next row, which has these `marks`.
    pub(super) fn add(&mut self, text: &str, marks: &[Mark]) -> ControlFlow<()> {
        for mark in marks {
            *self.counts.entry(mark.verdict).or_default() += 1;
            self.has_open_comparison |=
                mark.comparison().is_some_and(|own| own.relation() == decide::Relation::Undecided);
        }
        self.put(text);
        self.bar.inc(1);
        if self.failure.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    pub(super) fn finish(mut self) -> Outcome {
        self.bar.finish_and_clear();
        let totals = self
            .counts
            .iter()
            .map(|(verdict, count)| format!("{count} {verdict}"))
            .collect::<Vec<_>>()
            .join(", ")
            + "\n";
        match self.args.file() {
            Some(path) => output::save(path, &self.kept).and_then(|()| output::print(&totals))?,
            None if self.layout == Layout::Table => self.put(&format!("\n{totals}")),
            None => {}
        }
        self.failure.map_or(Ok(()), Err)?;
        self.args.reading.note_idle_flags();
        if self.has_open_comparison {
            note(TRY_HARDER);
        }
        // One wrong attempt is a definite no, whatever stays open about the others.
        self.counts.remove(&Verdict::Correct);
        let is_open = self.counts.remove(&Verdict::Undecided).is_some();
        Ok(match self.counts.is_empty() {
            true if is_open => Status::NoAnswer,
            true => Status::Done,
            false => Status::No,
        })
    }
}

pub(super) fn style(verdict: Verdict) -> Style {
    match verdict {
        Verdict::Correct => AnsiColor::Green.on_default(),
        Verdict::Undecided => AnsiColor::Yellow.on_default(),
        _ => AnsiColor::Red.on_default(),
    }
}

/// Students' files must not steer the teacher's terminal.
pub(super) fn one_line(text: &str) -> String {
    text.replace(char::is_control, "\u{fffd}")
}

pub(super) fn widest<'a>(cells: impl IntoIterator<Item = &'a str>) -> usize {
    cells.into_iter().map(|cell| one_line(cell).width()).max().unwrap_or(0)
}

pub(super) fn padded(cell: &str, width: usize) -> String {
    let cell = one_line(cell);
    format!("{cell}{}", " ".repeat(width.saturating_sub(cell.width())))
}
