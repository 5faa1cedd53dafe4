//! Words with exponents, read and written.

use std::hash::{BuildHasher, RandomState};

use grammar::{Alphabet, Limits, Word, WordError, WordReader};
use oracle::for_seeds;

fn read(symbols: &[&str], text: &str) -> Result<Word, WordError> {
    WordReader::new(&symbols.iter().collect()).read(text, &Limits::default())
}

fn spelt(symbols: &[&str], text: &str) -> String {
    let word = read(symbols, text).unwrap();
    let blocks = word
        .blocks()
        .iter()
        .map(|b| vec![b.symbols().join(" "); b.times().try_into().unwrap()].join(" "));
    blocks.collect::<Vec<_>>().join(" ")
}

#[test]
fn every_notation_gives_the_same_word() {
    for text in ["aabb", "a a b b", "a^2 b^2", "a^{2}b^2", " a(ab)b ", "(a^2)^1 ε (b)^2 a^0"] {
        assert_eq!(spelt(&["a", "b"], text), "a a b b", "{text}");
    }
    assert_eq!(spelt(&["a", "b"], "((ab)^2 a)^2"), "a b a b a a b a b a");
    assert_eq!(spelt(&["id", "i", "+"], "id+i"), "id + i");
    assert!(["ε", "λ", ""].iter().all(|text| read(&["a"], text).unwrap().is_empty()));
}

#[test]
fn a_power_of_a_power_is_not_written_out() {
    let word = |text| read(&["a", "b"], text).unwrap();
    assert_eq!(word("((ab)^1000000000)^1000000000"), word("(ab)^1000000000000000000"));
    assert_eq!(word("(a^1000000000)^3 (b^7)").length(), 3_000_000_007_u64.into());
}

#[test]
fn equality_ignores_the_cut_into_blocks() {
    let word = |text| read(&["a", "b"], text).unwrap();
    assert_eq!(word("(ab)^1000000000000 a"), word("a (ba)^1000000000000"));
    assert_ne!(word("(ab)^1000000000000 b"), word("a (ba)^1000000000000"));

    let (hasher, mut equal) = (RandomState::new(), 0);
    for_seeds(3000, |rng| {
        let mut random = || {
            let (mut word, mut text) = (Word::default(), String::new());
            while text.len() < 6 {
                let block = ["a", "b", "ab", "ba", "aba", "aab"][rng.usize(..6)];
                let times = rng.usize(1..4);
                word.push(block.chars().map(String::from), times);
                text += &block.repeat(times);
            }
            (word, text)
        };
        let ((first, first_text), (second, second_text)) = (random(), random());
        assert_eq!(first == second, first_text == second_text, "{first:?} {second:?}");
        assert!(first != second || hasher.hash_one(&first) == hasher.hash_one(&second));
        equal += usize::from(first == second && first.blocks() != second.blocks());
    });
    assert!(equal > 0);
}

#[test]
fn terminals_win_over_marks() {
    assert_eq!(spelt(&["a", "^", "2"], "a^2"), "a ^ 2");
    assert_eq!(spelt(&["(", ")"], "(^2 )^2 [()]^2"), "( ( ) ) ( ) ( )");
    assert_eq!(spelt(&["ε"], "ε"), "ε");
    assert_eq!(Word::default().display(&["ε"].into_iter().collect()).to_string(), "λ");
}

#[test]
fn foreign_symbols_are_kept_and_bad_exponents_refused() {
    let alphabet: Alphabet = ["a"].into_iter().collect();
    assert_eq!(read(&["a"], "aéa").unwrap().foreign_symbol(&alphabet), Some("é"));
    assert_eq!(read(&["a"], "(aa").unwrap().foreign_symbol(&alphabet), Some("("));
    assert_eq!(read(&["a"], "a^n"), Err(WordError::MissingExponent));
    assert_eq!(read(&["a"], "^2"), Err(WordError::MissingBase));
    assert!(matches!(read(&["a"], &"(".repeat(100_000)), Err(WordError::Limit(_))));
}

#[test]
fn what_is_written_reads_back() {
    let alphabets: [&[&str]; 11] = [
        &["a", "b", "a b", "(a)"],
        &["a", "b", "a)"],
        &["else", "if", "else if"],
        &["a", "aa", " "],
        &["a", "b"],
        &["0", "1"],
        &["(", ")"],
        &["a", "b", "ab"],
        &["a", " ", "1"],
        &["^", "2"],
        &["ε", "a"],
    ];
    for_seeds(700, |rng| {
        let symbols = alphabets[rng.usize(..alphabets.len())];
        let mut word = Word::default();
        for _ in 0..rng.usize(0..4) {
            let block: Vec<_> =
                (0..rng.usize(1..4)).map(|_| symbols[rng.usize(..symbols.len())]).collect();
            word.push(block, rng.u32(1..12));
        }
        let (alphabet, limits): (Alphabet, _) = (symbols.iter().collect(), Limits::default());
        let text = word.display(&alphabet).to_string();
        let again = read(symbols, &text).unwrap();
        assert_eq!(
            again.to_letters(&alphabet, &limits),
            word.to_letters(&alphabet, &limits),
            "{text}"
        );
    });
}

#[test]
fn the_digits_of_an_exponent_count_as_work() {
    let reader = WordReader::new(&["a"].into_iter().collect());
    let limits = Limits::default().max_steps(10_000);
    let power = |digits| reader.read(&format!("a^{}", "7".repeat(digits)), &limits);
    assert!(power(1000).is_ok());
    assert_eq!(power(50_000).err().and_then(|e| e.exceeded_limit()), Some(grammar::Limit::Steps));
}
