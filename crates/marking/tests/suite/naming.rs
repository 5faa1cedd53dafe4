//! How files find their student and exercise, and what a sheet may say.

use grammar::Limits;
use marking::{Files, Marker, Sheet};

use crate::{in_memory, marked, plain_sheet, summary};

/// Each file has the right answer, unless its name says `bad` or `pdf`.
fn sorted(exercises: &[&str], names: &[&str]) -> String {
    let content = |name: &str| {
        if name.contains("bad") {
            "S -> b"
        } else if name.contains("pdf") {
            "%PDF-1.4"
        } else {
            "S -> a"
        }
    };
    summary(&marked(
        &Marker::default(),
        &plain_sheet(exercises),
        &in_memory(names.iter().map(|name| (name, content(name)))),
    ))
}

#[test]
fn each_layout_names_its_students() {
    let layouts: [&[&str]; 11] = [
        &["cs_301_2024_hw/one/ex1.jff", "cs_301_2024_hw/two/ex2.jff"],
        &["ex1/one_1_assignsubmission_file_/a.jff", "ex2/two_2_assignsubmission_file_/a.jff"],
        &["all/one_11_222222_ex1.jff", "other/two_12_222223_ex2.jff"],
        &["one/ex1.jff", "two/ex2.jff"],
        &["all/week/one/work/ex1.jff", "all/week/two/ex2/answer.jff"],
        &["ex1/one.jff", "ex2/two_ex2.jff"],
        &["one-ex1.jff", "Ex2 two.jff.txt"],
        &["one_1_assignsubmission_file_/ex1.jff", "two_2_assignsubmission_file/ex2.jff"],
        &["one_1_assignsubmission_file_ex1.jff", "two_2_assignsubmission_file_ex2.jff"],
        &["one_11_2222_ex1-2.jff", "two_LATE_12_2223_ex2.jff"],
        &["one/ex1_2026_1219_final.jff", "two/my_2026_1219_ex2.jff"],
    ];
    for names in layouts {
        assert_eq!(
            sorted(&["ex1", "ex2"], names),
            "one: correct missing; two: missing correct",
            "{names:?}"
        );
    }
    assert_eq!(
        sorted(&["ex1", "ex2"], &["one/ex1.jff", "one/ex2 final.jff"]),
        "one: correct correct"
    );
    let namesakes = ["A B_1_assignsubmission_file_/ex1", "A B_2_assignsubmission_file_/ex1 bad"];
    assert_eq!(sorted(&["ex1"], &namesakes), "A B (1): correct; A B (2): wrong");
}

#[test]
fn students_are_not_merged_by_further_folders_or_split_by_accents() {
    let sections = ["A/one/ex1", "A/two/ex1 bad", "B/one/ex1", "B/three/ex1"];
    assert_eq!(
        sorted(&["ex1"], &sections),
        "A/one: correct; A/two: wrong; B/one: correct; B/three: correct"
    );
    assert_eq!(
        sorted(&["ex1"], &["hw/marks.csv", "hw/all/one/ex1", "hw/all/two/ex1"]),
        "one: correct; two: correct; ?marks.csv"
    );
    assert_eq!(
        sorted(&["ex1"], &["one/ex1", "one/old/ex1", "one/older/ex1", "two/ex1"]),
        "one: correct; two: correct"
    );
    assert_eq!(sorted(&["ex1", "ex2"], &["\u{e9}-ex1", "e\u{301}-ex2"]), "é: correct correct");
}

#[test]
fn a_number_that_counts_something_else_is_no_exercise() {
    let one = |name: &str| sorted(&["1", "2"], &[&format!("s_7_123456_{name}")]);
    for name in ["2-1.txt", "q2 (1).jff", "hw1 problem 2.jff", "Ex2.jff"] {
        assert_eq!(one(name), "s: missing correct", "{name}");
    }
    for name in ["hw2.txt", "week 2.txt", "grammar (1).txt", "Untitled1.txt", "grammar-1.txt"] {
        assert_eq!(one(name), format!("s: missing missing; ?s_7_123456_{name}"));
    }
}

