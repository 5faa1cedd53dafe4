//! Whole classes, and their gradebooks.

use std::ops::ControlFlow;

use grammar::{Grammar, Limits};
use marking::{Exercise, Form, Marker, Verdict};
use oracle::{any_grammar, class, for_seeds, grammar_words, mutated, unrolled};

use crate::archives::zipped;
use crate::{in_memory, marked, sheet};

#[test]
fn a_class_of_200_gets_the_scores_that_it_was_made_for() {
    let (sheet, students) = (sheet(class::SHEET), Vec::from_iter((0..200).map(class::student)));
    let files = in_memory([(
        "class.zip",
        zipped(students.iter().flat_map(|student| student.files.clone())),
    )]);
    let book = marked(&Marker::default(), &sheet, &files);
    assert_eq!((book.students().len(), book.strays()), (200, &[][..]));
    for intended in &students {
        let found = book.students().iter().find(|found| found.name == intended.name).unwrap();
        for (mark, verdict) in found.marks.iter().zip(intended.verdicts) {
            assert_eq!(mark.verdict.to_string(), verdict, "{}: {}", mark.file, mark.feedback);
        }
        assert_eq!(found.score, f64::from(intended.score));
    }
    let fresh = crate::sheet(class::SHEET);
    assert_eq!(marked(&Marker::default().jobs(1), &fresh, &files).to_json(), book.to_json());

    let first = Marker::default().gradebook(&sheet, &files, |_| ControlFlow::Break(()));
    assert_eq!(first.students().len(), 1);
}

#[test]
fn attempts_that_share_a_comparison_still_get_their_own_verdicts() {
    let limits = Limits::default().max_total_steps(3_000_000);
    let marker = Marker::default().limits(&limits);
    for_seeds(60, |rng| {
        let reference = any_grammar(rng, "ab");
        let exercise = Exercise::new("ex", reference.clone().into(), &limits).unwrap();
        for _ in 0..6 {
            let attempt =
                if rng.bool() { mutated(rng, &reference) } else { unrolled(rng, &reference) };
            let mark = marker.mark(&exercise, formats::to_json(&attempt.clone().into()).as_bytes());
            let words = [&reference, &attempt].map(|grammar| grammar_words(grammar, 6));
            assert!(mark.verdict != Verdict::Correct || words[0] == words[1], "{attempt}");
            let comparison = mark.comparison().filter(|_| mark.verdict == Verdict::Wrong);
            for (of, word) in comparison
                .iter()
                .flat_map(|own| [own.only_in_first(), own.only_in_second()])
                .enumerate()
            {
                let word = word
                    .filter(|word| word.length() <= 6_u8.into())
                    .map(|word| word.to_letters(reference.terminals(), &limits));
                let word = word.map(|word| {
                    word.unwrap()
                        .unwrap()
                        .iter()
                        .map(|&letter| reference.name(letter))
                        .collect::<String>()
                });
                assert!(
                    word.is_none_or(
                        |word| words[of].contains(&word) && !words[1 - of].contains(&word)
                    ),
                    "{attempt}"
                );
            }
        }
    });
}

#[test]
fn a_slip_of_notation_never_scores_0() {
    let verdict = |reference: &str, attempt: &str| {
        let (limits, reader) = (Limits::default(), formats::Reader::default());
        let reference =
            report::Input::read(reference.as_bytes(), &reader, &limits).unwrap().into_given();
        Marker::default()
            .mark(&Exercise::new("ex", reference, &limits).unwrap(), attempt.as_bytes())
            .verdict
    };
    assert_eq!(verdict("S -> aSb | ab", "A -> a\nB -> b\nS -> AB | AC\nC -> SB"), Verdict::Correct);
    assert_eq!(verdict("S -> aSb | ab", "T -> S | b\nS -> aSb | ab"), Verdict::Wrong);
    assert_eq!(verdict("(b|ab*a)*", "(b U ab*a)*"), Verdict::Correct);
    let jflap = "<structure><type>pda</type><automaton><state id='0' name='p'><initial/></state>\
        <state id='1' name='f'><final/></state><transition><from>0</from><to>1</to><read>a</read>\
        <pop>z</pop><push>z</push></transition></automaton></structure>";
    assert_eq!(verdict("S -> a", jflap), Verdict::Unreadable);

    let sheet = crate::plain_sheet(&["ex1", "ex2"]);
    let book = marked(
        &Marker::default(),
        &sheet,
        &in_memory([("one/ex1", "S -> a"), ("one/scan.pdf", ""), ("two/ex1", "S -> a")]),
    );
    assert_eq!(
        Vec::from_iter(book.students().iter().map(|own| (own.score, own.open))),
        [(1.0, 1.0), (1.0, 0.0)]
    );
}

#[test]
fn an_unknown_form_is_left_for_the_teacher() {
    // It is unambiguous, but no route proves that.
    let text = "S -> P c | Q c\nP -> a P a | b P b | a a | b b\nQ -> a Q a | b Q b | a | b";
    let limits = Limits::default().max_total_steps(20_000_000);
    let exercise = Exercise::new("ex", text.parse::<Grammar>().unwrap().into(), &limits)
        .unwrap()
        .require([Form::Unambiguous]);
    let mark = Marker::default().limits(&limits).mark(&exercise, text.as_bytes());
    assert_eq!(
        (mark.verdict, exercise.score(&mark)),
        (Verdict::Undecided, None),
        "{}",
        mark.feedback
    );
}

#[test]
fn the_report_groups_mistakes_and_keeps_what_students_wrote_as_text() {
    let sheet = sheet("title = '<i>'\n[[exercise]]\nname = 'ex1'\nlanguage = 'S -> SS | aSb | ε'");
    let files = in_memory([
        ("=cmd()/ex1", "S -> a S b | ε"),
        ("<script>/ex1", "T -> a a T b b | a b | ε"),
        ("\"><img src=x>/ex1", "final: \"<b>\"\np, \"<u>\", Z -> \"<b>\", \"&\" Z"),
        ("other/ex1", "S -> a S b | a b"),
        ("other/<iframe>", ""),
    ]);
    let book = marked(&Marker::default().pictures(true), &sheet, &files);
    let html = book.to_html();
    let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
    let page = roxmltree::Document::parse_with_options(&html, options).unwrap();
    let count = |tag: &str| page.descendants().filter(|node| node.tag_name().name() == tag).count();
    assert_eq!(
        ["script", "img", "iframe", "i", "u", "link", "svg", "details"].map(count),
        [0, 0, 0, 0, 0, 0, 1, 3]
    );
    assert!(
        page.descendants()
            .filter_map(|node| node.attribute("href"))
            .all(|link| link.starts_with('#'))
    );
    assert!(
        html.contains("<b>2 students</b>")
            && page.descendants().any(|node| node.text() == Some("<script>"))
    );
    assert!(book.to_csv().contains("\n'=cmd(),0,0,0,"));
}
