//! Seeded families of small bounded questions on which exact methods tend to blow up.

use std::fmt::Write;

use grammar::Grammar;
use oracle::Rng;

/// # Panics
/// If a generator of this module has written something that is no grammar.
fn parsed(text: &str) -> Grammar {
    text.parse().unwrap_or_else(|error| panic!("{error} in\n{text}"))
}

/// `word`, whose letters are single characters, so many times and with spaces between the letters.
fn power(word: &str, times: usize) -> String {
    word.repeat(times).chars().flat_map(|letter| [letter, ' ']).collect()
}

/// `S → A S B | ε`, where `A` and `B` have two to five run lengths of up to 20 each, beside the
/// same language with the pump unrolled two to four times.
pub fn pump(seed: u64) -> [Grammar; 2] {
    let mut rng = Rng::with_seed(seed);
    let mut runs = |letter| {
        let runs: Vec<String> =
            (0..rng.usize(2..=5)).map(|_| power(letter, rng.usize(1..=20))).collect();
        runs.join("| ")
    };
    let runs = format!("A -> {}\nB -> {}\n", runs("a"), runs("b"));
    let times = rng.usize(2..=4);
    let shorter: String =
        (1..times).map(|k| format!("{}{}| ", power("A", k), power("B", k))).collect();
    let unrolled = format!("{}S {}| {shorter}", power("A", times), power("B", times));
    ["A S B | ", &unrolled].map(|pump| parsed(&format!("S -> {pump}ε\n{runs}")))
}

/// So many blocks `aⁱbʲ` with `i ≠ j` side by side, each with its own two letters, written in two
/// ways: with the surplus inside the pairs, and with it outside.
pub fn blocks(count: usize) -> [Grammar; 2] {
    let inside = "X# -> a# X# b# | A# | B#\n";
    let outside = "X# -> A# E# | E# B#\nE# -> a# E# b# | ε\n";
    [inside, outside].map(|block| {
        let block = format!("{block}A# -> a# A# | a#\nB# -> b# B# | b#\n");
        let numbered = |text: &str| -> String {
            (0..count).map(|k| text.replace('#', &k.to_string())).collect()
        };
        parsed(&format!("S -> {}\n{}", numbered("X# "), numbered(&block)))
    })
}

/// `X → aᵖX | Xbᑫ | aXb | ε`, which is regular though it does not look it, so many times in a row.
pub fn moduli(p: usize, q: usize, in_a_row: usize) -> Grammar {
    let (row, many_a, many_b) = (power("X", in_a_row), power("a", p), power("b", q));
    parsed(&format!("S -> {row}\nX -> {many_a}X | X {many_b}| a X b | ε"))
}

/// The shape of a random grammar.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// The words that bound it.
    pub words: &'static [&'static str],
    /// Its variables, which are all useful.
    pub variables: usize,
    /// The most copies of a word in a row.
    pub most: usize,
}

/// Twelve letters and 100 variables.
pub const WIDE: Shape = Shape {
    words: &["a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "k", "l"],
    variables: 100,
    most: 3,
};

/// Six words that overlap, and 30 variables.
pub const OVERLAPPING: Shape =
    Shape { words: &["ab", "a", "ba", "b", "aab", "ab"], variables: 30, most: 3 };

/// A random grammar of this shape, beside an unrolled copy with the same language.
pub fn unrolled(shape: Shape, seed: u64) -> [Grammar; 2] {
    let mut rng = Rng::with_seed(seed);
    let grammar = random(shape, &mut rng);
    let copy = oracle::unrolled(&mut rng, &grammar);
    [grammar, copy]
}

/// A grammar of up to six variables within two to four words, with constants of up to 100.
pub fn small(seed: u64) -> Grammar {
    const LISTS: [&[&str]; 6] = [
        &["a", "b"],
        &["a", "b", "c"],
        &["a", "b", "c", "d"],
        &["a", "b", "a"],
        &["bb", "aab"],
        &["ab", "a", "ba"],
    ];
    let mut rng = Rng::with_seed(seed);
    let words = LISTS[rng.usize(..LISTS.len())];
    let shape =
        Shape { words, variables: rng.usize(1..=6), most: [3, 10, 30, 100][rng.usize(..4)] };
    random(shape, &mut rng)
}

/// Lists of two to four words, and of five or six, for [`nested`].
pub const SHORT_LISTS: &[&[&str]] = &[
    &["a", "b"],
    &["a", "b", "c"],
    &["a", "b", "c", "d"],
    &["a", "b", "a", "b"],
    &["ab", "a", "ba"],
    &["ab", "ba", "c", "ab"],
];
/// See [`SHORT_LISTS`].
pub const LONG_LISTS: &[&[&str]] =
    &[&["a", "b", "c", "d", "e"], &["a", "b", "c", "d", "e", "f"], &["a", "ab", "b", "aab", "ab"]];

/// A grammar with nested and side-by-side pumps, within one of the `lists` of words.
pub fn nested(lists: &[&[&str]], seed: u64) -> Grammar {
    let mut rng = Rng::with_seed(seed);
    let words = lists[rng.usize(..lists.len())];
    oracle::bounded_grammar(&mut rng, words)
}

/// Each variable keeps to a span of the words. It gets one or two pumps, which may pass through
/// another variable of the same span, and a short word. Each but the first is called by an earlier
/// one, alone or beside another.
fn random(Shape { words, variables, most }: Shape, rng: &mut Rng) -> Grammar {
    let mut spans = vec![(0, words.len() - 1)];
    let mut text = String::new();
    while spans.len() < variables {
        let caller = rng.usize(..spans.len());
        let (low, high) = spans[caller];
        let middle = rng.usize(low..=high);
        let _ = write!(text, "V{caller} ->");
        for span in [(low, middle), (middle, high)] {
            let fits = |&old: &usize| span.0 <= spans[old].0 && spans[old].1 <= span.1;
            let old: Vec<usize> = (caller + 1..spans.len()).filter(fits).collect();
            if spans.len() < variables && (old.is_empty() || rng.u8(..4) > 0) {
                spans.push(span);
                let _ = write!(text, " V{}", spans.len() - 1);
            } else if let Some(old) = rng.choice(old) {
                let _ = write!(text, " V{old}");
            }
        }
        text.push('\n');
    }
    let mut rules = String::new();
    for (variable, &(low, high)) in spans.iter().enumerate() {
        for _ in 0..rng.usize(1..=2) {
            let alike: Vec<usize> =
                (0..variables).filter(|&other| spans[other] == (low, high)).collect();
            // A cycle through a production with two variables would leave the bounds.
            let inner =
                if rng.bool() { variable } else { alike[rng.usize(..alike.len())].max(variable) };
            let (left, right) =
                (power(words[low], rng.usize(..=most)), power(words[high], rng.usize(..=most)));
            let _ = writeln!(rules, "V{variable} -> {left}V{inner} {right}");
        }
        let word = power(words[rng.usize(low..=high)], rng.usize(..=most));
        let _ = writeln!(rules, "V{variable} -> {}", if word.is_empty() { "ε" } else { &word });
    }
    parsed(&(rules + &text))
}
