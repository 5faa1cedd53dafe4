//! `finturn info`.

use std::path::PathBuf;

use decide::{Description, Given};
use formats::Kind;
use grammar::{Grammar, Limits, Maximum};
use pda::{Acceptance, Language, Pda};
use serde_json::{Value, json};

use crate::explain::{ExplainArgs, note_shortfalls};
use crate::failure::{Outcome, Status};
use crate::input::ReadArgs;
use crate::messages::{abridged, counted};
use crate::progress::working;
use crate::{json, output};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// A file with a grammar, automaton, set or regular expression, or that text itself; - is standard input
    file: PathBuf,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    explaining: ExplainArgs,
    #[command(flatten)]
    reading: ReadArgs,
}

/// The most characters of set notation that are shown: about five lines.
const LONGEST_SET: usize = 400;

/// What is said of the file, for people and for scripts.
struct Report {
    rows: Vec<(&'static str, String)>,
    object: Value,
}

pub(crate) fn run(args: &Args, limits: &Limits) -> Outcome {
    let mut blank = json!({"kind": null, "bounded": null, "words": null, "regular": null});
    let outcome = args.reading.read(&args.file, limits).and_then(|input| {
        let (kind, given) = (input.kind(), input.into_given());
        let mut report = working("measuring", || Report::of(kind, &given, limits));
        blank["kind"] = report.object["kind"].clone();
        let description = args.explaining.working("analysing", || given.describe(limits));
        description.iter().for_each(|description| report.add_language(&given, description));
        args.explaining.show(description.as_ref().ok().and_then(Description::argument));
        if !args.json {
            output::print(&output::rows(&report.rows))?;
        }
        let description = description?;
        report.object["route"] = description.route().into();
        report.object["shortfalls"] = note_shortfalls(description.shortfalls());
        if args.json {
            json::print(&report.object)?;
        }
        Ok(if description.is_context_free().is_some() { Status::Done } else { Status::NoAnswer })
    });
    json::or_blank(args.json, blank, outcome)
}

impl Report {
    fn of(kind: Option<Kind>, given: &Given, limits: &Limits) -> Report {
        let mut report = Report { rows: Vec::new(), object: json!({}) };
        match (given, kind) {
            (_, Some(Kind::Regex)) => report.add_kind("regular expression", "regex"),
            (Given::Language(Language::Grammar(grammar)), _) => report.add_grammar(grammar),
            (Given::Language(other), _) => {
                report.add_automaton(&other.to_pda(), kind == Some(Kind::FiniteAutomaton), limits);
            }
            _ => report.add_kind("set", "set"),
        }
        report.object["terminals"] = given.terminals().iter().collect();
        report
    }

    fn add_kind(&mut self, name: &str, key: &str) {
        self.rows.push(("kind", name.to_owned()));
        self.object["kind"] = key.into();
    }

    fn add_grammar(&mut self, grammar: &Grammar) {
        let (rank, productions) = (grammar.rank(), grammar.productions().len());
        let parts = [
            counted(grammar.var(), "variable"),
            counted(grammar.terminals().len(), "terminal"),
            counted(productions, "production"),
        ];
        self.rows.push(("kind", "grammar".to_owned()));
        self.rows.push(("size", format!("{}; Symb {}", parts.join(", "), grammar.symb())));
        self.rows.push((
            "rank",
            if rank == Maximum::Unbounded {
                "none: not ultralinear".to_owned()
            } else {
                rank.to_string()
            },
        ));
        self.object = json!({"kind": "grammar", "var": grammar.var(), "symb": grammar.symb(), "productions": productions,
            "ultralinear": rank != Maximum::Unbounded, "rank": rank.finite()});
    }

