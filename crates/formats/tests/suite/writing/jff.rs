//! JFLAP files have the same language, to this project's reader and by JFLAP 7's own rules.

use std::collections::{BTreeSet, HashSet};

use formats::{Format, WriteError, Written};
use grammar::{Alphabet, Grammar, GrammarBuilder, Limits};
use oracle::{Words, any_grammar, any_pda, for_seeds, grammar_words, pda_words, turns_by_word};
use pda::{Acceptance, Language, PdaBuilder};
use roxmltree::Document;

use super::{awkward_grammar, awkward_pda, pda_of, read_back, tagged, text_in, written};

const LONGEST: usize = 4;
const HIGHEST: usize = 6;

/// The words that JFLAP accepts by final state with at most `HIGHEST` symbols on its stack, each
/// with the turns of its runs up to 3.
fn jflap_runs(xml: &str) -> BTreeSet<(String, u64)> {
    let document = Document::parse(xml).unwrap();
    let states_with = |tag| -> Vec<&str> {
        let marks = tagged(document.root(), tag).into_iter();
        marks.map(|mark| mark.parent().unwrap().attribute("id").unwrap()).collect()
    };
    let fields =
        |node| ["from", "read", "pop", "push", "to"].map(|tag| text_in(tagged(node, tag)[0]));
    let moves: Vec<_> = tagged(document.root(), "transition").into_iter().map(fields).collect();
    let finals = states_with("final");
    let mut pending = vec![(states_with("initial")[0], String::new(), "Z".to_owned(), false, 0)];
    let (mut seen, mut accepted) = (HashSet::new(), BTreeSet::new());
    while let Some(now) = pending.pop() {
        let (state, word, stack, rising, turns) = now.clone();
        let height = stack.encode_utf16().count();
        if word.encode_utf16().count() > LONGEST
            || height > HIGHEST
            || turns > 3
            || !seen.insert(now)
        {
            continue;
        }
        for [_, read, pop, push, to] in moves.iter().filter(|fields| fields[0] == state) {
            let Some(kept) = stack.strip_prefix(pop) else { continue };
            let change = push.encode_utf16().count().cmp(&pop.encode_utf16().count());
            let turns = turns + u64::from(rising && change.is_lt());
            let rising = change.is_gt() || (rising && change.is_eq());
            pending.push((to, word.clone() + read, push.clone() + kept, rising, turns));
        }
        accepted.extend(finals.contains(&state).then_some((word, turns)));
    }
    accepted
}

/// Spells a word over `a` and `b` as the file does, whose letters were named `names`.
fn respelled(word: &str, names: &Alphabet, file: &Written) -> String {
    let is_about_letters =
        |note: &&String| note.starts_with("input") || note.starts_with("terminals");
    let note = file.notes().iter().find(is_about_letters).map_or("", String::as_str);
    let letter = |c: char| {
        let name = names.iter().nth(usize::from(c == 'b')).unwrap();
        let renamed =
            note.split_once(&format!(" {name:?} as ")).and_then(|(_, rest)| rest.chars().next());
        renamed.unwrap_or_else(|| name.parse().unwrap())
    };
    word.chars().map(letter).collect()
}

fn words_in(file: &Written) -> Words {
    match read_back(file) {
        Language::Grammar(grammar) => grammar_words(&grammar, LONGEST),
        other => pda_words(&other.to_pda(), LONGEST),
    }
}

#[test]
fn pdas_keep_their_words_and_the_turns_of_each_run() {
    for_seeds(400, |rng| {
        let pda = any_pda(rng, "ab");
        let awkward = awkward_pda(rng, &pda);
        let file = written(awkward.clone(), Format::Jff);
        let spell = |word: &String| respelled(word, awkward.terminals(), &file);
        let runs = turns_by_word(&pda, LONGEST, HIGHEST, 3);
        let runs = runs.iter().flat_map(|(word, turns)| turns.iter().map(|&t| (spell(word), t)));
        assert_eq!(jflap_runs(file.text()), runs.collect(), "{}", file.text());
        assert_eq!(words_in(&file), pda_words(&pda, LONGEST).iter().map(spell).collect());
    });
}

