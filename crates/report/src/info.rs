//! What is said of one file.

use decide::{Ambiguity, Ambiguous, Description, Given, ambiguity};
use formats::Kind;
use grammar::{Grammar, Limits, Maximum};
use pda::{Acceptance, Language, Pda};
use serde_json::{Value, json};

use crate::form::{NAMES, adjective, clash, parts, why_ambiguous};
use crate::text::{self, abridged, counted};
use crate::{Form, json, trace};

/// The most characters of set notation that are shown: about five lines.
const LONGEST_SET: usize = 400;
const LONGEST_DERIVATION: usize = 160;

/// For people, and for scripts.
#[derive(Debug)]
pub struct Info {
    pub rows: Vec<(&'static str, String)>,
    pub object: Value,
}

impl Info {
    /// What can be read off the file itself.
    pub fn of(kind: Option<Kind>, given: &Given, limits: &Limits) -> Info {
        let mut report = Info { rows: Vec::new(), object: json!({}) };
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

    /// The normal forms, determinism and ambiguity. Returns the two derivations of an ambiguous word, if
    /// they are too long for the rows.
    pub fn add_forms(
        &mut self,
        kind: Option<Kind>,
        given: &Given,
        limits: &Limits,
    ) -> Option<String> {
        // These rows are about the file, so they come before those about its language.
        let language = self
            .rows
            .split_off(self.rows.iter().take_while(|(label, _)| *label != "language").count());
        let cheap = NAMES
            .iter()
            .map(|&(_, form)| form)
            .filter(|form| matches!(form, Form::Kind(_) | Form::Shape(_)));
        let mut forms: Vec<Form> =
            cheap.filter(|form| form.check(kind, given, limits).is_ok()).collect();
        let shapes = forms.iter().filter_map(|form| {
            if let Form::Shape(shape) = form { Some(adjective(*shape)) } else { None }
        });
        let shapes = shapes.collect::<Vec<_>>().join(", ");
        self.rows.extend((!shapes.is_empty()).then_some(("form", shapes)));
        for key in
            ["deterministic", "clash", "ambiguous", "ambiguous_word", "ambiguous_derivations"]
        {
            self.object[key] = Value::Null;
        }
        let ((grammar, pda), mut long) = (parts(kind, given), None);
        if let Some(pda) = pda {
            let found = clash(pda, kind == Some(Kind::FiniteAutomaton), limits);
            self.object["deterministic"] = found.as_ref().ok().map(Option::is_none).into();
            forms.extend(matches!(found, Ok(None)).then_some(Form::Deterministic));
            forms.extend(self.object["turns"].as_u64().map(Form::Turns));
            let row = match found {
                Ok(None) => "deterministic".to_owned(),
                Ok(Some((moves, why))) => {
                    self.object["clash"] = moves.into();
                    why
                }
                Err(error) => format!("determinism unknown: {error}"),
            };
            self.rows.push(("moves", row));
        }
        match grammar.map(|grammar| ambiguity(grammar, limits)) {
            None => {}
            Some(Ambiguity::Unambiguous) => {
                forms.push(Form::Unambiguous);
                self.rows.push(("parses", "unambiguous".to_owned()));
                self.object["ambiguous"] = false.into();
            }
            Some(Ambiguity::Ambiguous(found)) => long = self.add_ambiguous(&found),
            Some(_) => self.rows.push(("parses", "ambiguity undecided".to_owned())),
        }
        self.object["forms"] = forms.iter().map(Form::to_string).collect();
        self.rows.extend(language);
        long
    }

    fn add_ambiguous(&mut self, found: &Ambiguous) -> Option<String> {
        self.object["ambiguous"] = true.into();
        self.object["ambiguous_word"] = json::word(found.word());
        let caveat = if found.is_shortest() { "" } else { " (there may be a shorter word)" };
        let steps = found
            .derivations()
            .map(|both| both.each_ref().map(|one| trace::forms(found.grammar(), one)));
        let lines = steps.as_ref().map(|both| both.each_ref().map(|forms| forms.join(" ⇒ ")));
        self.object["ambiguous_derivations"] = steps.map(Vec::from).into();
        match lines {
            Some(lines) if lines.iter().all(|line| line.chars().count() <= LONGEST_DERIVATION) => {
                let word = text::word(found.word(), found.grammar().terminals());
                self.rows.push((
                    "parses",
                    format!("ambiguous: {word} has two leftmost derivations{caveat}"),
                ));
                self.rows.extend(lines.map(|line| ("", line)));
                None
            }
            lines => {
                self.rows.push(("parses", why_ambiguous(found) + caveat));
                lines.map(|lines| format!("The two leftmost derivations\n{}", lines.join("\n\n")))
            }
        }
    }

    /// A set that is too long to read gets the row `instead`.
    pub fn add_language(&mut self, given: &Given, description: &Description, instead: &str) {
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
            Some(_) => ("set", instead.to_owned()),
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
pub(crate) fn why_empty(language: &Language) -> String {
    let Language::Grammar(grammar) = language else { return "empty: no run accepts".to_owned() };
    let stuck: Vec<&str> =
        grammar.never_finishing().into_iter().map(|variable| grammar.name(variable)).collect();
    abridged(format!(
        "empty: {} never {}",
        stuck.join(", "),
        if stuck.len() == 1 { "finishes" } else { "finish" }
    ))
}
