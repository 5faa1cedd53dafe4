//! The row of one attempt.

use std::path::Path;

use decide::{Comparison, Contrast, Given, Reference, Relation};
use formats::Document;
use grammar::{Alphabet, Limits, Word};

use super::{Args, Row};
use crate::commands::compare;
use crate::failure::{Failure, Status};
use crate::input::{self, Input};
use crate::messages::{Message, abridged};

pub(super) struct Grader<'a> {
    pub(super) args: &'a Args,
    pub(super) reference: Reference,
    pub(super) limits: &'a Limits,
}

impl Grader<'_> {
    pub(super) fn row(&self, path: &Path) -> Row {
        self.limits.in_total(|| self.judge(path)).unwrap_or_else(|failure| {
            let too_large = failure.status == Status::NoAnswer;
            Row {
                file: input::name(path),
                verdict: if too_large { "undecided" } else { "unreadable" },
                feedback: format!(
                    "{}: {}",
                    if too_large { "is too large to check" } else { "cannot be read" },
                    failure.message.summary()
                ),
                words: [None, None],
                notes: Vec::new(),
                comparison: None,
                contrast: Contrast::default(),
                status: if too_large { Status::NoAnswer } else { Status::No },
            }
        })
    }

    fn judge(&self, path: &Path) -> Result<Row, Failure> {
        let input = self.args.reading.read_quietly(path, self.limits)?;
        let notes = input::notes(&input, path).iter().map(Message::summary).collect();
        let (attempt, document) = match input {
            Input::Document(document) => (document.language().clone().into(), Some(document)),
            set => (set.into_given(), None),
        };
        let mut row = Row { notes, ..self.marked(path, &attempt)? };
        if let Some(document) = document.filter(|_| row.status == Status::No) {
            row = self.reconsidered(row, path, &document)?;
        }
        if let Some(comparison) = row.comparison.as_ref().filter(|_| row.status == Status::No) {
            row.contrast = Contrast::of(self.reference.given(), &attempt, comparison, self.limits);
            let Contrast { second, only_in_first, only_in_second, .. } = &row.contrast;
            row.feedback
                .extend(only_in_second.iter().map(|all| format!("; accepts {all} as well")));
            row.feedback.extend(only_in_first.iter().map(|all| format!("; misses {all}")));
            row.feedback.extend(second.iter().map(|set| format!("; its language is {set}")));
        }
        Ok(row)
    }

    /// An attempt that is wrong as it was read may only have been typed in another way.
    fn reconsidered(&self, literal: Row, path: &Path, document: &Document) -> Result<Row, Failure> {
        let reader = self.args.reading.reader();
        let mut doubt = None;
        for reading in
            reader.other_readings(document, self.reference.given().terminals(), self.limits)
        {
            let row = self.marked(path, &reading.language.clone().into())?;
            let feedback = format!("{}, it {}", reading.how, row.feedback);
            if reading.is_plausible && row.status != Status::No {
                return Ok(Row { feedback, notes: vec![format!("marked {}", reading.how)], ..row });
            }
            if row.status != Status::No || (reading.is_plausible && reading.explains_strays) {
                doubt.get_or_insert(feedback);
            }
        }
        Ok(match doubt {
            None => literal,
            Some(feedback) => Row {
                verdict: "unreadable",
                feedback: format!(
                    "has marks that the language lacks, so it is not clear what was meant; {feedback}"
                ),
                words: [None, None],
                comparison: None,
                ..literal
            },
        })
    }

    fn marked(&self, path: &Path, attempt: &Given) -> Result<Row, Failure> {
        let comparison = self.reference.compare_given(attempt, self.limits)?;
        let alphabet = compare::letters(self.reference.given(), attempt);
        let status = compare::status(comparison.relation());
        Ok(Row {
            file: input::name(path),
            verdict: match status {
                Status::Done => "correct",
                Status::No => "wrong",
                _ => "undecided",
            },
            feedback: feedback(&comparison, &alphabet),
            words: [comparison.only_in_second(), comparison.only_in_first()]
                .map(|word| Some(abridged(word?.display(&alphabet)))),
            notes: Vec::new(),
            comparison: Some(comparison),
            contrast: Contrast::default(),
            status,
        })
    }
}

fn feedback(comparison: &Comparison, alphabet: &Alphabet) -> String {
    let name = |word: &Word| {
        if word.is_empty() { "the empty word".to_owned() } else { abridged(word.display(alphabet)) }
    };
    let accepts = comparison
        .only_in_second()
        .map(|word| format!("accepts {}, which is not in the language", name(word)));
    let rejects = comparison
        .only_in_first()
        .map(|word| format!("rejects {}, which is in the language", name(word)));
    match comparison.relation() {
        Relation::Equal => "accepts exactly the language".to_owned(),
        Relation::Undecided => format!(
            "could not be proven correct, but makes no mistake {}",
            comparison.what_was_tried()
        ),
        _ => accepts.into_iter().chain(rejects).collect::<Vec<_>>().join("; "),
    }
}
