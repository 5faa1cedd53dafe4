//! JFLAP files. The declaration in front sends every input to the XML reader.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    finturn_fuzz::check_file(&[b"<?xml version=\"1.0\"?>", bytes].concat());
});
