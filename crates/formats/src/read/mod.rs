//! Reading a file of any supported format.

mod decode;
mod document;
mod fitting;
mod format;
mod jflap;
mod words;
mod xml;

use grammar::internal::foreign_notation;
use grammar::internal::notation::Source;
use grammar::{Grammar, Limit, Limits, Note, ParseError, Setting, TextOptions, Tokens};
use pda::{Acceptance, Language, Pda, Regex};

pub use self::document::{Document, Kind, ReadError};
pub use self::fitting::Reading;
use self::format::Format;
pub(crate) use self::format::not_read;
pub use self::words::Decoded;

/// Reads a file with the default [`Reader`].
///
/// # Errors
/// As for [`Reader::read`].
pub fn read(bytes: &[u8], limits: &Limits) -> Result<Document, ReadError> {
    Reader::default().read(bytes, limits)
}

/// Reads grammars and automata, with answers to what a file may leave open.
///
/// ```
/// use formats::Reader;
/// use grammar::Limits;
///
/// let limits = Limits::default();
/// let document = Reader::default().epsilon("e").read(b"S -> aS | e", &limits)?;
/// assert_eq!(document.language().terminals().iter().collect::<Vec<_>>(), ["a"]);
/// # Ok::<(), formats::ReadError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Reader {
    text: TextOptions,
    accept: Option<Acceptance>,
}

impl Reader {
    /// Says what one symbol of a text is.
    #[must_use]
    pub fn tokens(self, tokens: Tokens) -> Self {
        Reader { text: self.text.tokens(tokens), ..self }
    }

    /// Says how a file spells the empty word.
    #[must_use]
    pub fn epsilon(self, spelling: &str) -> Self {
        Reader { text: self.text.epsilon(spelling), ..self }
    }

    /// Names the start variable of a grammar in any format.
    #[must_use]
    pub fn start(self, variable: &str) -> Self {
        Reader { text: self.text.start(variable), ..self }
    }

    /// Says how a PDA accepts if its file does not, as no JFLAP file does. The default is by final
    /// state, or by empty stack where no state is final.
    #[must_use]
    pub fn accept(self, acceptance: Acceptance) -> Self {
        Reader { accept: Some(acceptance), ..self }
    }

    /// Names the symbol that the stack of a PDA starts with. A text or JSON file that names one
    /// keeps its own.
    #[must_use]
    pub fn bottom(self, symbol: &str) -> Self {
        Reader { text: self.text.bottom(symbol), ..self }
    }

    /// Reads text, JSON or JFLAP, in UTF-8, UTF-16, UTF-32 or Windows-1252, in linear time.
    ///
    /// # Errors
    /// If the bytes hold no grammar, automaton or regular expression, or pass [`Limit::FileSize`],
    /// [`Limit::Nesting`], [`Limit::Symbols`], [`Limit::Size`] or [`Limit::Steps`].
    pub fn read(&self, bytes: &[u8], limits: &Limits) -> Result<Document, ReadError> {
        let (text, encoding_note) = Reader::text_of(bytes, limits)?;
        self.read_text(text, encoding_note, limits)
    }

    /// The first half of [`read`](Self::read): the text, with a note if its encoding was guessed.
    ///
    /// # Errors
    /// If the bytes are too many, or are no text.
    #[doc(hidden)]
    pub fn text_of(bytes: &[u8], limits: &Limits) -> Result<(String, Option<Note>), ReadError> {
        if bytes.len() as u64 > limits.get(Limit::FileSize) {
            let cause = limits.exceeded(Limit::FileSize, "the input");
            return Err(ReadError::new(cause.into(), String::new()));
        }
        decode::decode(bytes)
    }

    /// The second half of [`read`](Self::read).
    ///
    /// # Errors
    /// As for that.
    #[doc(hidden)]
    pub fn read_text(
        &self,
        text: String,
        encoding_note: Option<Note>,
        limits: &Limits,
    ) -> Result<Document, ReadError> {
        // Decoding may lengthen a text, but the limit is on the file.
        match self.parse(&text, &limits.max_file_size(u64::MAX)) {
            Ok(document) => {
                let notes = encoding_note.into_iter().chain(document.notes).collect();
                Ok(Document { notes, text, ..document })
            }
            Err(cause) => Err(ReadError::new(cause, text)),
        }
    }

    /// The document, as yet without its text.
    fn parse(&self, text: &str, limits: &Limits) -> Result<Document, ParseError> {
        if self.text.get_bottom() == Some("") {
            return Err(
                ParseError::new("the bottom symbol cannot be empty").with_setting(Setting::Bottom)
            );
        }
        let mut source = Source::new(text, limits)?;
        let format = Format::of(&source)?;
        let (language, kind, notes) = match format {
            Format::Json => {
                let contents = crate::json::read(&mut source, &self.text)?;
                self.finish(contents, source, limits)?
            }
            Format::Jflap => {
                let contents = jflap::read(&mut source, &self.text, limits)?;
                self.finish(contents, source, limits)?
            }
            Format::Automaton => {
                let (pda, is_finite, notes) =
                    Pda::read_with_kind(text, &self.text, self.accept, limits)
                        .map_err(|error| foreign_notation(text).unwrap_or(error))?;
                (pda.into(), if is_finite { Kind::FiniteAutomaton } else { Kind::Pda }, notes)
            }
            Format::Regex => {
                let (regex, notes) = Regex::read(text, limits)?;
                (regex.into(), Kind::Regex, notes)
            }
            Format::Grammar => {
                let (grammar, notes) = Grammar::read(text, &self.text, limits)?;
                (grammar.into(), Kind::Grammar, notes)
            }
        };
        let is_typed = matches!(format, Format::Automaton | Format::Grammar);
        Ok(Document { language, kind, notes, text: String::new(), is_typed })
    }

    /// Applies the options that JSON and JFLAP share.
    fn finish(
        &self,
        contents: Contents,
        mut source: Source<'_>,
        limits: &Limits,
    ) -> Result<(Language, Kind, Vec<Note>), ParseError> {
        let (language, kind) = match contents {
            Contents::Grammar(grammar, note) => match self.text.get_start() {
                Some(start) => (grammar.with_start_named(start)?.into(), Kind::Grammar),
                None => {
                    note.into_iter().for_each(|note| source.add_note(note));
                    (grammar.into(), Kind::Grammar)
                }
            },
            Contents::Pda(pda, stated) => {
                let (pda, note) = match stated {
                    Some(stated) => pda.keep_acceptance(stated, self.accept),
                    None => pda.settle_acceptance(self.accept, limits),
                };
                note.into_iter().for_each(|note| source.add_note(note));
                (pda.into(), Kind::Pda)
            }
            Contents::FiniteAutomaton(pda) => (pda.into(), Kind::FiniteAutomaton),
            Contents::Regex(grammar) => (grammar.into(), Kind::Regex),
        };
        Ok((language, kind, source.into_notes()))
    }
}

/// What a JSON or JFLAP file holds, before the reader's options apply.
pub(crate) enum Contents {
    /// With a note on its start variable, for a user who names none.
    Grammar(Grammar, Option<Note>),
    /// With the acceptance that the file states.
    Pda(Pda, Option<Acceptance>),
    FiniteAutomaton(Pda),
    Regex(Grammar),
}
