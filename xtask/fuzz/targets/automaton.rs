//! PDAs as text.

#![no_main]

use finturn_fuzz::{check, limits, options};
use pda::Pda;

libfuzzer_sys::fuzz_target!(|text: &str| {
    check(text, Pda::read(text, &options(text), None, &limits()));
});
