//! A made-up class, with the marks that its files are meant to get.

use crate::Rng;

/// Exercise `exN` is worth N points.
pub const SHEET: &str = r#"title = "Generated assignment"
exercise = [
    { name = "ex1", points = 1, language = "{ a^n b^m : n <= m <= 2n }", require = ["grammar", "unambiguous"] },
    { name = "ex2", points = 2, language = "S -> aSb | ab", require = ["cnf"] },
    { name = "ex3", points = 3, language = "S -> SS | aSb | ab", require = ["gnf"] },
    { name = "ex4", points = 4, language = "{ a^n b^n : n >= 1 }", require = ["pda", "deterministic"] },
    { name = "ex5", points = 5, language = "S -> aSa | bSb | c", require = ["turns=1"] },
    { name = "ex6", points = 6, language = "(a|b)*ab", require = ["regex"] },
    { name = "ex7", points = 7, language = "(a|b)*ab", require = ["fa", "deterministic"] },
    { name = "ex8", points = 8, language = "a*bb*", require = ["linear", "right-linear"] },
]
"#;

const ANBN: &str = "final: f; p, a, Z -> p, A Z; p, a, A -> p, A A; p, b, A -> q, ε; q, b, A -> q, ε; q, ε, Z -> f, Z";
const MIRROR: &str = "final: f; p, a, ε -> p, A; p, b, ε -> p, B; p, c, ε -> q, ε; q, a, A -> q, ε; q, b, B -> q, ε; q, ε, Z -> f, Z";
const DFA: &str = "final: f; p, a -> q; p, b -> p; q, a -> q; q, b -> f; f, a -> q; f, b -> p";

/// For each exercise, its right answers, and those with the right language in a wrong form. A `;` ends a
/// line, and a `+` at the start of the rest adds it to the first right answer.
const ANSWERS: [[&[&str]; 2]; 8] = [
    [
        &["S -> a S b | A; A -> a A b b | ε", "S -> a S b b | A; A -> a A b | ε"],
        &["S -> a S b | a S b b | ε"],
    ],
    [
        &["S -> A C | A B; C -> S B; A -> a; B -> b", "S -> C B | A B; C -> A S; A -> a; B -> b"],
        &["S -> a S b | a b"],
    ],
    [
        &["S -> a B | a B S | a S B | a S B S; B -> b", "S -> a A | a A S; A -> b | a A A"],
        &["S -> S S | a S b | a b"],
    ],
    [&[ANBN], &["+; p, ε, A -> q, A", "S -> a S b | a b"]],
    [&[MIRROR], &["+; q, ε, ε -> r, C; r, ε, C -> q, ε"]],
    [
        &[
            "(a+b)*ab",
            "(b*a)*b*ab",
            "<structure><type>re</type><expression>(a*b*)*a(b+!b)</expression></structure>",
        ],
        &[DFA],
    ],
    [&[DFA], &["final: f; p, a -> p; p, b -> p; p, a -> q; q, b -> f"]],
    [&["S -> a S | b A; A -> b A | ε", "S -> a S | A; A -> b A | b"], &["S -> a S | S b | b"]],
];

/// One student.
#[derive(Clone, Debug)]
pub struct Student {
    /// As the gradebook should have it.
    pub name: String,
    /// Paths with their contents.
    pub files: Vec<(String, String)>,
    /// For each exercise: `correct`, `wrong`, `unreadable` or `missing`.
    pub verdicts: [&'static str; 8],
    /// The points of the correct ones.
    pub score: u8,
}

/// The student with this number. Their files are named as by Moodle, by Canvas or by themselves.
pub fn student(number: u64) -> Student {
    let rng = &mut Rng::with_seed(number);
    let (name, front) = match rng.u8(..4) {
        0 => (
            format!("Student {number:05}"),
            format!("Student {number:05}_{}_assignsubmission_file_/", 7 + number),
        ),
        1 => (
            format!("student{number:05}"),
            format!("student{number:05}_{}_{}_", 7 + number, 9000 + number),
        ),
        2 => (
            format!("student{number:05}"),
            format!("student{number:05}_LATE_{}_{}_", 7 + number, 9000 + number),
        ),
        _ => (format!("s-{number:05}"), format!("s-{number:05}/homework/")),
    };
    let mut student = Student { name, files: Vec::new(), verdicts: ["missing"; 8], score: 0 };
    for (exercise, points) in (0..8).zip(1_u8..) {
        let [right, misshapen] = ANSWERS[exercise];
        let (verdict, text) = match rng.u8(..20) {
            0 if exercise > 0 => continue,
            1 => ("unreadable", "I did not get to this one, sorry.".to_owned()),
            2..=4 => ("wrong", misshapen[rng.usize(..misshapen.len())].replacen('+', right[0], 1)),
            5..=7 => ("wrong", with_a_stray_word(right[0], rng.usize(1..40))),
            _ => ("correct", right[rng.usize(..right.len())].to_owned()),
        };
        let names = [
            "ex#.txt",
            "Ex #.jff",
            "EX_0#.cfg.txt",
            "ex#-1.jff",
            "ex# (2).txt",
            "my ex-# final.txt",
            "HomeworkEx#",
        ];
        let file = names[rng.usize(..names.len())].replace('#', &points.to_string());
        student.files.push((format!("{front}{file}"), disguised(&text, rng)));
        student.verdicts[exercise] = verdict;
        student.score += if verdict == "correct" { points } else { 0 };
    }
    student
        .files
        .extend(front.ends_with('/').then(|| (format!("{front}Thumbs.db"), "\0".to_owned())));
    student
}

/// With the word b aⁿ, which none of the languages has.
fn with_a_stray_word(text: &str, n: usize) -> String {
    let word = format!("b{}", " a".repeat(n));
    match text {
        _ if text.contains('(') => format!("{text}+{word}"),
        _ if text.contains(", Z") => format!("{text}; p, {word}, Z -> f, Z"),
        _ if text.starts_with("final") => format!("{text}; p, {word} -> f"),
        _ => format!("{text}; S -> {word}"),
    }
}

/// With another name for `A`, and its later lines in another order.
fn disguised(text: &str, rng: &mut Rng) -> String {
    let text = text.replace('A', ["A", "X", "T", "M"][rng.usize(..4)]);
    let mut lines: Vec<&str> = text.split("; ").collect();
    let kept = if text.starts_with("final") { 2 } else { 1 };
    rng.shuffle(&mut lines[kept..]);
    lines.join(["\n", "\r\n"][rng.usize(..2)])
}
