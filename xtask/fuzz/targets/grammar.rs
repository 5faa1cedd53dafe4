//! Grammars as text.

#![no_main]

use finturn_fuzz::{check, limits, options};
use grammar::Grammar;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes).replace(char::REPLACEMENT_CHARACTER, "");
    check(&text, Grammar::read(&text, &options(&text), &limits()));
});
