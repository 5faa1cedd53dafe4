//! Prints files of any supported format as clean text, with what had to be guessed.
//!
//! `cargo run -p formats --example normalize -- homework.jff grammar.txt`

#![expect(clippy::print_stdout, clippy::print_stderr, reason = "printing is this program's job")]

use std::process::ExitCode;

use grammar::Limits;
use pda::Language;

fn main() -> std::io::Result<ExitCode> {
    let mut code = ExitCode::SUCCESS;
    for path in std::env::args().skip(1) {
        match formats::read(&std::fs::read(&path)?, &Limits::default()) {
            Ok(document) => {
                document.notes().iter().for_each(|note| eprintln!("{path}: note: {note}"));
                match document.language() {
                    Language::Grammar(grammar) => print!("{grammar}"),
                    automaton => print!("{}", automaton.to_pda()),
                }
            }
            Err(error) => {
                eprintln!("{path}: error: {error}");
                error.help().into_iter().for_each(|help| eprintln!("{path}: help: {help}"));
                code = ExitCode::FAILURE;
            }
        }
    }
    Ok(code)
}
