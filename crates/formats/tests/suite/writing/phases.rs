//! The phases in a picture are those of the accepting runs.

use std::collections::{BTreeMap, BTreeSet};

use formats::Format;
use grammar::{Grammar, Limits};
use oracle::{any_pda, for_seeds};
use pda::{Acceptance, Language, Pda, StackId, StateId};
use roxmltree::Document;

use super::{groups, pda_of, tagged, text_in, two_turns, written};

/// The tag below the name of each state, or `-` for a dashed state.
fn tags(language: impl Into<Language>) -> Vec<String> {
    let file = written(language, Format::Svg);
    let image = Document::parse(file.text()).unwrap();
    let tag = |state| match tagged(state, "text").get(1) {
        _ if tagged(state, "rect")[0].has_attribute("stroke-dasharray") => "-".to_owned(),
        tag => tag.copied().map(text_in).unwrap_or_default(),
    };
    groups(&image, "state").into_iter().map(tag).collect()
}

/// An arrow and the number of a turn.
type Phase = (char, u32);

fn parse(tag: &str) -> BTreeSet<Phase> {
    let mut phases = BTreeSet::new();
    for part in tag.split_whitespace() {
        let mut chars = part.chars();
        let arrow = chars.next().unwrap();
        for range in chars.as_str().split(',') {
            let (first, last) = range.split_once('–').unwrap_or((range, range));
            phases
                .extend((first.parse().unwrap()..=last.parse().unwrap()).map(|turn| (arrow, turn)));
        }
    }
    phases
}

/// A state, the stack with its top first, the last phase, and whether the last move had it.
type Place = (StateId, Vec<StackId>, Option<Phase>, bool);

/// The moves of all accepting runs with few turns and no stack above `highest`.
fn accepting_moves(pda: &Pda, highest: usize) -> Vec<(Place, Place)> {
    let mut pending: Vec<Place> = vec![(pda.initial(), vec![pda.bottom()], None, false)];
    let mut sources: BTreeMap<Place, Vec<Place>> = [(pending[0].clone(), Vec::new())].into();
    while let Some(place) = pending.pop() {
        for t in pda.transitions().iter().filter(|t| t.from == place.0) {
            let Some(kept) = place.1.strip_prefix(&t.pop[..]) else { continue };
            let (arrow, turn) = place.2.unwrap_or(('↓', 0));
            let phase = match t.push.len().cmp(&t.pop.len()) {
                std::cmp::Ordering::Greater => Some(('↑', turn + u32::from(arrow == '↓'))),
                std::cmp::Ordering::Less => Some(('↓', turn)),
                std::cmp::Ordering::Equal => None,
            };
            let next = (t.to, [&t.push[..], kept].concat(), phase.or(place.2), phase.is_some());
            if next.1.len() <= highest && turn <= 5 {
                pending.extend((!sources.contains_key(&next)).then(|| next.clone()));
                sources.entry(next).or_default().push(place.clone());
            }
        }
    }
    let accepts = |(state, stack, ..): &&Place| match pda.acceptance() {
        Acceptance::Final => pda.is_final(*state),
        Acceptance::Empty => stack.is_empty(),
        _ => pda.is_final(*state) && stack[..] == [pda.bottom()],
    };
    let mut pending: Vec<Place> = sources.keys().filter(accepts).cloned().collect();
    let mut moves = Vec::new();
    while let Some(place) = pending.pop() {
        for source in sources.remove(&place).unwrap_or_default() {
            moves.push((source.clone(), place.clone()));
            pending.push(source);
        }
    }
    moves
}

fn agrees(tag: &str, state: StateId, moves: &[(Place, Place)]) -> bool {
    let entering = moves.iter().map(|(_, to)| to).filter(|to| to.0 == state);
    let leaving = moves.iter().filter(|(from, _)| from.0 == state && !from.3);
    let changes = entering.clone().chain(leaving.map(|(_, to)| to)).filter(|to| to.3);
    let mut expected: BTreeSet<Phase> = changes.filter_map(|to| to.2).collect();
    if expected.is_empty() {
        expected = entering.clone().filter_map(|to| to.2).collect();
    }
    match tag {
        "-" => entering.count() == 0,
        open if open.contains('+') => expected.iter().any(|phase| phase.1 >= 4),
        exact => parse(exact) == expected,
    }
}

#[test]
fn phases_agree_with_runs_on_explicit_stacks() {
    for_seeds(400, |rng| {
        let pda = any_pda(rng, "a");
        let tags = tags(pda.clone());
        // A few PDAs reach their later turns only on a high stack, which is slow to search.
        let agree_at = |highest| {
            let moves = accepting_moves(&pda, highest);
            pda.states().ids().all(|state| agrees(&tags[state], state, &moves))
        };
        assert!([7, 11, 16].into_iter().any(agree_at), "{tags:?} for\n{pda}");
    });
}

#[test]
fn a_state_shows_every_turn_that_it_serves() {
    let expected = ["↑1", "↑1", "↑1", "↑1", "↓1", "↓1", "↑1–2", "↑1–2", "↓1–2", "↓1–2"];
    assert_eq!(tags(two_turns()), expected);
    assert_eq!(tags(pda_of("p a - X p; p b X - p", "p", Acceptance::Final)), ["↑1+ ↓1+"]);
    assert_eq!(tags(pda_of("p a - - q; p b Y - r", "q", Acceptance::Final)), ["", "", "-"]);
}

#[test]
fn a_grammar_is_drawn_as_a_pda_with_a_note() {
    let grammar: Grammar = "S -> a S b | ε".parse().unwrap();
    assert!(written(grammar.clone(), Format::Dot).notes()[0].contains("PDA"));
    assert_eq!(tags(grammar), ["↑1", "↓1", "↓1", "↑1"]);
}

#[test]
fn phases_past_a_limit_are_left_out_with_a_note() {
    let limits = Limits::default().max_steps(100);
    let file = formats::write(&two_turns().into(), Format::Dot, &limits).unwrap();
    assert!(file.notes()[0].starts_with("phases are not shown"));
    assert!(!file.text().contains('↑') && file.text().contains("push C"));
}
