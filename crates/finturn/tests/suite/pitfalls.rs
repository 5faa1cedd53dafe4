//! Small inputs on which grammar tools often fail, each sent down every route.

use oracle::all_words;

use crate::finturn;

/// Every way to write a language that the command can read again.
const ROUTES: [&str; 15] = [
    "export",
    "export --format json",
    "export --format jff",
    "export --as grammar",
    "export --as cnf",
    "export --as cnf --format jff",
    "export --as pda",
    "export --as pda --format jff",
    "export --as normal-pda --format json",
    "export --as ultralinear",
    "convert --check",
    "convert --format jff",
    "convert --binary-stack --format json",
    "convert --method pumping",
    "convert --method turn-reduction --input-turns 3",
];

fn accepted(file: &str, flags: &[&str]) -> Vec<String> {
    let words = all_words("xy", 6);
    let args: Vec<&str> = ["accepts", "-"]
        .into_iter()
        .chain(flags.iter().copied())
        .chain(words.iter().map(String::as_str))
        .collect();
    let verdicts = finturn(&args, file).expect(1);
    words
        .iter()
        .zip(verdicts.lines())
        .filter(|(_, verdict)| *verdict == "accept")
        .map(|(word, _)| word.clone())
        .collect()
}

/// `expected` are the words of at most six letters.
fn check(file: &str, flags: &[&str], expected: &[&str]) {
    assert_eq!(accepted(file, flags), expected);
    for route in ROUTES {
        let args: Vec<&str> = route.split(' ').chain(["-"]).chain(flags.iter().copied()).collect();
        assert_eq!(accepted(&finturn(&args, file).expect(0), &[]), expected, "after {route}");
    }
}

#[test]
fn normal_forms_keep_the_empty_word() {
    check("S -> x S y y | ε", &[], &["", "xyy", "xxyyyy"]);
}

#[test]
fn a_nullable_variable_may_repeat() {
    check("S -> P P P y\nP -> x | ε", &[], &["y", "xy", "xxy", "xxxy"]);
}

#[test]
fn a_unit_cycle_hangs_nothing() {
    check("S -> S | T\nT -> S | x T y | x", &[], &["x", "xxy", "xxxyy"]);
}

#[test]
fn printed_output_reads_back_as_the_same_language() {
    check("S -> x S y y | x", &[], &["x", "xxyy"]);
}

#[test]
fn made_up_names_avoid_the_users() {
    let taken = "S -> x S y | T_x D1 S0 q0 return start Z | ε\nT_x -> y\nD1 -> y\nS0 -> ε\nq0 -> ε\nreturn -> ε\nstart -> ε\nZ -> y";
    check(taken, &[], &["", "xy", "yyy", "xxyy", "xyyyy", "xxxyyy"]);
}

#[test]
fn a_spelling_of_the_empty_word_is_no_variable() {
    check("S -> x S y | Epsilon", &[], &["", "xy", "xxyy", "xxxyyy"]);
}

#[test]
fn a_loop_that_pushes_without_reading_freezes_nothing() {
    check("final: f\np,ε,Z → p,KZ\np,ε,K → p,KK\np,x,K → f,ε", &[], &["x"]);
}

#[test]
fn final_state_and_empty_stack_differ() {
    let pda = "final: f\np,x,Z → f,Z\np,y,Z → q,ε";
    check(pda, &["--accept", "final"], &["x"]);
    check(pda, &["--accept", "empty"], &["y"]);
}

#[test]
fn a_move_may_ignore_the_top() {
    check("final: f\np,x,ε → f,K", &[], &["x"]);
}

#[test]
fn a_missing_base_case_is_explained() {
    check("S -> x S y", &[], &[]);
    for command in ["info", "convert"] {
        let ran = finturn(&[command, "-"], "S -> x S y");
        assert!((ran.stdout + &ran.stderr).contains("S never finishes"), "{command}");
    }
}

#[test]
fn a_false_bottom_symbol_names_the_flag_that_mends_it() {
    let pda = "<structure><type>pda</type><state id='0'><initial/></state><state id='1'><final/></state>\
        <transition><from>0</from><to>1</to><read>x</read><pop>z</pop></transition></structure>";
    let literal = finturn(&["export", "-"], pda);
    assert!(literal.stderr.contains("use --bottom z"), "{}", literal.stderr);
    check(pda, &["--bottom", "z"], &["x"]);
}

#[test]
fn a_typed_finite_automaton_stays_one() {
    let table = "   x  y\n→p  q  -\n*q  -  -";
    check(table, &[], &["x"]);
    assert!(finturn(&["info", "-", "--json"], table).stdout.contains(r#""kind":"fa""#));
    assert!(finturn(&["export", "-", "--format", "jff"], table).stdout.contains("<type>fa<"));
}

#[test]
fn a_flag_that_applies_to_no_file_is_noted_once() {
    let (grammar, pda) = ("grammars/anbn.cfg", "automata/anbn.jff");
    let notes = |args: &[&str]| {
        finturn(&[args, &["--bottom", "Z"]].concat(), "")
            .stderr
            .matches("--bottom is ignored")
            .count()
    };
    assert_eq!(notes(&["info", grammar]), 1);
    for command in ["compare", "grade"] {
        assert_eq!(notes(&[command, grammar, grammar]), 1, "{command}");
        assert_eq!(notes(&[command, grammar, pda]), 0, "{command}");
        assert_eq!(notes(&[command, pda, grammar]), 0, "{command}");
    }
}
