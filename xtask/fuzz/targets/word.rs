//! Words. The first line of the input lists the alphabet, and the rest is the word.

#![no_main]

use grammar::{Alphabet, Limits, WordReader};

libfuzzer_sys::fuzz_target!(|input: &str| {
    let Some((symbols, text)) = input.split_once('\n') else { return };
    let alphabet: Alphabet = symbols.split(',').filter(|symbol| !symbol.is_empty()).collect();
    let (reader, limits) = (WordReader::new(&alphabet), Limits::default().max_word_length(1000));
    let Ok(word) = reader.read(text, &limits) else { return };
    let printed = word.display(&alphabet).to_string();
    // Longer symbols may run together, and foreign ones may be taken for marks.
    let is_letter = |symbol: &String| alphabet.find(symbol).is_some();
    if alphabet.iter().all(|symbol| symbol.chars().count() == 1)
        && word.blocks().iter().all(|block| block.symbols().iter().all(is_letter))
    {
        let again = reader.read(&printed, &Limits::default());
        assert_eq!(again.map(|again| again.length()), Ok(word.length()), "in {printed:?}");
    }
});
