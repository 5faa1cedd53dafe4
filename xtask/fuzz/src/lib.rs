//! What the fuzz targets check of every input: that no reader panics, that every position in an
//! error or note lies in the text, and that what was read survives being written and read again.

use std::io::Read;
use std::ops::Range;

use formats::{Decoded, Reader};
use grammar::{Limits, Note, ParseError, TextOptions, Tokens};
use pda::Language;

/// The default limits, but for the size: a short range such as `[ -~]` may stand for many moves.
pub fn limits() -> Limits {
    Limits::default().max_size(20_000)
}

/// Options that vary with the input, so that seeds can stay plain files.
pub fn options(text: &str) -> TextOptions {
    let options = TextOptions::default();
    match text.len() % 8 {
        0 => options.tokens(Tokens::Chars),
        1 => options.tokens(Tokens::Words),
        2 => options.epsilon("e"),
        _ => options,
    }
}

/// Checks what a reader of `text` returned.
pub fn check<L: Into<Language>>(text: &str, result: Result<(L, Vec<Note>), ParseError>) {
    match result {
        Ok((language, notes)) => check_read(text, &language.into(), &notes),
        Err(error) => check_place(text, error.span()),
    }
}

/// Checks the reader of files on `bytes`.
pub fn check_file(bytes: &[u8]) {
    match Reader::default().read(bytes, &limits()) {
        Ok(document) => check_read(document.text(), document.language(), document.notes()),
        Err(error) => check_place(error.text(), error.span()),
    }
}

/// Checks that a stream of words is decoded to its end, and as the same bytes are in a file.
pub fn check_stream(bytes: &[u8]) {
    let mut decoded = Vec::new();
    let mut stream = Decoded::new(bytes, &Default::default());
    stream.read_to_end(&mut decoded).expect("a slice can be read");
    let file = Reader::default().read(bytes, &limits());
    if let (Ok(file), None) = (file, stream.guess()) {
        assert_eq!(String::from_utf8_lossy(&decoded), file.text());
    }
}

/// Checks that `span` lies in `text`.
pub fn check_place(text: &str, span: Option<Range<usize>>) {
    assert!(span.is_none_or(|span| text.get(span).is_some()));
}

fn check_read(text: &str, language: &Language, notes: &[Note]) {
    notes.iter().for_each(|note| check_place(text, note.span()));
    let printed = match language {
        Language::Grammar(grammar) => grammar.to_string(),
        automaton => automaton.to_pda().to_string(),
    };
    for written in [printed, formats::to_json(language)] {
        let again = formats::read(written.as_bytes(), &Limits::default());
        let again = again.unwrap_or_else(|error| panic!("{error} in\n{written}"));
        assert_eq!(again.notes(), [], "in\n{written}");
        assert_eq!(oracle::by_names(again.language()), oracle::by_names(language), "in\n{written}");
    }
}