#[test]
fn grammars_keep_their_words() {
    for_seeds(300, |rng| {
        let grammar = any_grammar(rng, "ab");
        let grammar = grammar.with_start(rng.choice(grammar.variables().ids()).unwrap());
        let awkward = awkward_grammar(rng, &grammar);
        let file = written(awkward.clone(), Format::Jff);
        let spell = |word: &String| respelled(word, awkward.terminals(), &file);
        assert_eq!(words_in(&file), grammar_words(&grammar, LONGEST).iter().map(spell).collect());
    });
}

#[test]
fn a_textbook_pda_is_written_as_it_is() {
    let moves = "p a Z AZ p; p a A AA p; p b A - q; q b A - q; q - Z Z r";
    let pda = pda_of(moves, "r", Acceptance::Final);
    let file = written(pda.clone(), Format::Jff);
    assert!(file.notes().is_empty());
    assert_eq!(read_back(&file), pda.into());
}

#[test]
fn the_test_of_the_bottom_costs_one_state_and_one_move() {
    let pda = super::two_turns();
    let read = read_back(&written(pda.clone(), Format::Jff)).to_pda().into_owned();
    assert_eq!(read.states().len(), pda.states().len() + 1);
    assert_eq!(read.transitions().len(), pda.transitions().len() + 1);
}

#[test]
fn a_pda_without_a_final_state_is_not_read_as_accepting_by_empty_stack() {
    let pda = pda_of("p a Z - p", "p", Acceptance::Final);
    let mut builder = PdaBuilder::over(pda.terminals());
    let (initial, bottom) = (builder.state("p"), builder.stack_symbol("Z"));
    builder.add(pda.transitions()[0].clone());
    let file = written(builder.build(initial, bottom, Acceptance::Final), Format::Jff);
    assert!(words_in(&file).is_empty());
}

#[test]
fn a_start_without_rules_stays_the_start() {
    let mut builder = GrammarBuilder::default();
    let (start, other, a) = (builder.variable("S"), builder.variable("A"), builder.terminal("a"));
    builder.add(other, [a.into()]);
    assert!(words_in(&written(builder.build(start), Format::Jff)).is_empty());
}

#[test]
fn many_variables_get_accented_capitals_and_too_many_become_a_pda() {
    for (count, kind) in [(200, "grammar"), (900, "pda")] {
        let rules: String = (0..count).map(|i| format!("V{i} -> V{}\n", i + 1)).collect();
        let grammar: Grammar = format!("{rules}V{count} -> a b").parse().unwrap();
        let file = written(grammar, Format::Jff);
        assert!(file.text().contains(&format!("<type>{kind}</type>")));
        assert_eq!(words_in(&file), ["ab".to_owned()].into());
    }
}

#[test]
fn more_symbols_than_characters_are_refused() {
    let mut builder = PdaBuilder::over(&(0..70_000).map(|i| format!("t{i}")).collect());
    let (initial, bottom) = (builder.state("p"), builder.stack_symbol("Z"));
    let pda = builder.build(initial, bottom, Acceptance::Final);
    let result = formats::write(&pda.into(), Format::Jff, &Limits::default());
    assert_eq!(result, Err(WriteError::TooManySymbols));
}

#[test]
fn states_stand_apart() {
    for count in [1, 12, 2000] {
        let moves: Vec<String> =
            (0..count).map(|i| format!("q{i} a - - q{}", (i + 1) % count)).collect();
        let file = written(pda_of(&moves.join(";"), "q0", Acceptance::Final), Format::Jff);
        let document = Document::parse(file.text()).unwrap();
        let place =
            |state| ["x", "y"].map(|axis| text_in(tagged(state, axis)[0]).parse::<f64>().unwrap());
        let places: Vec<_> = tagged(document.root(), "state").into_iter().map(place).collect();
        assert_eq!(places.len(), count);
        for (index, a) in places.iter().enumerate() {
            assert!(places[..index].iter().all(|b| (a[0] - b[0]).hypot(a[1] - b[1]) >= 100.0));
        }
    }
}
