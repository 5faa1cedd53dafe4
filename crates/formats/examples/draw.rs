//! Draws a grammar or automaton, and shows its run on a word.
//!
//! `cargo run -p formats --example draw -- FILE OUT.svg [LETTER…]`

use std::error::Error;
use std::io::Write;
use std::path::Path;

use formats::{Format, Trace};
use grammar::Limits;
use pda::{Language, Simulator};

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [input, output, letters @ ..] = &arguments[..] else {
        return Err("usage: draw FILE OUT.svg|OUT.tex|OUT.dot [LETTER…]".into());
    };
    let extension = Path::new(output).extension().and_then(|extension| extension.to_str());
    let format = extension.and_then(Format::from_extension).ok_or("unknown extension")?;

    let limits = Limits::default();
    let pda = match formats::read(&std::fs::read(input)?, &limits)?.into_language() {
        Language::Pda(pda) => pda,
        grammar => grammar.to_normal_pda(&limits)?.shrunk(&limits).to_pda(),
    };
    let picture = formats::write(&pda.clone().into(), format, &limits)?;
    std::fs::write(output, picture.text())?;
    for note in picture.notes() {
        writeln!(std::io::stderr(), "note: {note}")?;
    }

    if !letters.is_empty() {
        let word = pda.terminals().encode(letters.iter().map(String::as_str));
        let word = word.ok_or("the word has a foreign letter")?;
        let run = Simulator::new(&pda, &limits)?.run(&word, &limits)?.ok_or("rejected")?;
        let trace = Trace::new(&pda, &run, &limits)?;
        write!(std::io::stdout(), "{}\n{}", trace.table(), trace.chart())?;
    }
    Ok(())
}
