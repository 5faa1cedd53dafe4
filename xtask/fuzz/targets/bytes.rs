//! Any bytes: encodings, telling formats apart, and JSON.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| finturn_fuzz::check_file(bytes));
