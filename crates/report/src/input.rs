//! A file of any kind.

use decide::Given;
use formats::{Document, Kind, ReadError, Reader};
use grammar::{Limits, Note};
use word_bounded::Set;

/// What a file holds: all that [`formats`] reads, or a set.
#[derive(Clone, Debug)]
pub struct Input(Contents);

#[derive(Clone, Debug)]
enum Contents {
    Document(Document),
    Set { set: Set, notes: Vec<Note>, text: String },
}

impl Input {
    /// Tells the kind from the content. A set is solved as it is read, which is exponential at worst.
    ///
    /// # Errors
    /// If the file is faulty, or passes a limit.
    pub fn read(bytes: &[u8], reader: &Reader, limits: &Limits) -> Result<Input, ReadError> {
        let (text, encoding) = Reader::text_of(bytes, limits)?;
        if !Set::is_written_in(&text) {
            return reader.read_text(text, encoding, limits).map(Contents::Document).map(Input);
        }
        match Set::read(&text, limits) {
            Ok((set, notes)) => Ok(Input(Contents::Set {
                set,
                notes: encoding.into_iter().chain(notes).collect(),
                text,
            })),
            Err(error) => Err(ReadError::new(error, text)),
        }
    }

    /// The file, unless it holds a set.
    pub fn document(&self) -> Option<&Document> {
        if let Contents::Document(document) = &self.0 { Some(document) } else { None }
    }

    /// What it describes; `None` for a set.
    pub fn kind(&self) -> Option<Kind> {
        self.document().map(Document::kind)
    }

    /// Its language, without the rest.
    pub fn into_given(self) -> Given {
        match self.0 {
            Contents::Document(document) => document.into_language().into(),
            Contents::Set { set, .. } => set.into(),
        }
    }

    /// What was guessed, and what looks like a slip.
    pub fn notes(&self) -> &[Note] {
        match &self.0 {
            Contents::Document(document) => document.notes(),
            Contents::Set { notes, .. } => notes,
        }
    }

    /// The decoded text, which the spans of the notes refer to.
    pub fn text(&self) -> &str {
        match &self.0 {
            Contents::Document(document) => document.text(),
            Contents::Set { text, .. } => text,
        }
    }
}