#[test]
fn a_file_is_never_guessed_to_be_an_exercise() {
    let exercises = ["ex1", "ex1a", "ex11", "even palindromes"];
    let one = |name: &str| sorted(&exercises, &[&format!("s_1_assignsubmission_file_/{name}")]);
    for (name, at) in [
        ("EX 01.jff", 0),
        ("ex1-1.jff", 0),
        ("ex1 try 11.jff", 0),
        ("ex1_a.txt", 1),
        ("ex11", 2),
        ("EvenPalindromes (1).cfg", 3),
    ] {
        let verdicts = (0..4).map(|own| if own == at { " correct" } else { " missing" });
        assert_eq!(one(name), format!("s:{}", verdicts.collect::<String>()), "{name}");
    }
    for name in
        ["ex10.jff", "hex1.jff", "ex1 and ex11.jff", "ex1_and_11.txt", "EX 1, 5 & 11", "answer.jff"]
    {
        assert_eq!(one(name), format!("s: missing missing missing missing; ?{name}"));
    }
    assert_eq!(
        sorted(&["ex1"], &["ex1.jff", "notes.txt", "one/ex1.jff"]),
        "one: correct; ?ex1.jff; ?notes.txt"
    );
}

#[test]
fn of_several_files_none_is_picked() {
    let names = [
        "a/ex1",
        "a/ex1 (2)",
        "b/ex1",
        "b/ex1 bad",
        "c/ex1",
        "c/ex1.pdf",
        "d/ex1 bad",
        "d/ex1.pdf",
    ];
    assert_eq!(sorted(&["ex1"], &names), "a: correct; b: undecided; c: correct; d: undecided");
}

#[test]
fn folders_on_disk_may_each_be_one_student() {
    let (folder, mut files) = (tempfile::tempdir().unwrap(), Files::new(&Limits::default()));
    for name in ["one", "two"].map(|name| folder.path().join(name)) {
        std::fs::create_dir_all(name.join("work")).unwrap();
        ["work/ex1.txt", "work/Thumbs.db", ".DS_Store"]
            .iter()
            .for_each(|file| std::fs::write(name.join(file), "S -> a").unwrap());
        files.add_path(&name).unwrap();
    }
    assert_eq!(
        summary(&marked(&Marker::default(), &plain_sheet(&["ex1"]), &files)),
        "one: correct; two: correct"
    );
}

#[test]
fn a_faulty_sheet_is_refused_at_its_place() {
    let cases = [
        ("name = 'a'", "either", "'a'"),
        ("name = 'a'\nlanguage = '{ a^(n*n) }'", "language of a", "'{ a^(n*n) }'"),
        ("name = 'a'\nreference = 'none.jff'", "no such file", "'none.jff'"),
        ("name = 'a'\nlanguage = 'a*'\nrequire = ['chomsky']", "no form", "'chomsky'"),
        ("name = 'a'\nlanguage = 'a*'\nrequire = ['pda', 'cnf']", "nothing is both", "'cnf'"),
        ("name = 'a'\nlanguage = 'ex1.jff'", "`reference`", "'ex1.jff'"),
        ("name = 'a'\nlanguage = 'a*'\npoints = nan", "points", "nan"),
        ("name = 'a'\nlanguage = 'a*'\nrequires = []", "unknown field", "requires"),
        ("name = 'ex 1'\nlanguage = 'a*'\n[[exercise]]\nname = 'EX01'", "tell this", "'EX01'"),
    ];
    for (text, cause, place) in cases {
        let error = Sheet::read(
            format!("[[exercise]]\n{text}").as_bytes(),
            ".".as_ref(),
            &Marker::default(),
        )
        .unwrap_err();
        let (text, span) = error.place();
        assert!(error.to_string().contains(cause) && &text[span.unwrap()] == place, "{error:?}");
    }
}