    fn add_automaton(&mut self, pda: &Pda, is_finite_automaton: bool, limits: &Limits) {
        let (states, symbols, moves) =
            (pda.states().len(), pda.stack_symbols().len(), pda.transitions().len());
        self.object = json!({"kind": if is_finite_automaton { "fa" } else { "pda" }, "states": states, "transitions": moves});
        if is_finite_automaton {
            self.rows.push(("kind", "finite automaton".to_owned()));
            self.rows.push((
                "size",
                format!("{}, {}", counted(states, "state"), counted(moves, "transition")),
            ));
            return;
        }
        let normal = pda.as_normal().map(|normal| normal.size());
        let kind = match pda.acceptance() {
            _ if normal.is_some() => "PDA in normal form",
            Acceptance::Final => "PDA, accepting by final state",
            Acceptance::Empty => "PDA, accepting by empty stack",
            _ => "PDA, accepting by final state with only the bottom symbol",
        };
        let parts = [
            counted(states, "state"),
            counted(symbols, "stack symbol"),
            counted(moves, "transition"),
        ];
        let size = normal.map(|size| format!("; size {size}")).unwrap_or_default();
        let turns = pda.turns(limits);
        self.rows.extend([("kind", kind.to_owned()), ("size", parts.join(", ") + &size)]);
        self.rows.push((
            "turns",
            turns.as_ref().map_or_else(|error| format!("unknown: {error}"), Maximum::to_string),
        ));
        self.object["stack_symbols"] = symbols.into();
        self.object["size"] = normal.into();
        self.object["finite_turn"] =
            turns.as_ref().ok().map(|&turns| turns != Maximum::Unbounded).into();
        self.object["turns"] = turns.ok().and_then(Maximum::finite).into();
    }

    fn add_language(&mut self, given: &Given, description: &Description) {
        let (empty, finite) = (description.is_empty(), description.is_finite());
        let (unbounded, bounds) = (description.evidence(), description.bounds());
        let (regular, context_free) = (description.is_regular(), description.is_context_free());
        let regularity = match regular {
            Some(true) => "regular",
            Some(false) => "not regular",
            None if unbounded.is_some() => "regularity undecided",
            None => "regularity undecided within the limits",
        };
        let regularity = match (context_free, description.argument()) {
            (_, Some(argument)) => {
                format!("not context-free: no pumps can make up {}", argument.words())
            }
            (None, _) => {
                format!("{regularity}; no grammar was found, and no argument that there is none")
            }
            _ if matches!(given, Given::Set(_)) && regular != Some(true) => {
                format!("context-free, {regularity}")
            }
            _ => regularity.to_owned(),
        };
        let extent = if finite { "finite" } else { "infinite" };
        self.rows.push((
            "language",
            match given {
                Given::Language(language) if empty => why_empty(language),
                _ if empty => "empty".to_owned(),
                _ => format!("{extent}, {regularity}"),
            },
        ));
        let verdict = match (unbounded, bounds) {
            (Some(evidence), _) => format!("no: {evidence}"),
            (None, Some(bounds)) if bounds.words().is_empty() => {
                "yes, by no word at all".to_owned()
            }
            (None, Some(bounds)) => {
                format!("yes, by {}: {bounds}", counted(bounds.words().len(), "word"))
            }
            (None, None) => "yes, by words too long to list".to_owned(),
        };
        self.rows.push(("bounded", abridged(verdict)));
        let set = description.notation();
        self.rows.extend(set.map(|set| match set.chars().nth(LONGEST_SET) {
            None => ("set", set.to_owned()),
            Some(_) => ("set", "too long to read here; --json has it".to_owned()),
        }));

        let pump = |pump: &word_bounded::Pump| json!({"left": json::word(&pump.left), "right": json::word(&pump.right)});
        let evidence = unbounded.map(|evidence| {
            json!({"variable": evidence.variable(), "pumps": evidence.pumps().map(|pumps| pumps.each_ref().map(pump))})
        });
        self.object["empty"] = empty.into();
        self.object["finite"] = finite.into();
        self.object["bounded"] = unbounded.is_none().into();
        self.object["words"] = bounds.map(json::bounds).into();
        self.object["evidence"] = evidence.into();
        self.object["context_free"] = context_free.into();
        self.object["regular"] = regular.into();
        self.object["language"] = set.into();
    }
}

/// For an empty language.
pub(super) fn why_empty(language: &Language) -> String {
    let Language::Grammar(grammar) = language else { return "empty: no run accepts".to_owned() };
    let stuck: Vec<&str> =
        grammar.never_finishing().into_iter().map(|variable| grammar.name(variable)).collect();
    abridged(format!(
        "empty: {} never {}",
        stuck.join(", "),
        if stuck.len() == 1 { "finishes" } else { "finish" }
    ))
}
