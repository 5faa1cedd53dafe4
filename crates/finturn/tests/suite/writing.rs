//! What other programs need of the output, and what they give as input.

use std::io::Write;

use crate::{command, finturn};

#[test]
fn jflap_gets_no_loop_that_reads_nothing_or_is_told_of_it() {
    let grammar = "S -> S c | a S c | b";
    let converted = finturn(&["convert", "-", "--format", "jff", "--check"], grammar);
    assert!(converted.stderr.contains("turns  1") && !converted.stderr.contains("for ever"));
    let export = |text| finturn(&["export", "-", "--as", "pda", "--format", "jff"], text).stderr;
    assert!(
        export(grammar).contains("for ever")
            && export("S -> A S b | b\nA -> a | ε").contains("for ever")
    );
    assert!(!export("S -> a S c | A b\nA -> a | ε").contains("for ever"));
}

#[test]
fn the_start_variable_is_first_and_is_called_s() {
    let file = finturn(&["export", "-", "--format", "jff"], "T -> x T | S\nS -> y").expect(0);
    let text = finturn(&["export", "-"], &file).expect(0);
    assert_eq!(text, "S -> x S | A\nA -> y\n");
}

#[test]
fn a_finite_automaton_stays_one_for_jflap() {
    let file = "<structure><type>fa</type><state id='0'><initial/></state><state id='1'><final/></state>\
        <transition><from>0</from><to>1</to><read>xy</read></transition></structure>";
    let written = finturn(&["export", "-", "--format", "jff"], file).expect(0);
    let info = finturn(&["info", "-", "--json"], &written).json(0);
    assert_eq!((&info["kind"], &info["language"]), (&"fa".into(), &"{ xy }".into()));
}

#[test]
fn long_names_of_states_become_labels() {
    let file = finturn(&["export", "-", "--format", "jff"], "final: q\nall_counted, a, ε -> q, ε")
        .expect(0);
    assert!(file.contains(r#"name="q0""#) && file.contains("<label>all_counted</label>"), "{file}");
}

#[test]
fn pictures_keep_to_what_beamer_and_bidirectional_text_need() {
    let pda = "final: q\np, \"ש\", \"ל\" -> q, \"ם\"";
    let tikz = finturn(&["export", "-", "--format", "tikz"], pda).expect(0);
    assert!(tikz.contains(r"\codepoint{05E9}") && !tikz.contains('#'));
    for format in ["svg", "dot"] {
        let picture = finturn(&["export", "-", "--format", format], pda).expect(0);
        assert!(picture.contains("\u{2068}ש\u{2069}, \u{2068}ל\u{2069} → \u{2068}ם\u{2069}"));
    }
}

#[test]
fn info_lists_a_word_once_and_leaves_a_long_set_to_json() {
    let set = finturn(&["info", "-", "--json"], "S -> A A\nA -> x y z | w x y z").json(0);
    assert_eq!(set["language"].as_str().unwrap().split(", ").count(), 4, "{set}");
    let pumps: String = (2..40)
        .map(|k| format!("S -> X{k}\nX{k} -> {}X{k} {}| ε\n", "a ".repeat(k), "b ".repeat(k + 1)))
        .collect();
    let many = pumps.as_str();
    assert!(finturn(&["info", "-"], many).expect(0).ends_with("--json has it\n"));
    let set = finturn(&["info", "-", "--json"], many).json(0);
    assert!(set["language"].as_str().unwrap().len() > 400);
}

#[test]
fn words_take_the_encodings_and_line_ends_of_files() {
    let wide = |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect();
    for end in ["\n", "\r", "\r\n", "\u{2028}"] {
        let text = ["aabb", "ε", "aab", &"a".repeat(70_000), "ba", "", ""].join(end);
        let marked = format!("\u{feff}{text}");
        let utf32 = marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect();
        let encodings: [Vec<u8>; 6] = [
            wide(&marked, u16::to_le_bytes),
            wide(&marked, u16::to_be_bytes),
            wide(&text, u16::to_le_bytes),
            utf32,
            marked.into_bytes(),
            text.into_bytes(),
        ];
        for (bytes, grammar) in
            encodings.iter().flat_map(|b| [(b, "grammars/anbn.cfg"), (b, "attempts/nested.cfg")])
        {
            let mut child = command(&["accepts", grammar]).spawn().unwrap();
            child.stdin.take().unwrap().write_all(bytes).unwrap();
            let verdicts = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
            assert_eq!(
                verdicts, "accept\naccept\nreject\nreject\nreject\naccept\n",
                "{end:?} {grammar}"
            );
        }
    }
}

#[test]
fn an_exported_automaton_reads_back_as_a_finite_one_for_the_same_language() {
    let source = "grammars/regular-in-disguise.cfg";
    for (kind, states) in [("nfa", 2), ("dfa", 3)] {
        for format in ["text", "json", "jff"] {
            let file = finturn(&["export", source, "--as", kind, "--format", format], "").expect(0);
            let info = finturn(&["info", "-", "--json"], &file).json(0);
            assert_eq!((&info["kind"], &info["states"]), (&"fa".into(), &states.into()));
            finturn(&["compare", "-", source], &file).expect(0);
        }
    }
}

#[test]
fn a_form_that_cannot_exist_exits_1_and_one_that_was_not_found_exits_3() {
    let endless = "S -> a S b S | ε";
    for (kind, grammar, code, reason) in [
        ("nfa", "S -> a S b | ε", 1, "not regular: within a* b*"),
        ("dfa", endless, 1, "not regular: within"),
        ("ultralinear", endless, 3, "is not known"),
        ("dfa", "S -> a S | b S | a X X X X X X X X X X X X\nX -> a | b", 3, "--max-states"),
    ] {
        let limit = if reason == "--max-states" { &[reason, "1000"][..] } else { &[] };
        let ran = finturn(&[&["export", "-", "--as", kind], limit].concat(), grammar);
        assert!(ran.stderr.contains(reason), "{ran:?}");
        assert_eq!(ran.expect(code), "");
    }
}

#[test]
fn the_objects_follow_the_routes_and_change_no_output() {
    let args = ["convert", "grammars/overlapping.cfg", "--json", "--method"];
    for (method, object) in
        [("pumping", "\nĜ ("), ("turn-reduction", "Lemma 8"), ("compact", "that was converted")]
    {
        let plain = finturn(&[&args[..], &[method]].concat(), "");
        let ran =
            finturn(&[&args[..], &[method, "--explain", "--explain-lines", "1"]].concat(), "");
        let place = |text| ran.stderr.find(text).unwrap_or_else(|| panic!("{text} in {ran:?}"));
        assert!(ran.stderr.rfind(": answered") < Some(place(object)));
        assert!(place("cut off after 1 line\n") < place("--explain-lines"));
        assert_eq!((plain.stderr.as_str(), &plain.stdout), ("", &ran.stdout));
    }
}
