//! Writing JSON, with one production or transition on each line.

use grammar::support::Id;
use grammar::{Grammar, Names, Symbol};
use pda::{Language, Pda};

use super::VERSION;

/// The language as a JSON object, which [`read`](crate::read()) reads back as an equal value.
///
/// Where a variable and a terminal share a name, a right side has `{"variable": name}` or
/// `{"terminal": name}` in place of the bare name.
///
/// Each use of a name spells it out, so long names can make the text far larger than the language
/// is in memory. [`write`](crate::write()) gives the same text under a limit.
///
/// ```
/// let grammar: grammar::Grammar = "S -> a S | ε".parse()?;
/// let json = formats::to_json(&grammar.into());
/// assert!(json.contains(r#"{"left": "S", "right": ["a", "S"]}"#));
/// # Ok::<(), grammar::ParseError>(())
/// ```
pub fn to_json(language: &Language) -> String {
    match language {
        Language::Grammar(grammar) => grammar_json(grammar),
        other => pda_json(&other.to_pda()),
    }
}

fn grammar_json(grammar: &Grammar) -> String {
    let (variables, terminals) = (literals(grammar.variables()), literals(grammar.terminals()));
    let mut json = Object::of_kind("grammar");
    json.key("start").push_str(&variables[grammar.start()]);
    push_list(json.key("variables"), &variables);
    push_list(json.key("terminals"), &terminals);
    let (mut as_variable, mut as_terminal) = (variables.clone(), terminals);
    for variable in grammar.variables().ids() {
        if let Some(terminal) = grammar.terminals().find(grammar.name(variable)) {
            as_variable[variable] = format!("{{\"variable\": {}}}", variables[variable]);
            as_terminal[terminal] = format!("{{\"terminal\": {}}}", variables[variable]);
        }
    }
    json.end_with_rows("productions", grammar.productions(), |out, production| {
        out.extend(["\"left\": ", &variables[production.left], ", \"right\": "]);
        let right = production.right.iter().map(|&symbol| match symbol {
            Symbol::Variable(variable) => &as_variable[variable],
            Symbol::Terminal(terminal) => &as_terminal[terminal],
        });
        push_list(out, right);
    })
}

fn pda_json(pda: &Pda) -> String {
    let states = literals(pda.states());
    let (terminals, stack) = (literals(pda.terminals()), literals(pda.stack_symbols()));
    let finals = pda.states().ids().filter(|&state| pda.is_final(state));
    let mut json = Object::of_kind("pda");
    push_list(json.key("states"), &states);
    push_list(json.key("terminals"), &terminals);
    push_list(json.key("stack_symbols"), &stack);
    json.key("initial").push_str(&states[pda.initial()]);
    push_list(json.key("final"), finals.map(|state| &states[state]));
    json.key("bottom").push_str(&stack[pda.bottom()]);
    json.key("accept").extend(["\"", pda.acceptance().name(), "\""]);
    json.end_with_rows("transitions", pda.transitions(), |out, step| {
        out.extend(["\"from\": ", &states[step.from], ", \"read\": "]);
        push_list(out, step.read.iter().map(|&letter| &terminals[letter]));
        for (key, symbols) in [(", \"pop\": ", &step.pop), (", \"push\": ", &step.push)] {
            out.push_str(key);
            push_list(out, symbols.iter().map(|&symbol| &stack[symbol]));
        }
        out.extend([", \"to\": ", &states[step.to]]);
    })
}

/// Each name as a JSON string, so that it is escaped only once.
fn literals<I: Id>(names: &Names<I>) -> Vec<String> {
    names.iter().map(|name| serde_json::Value::from(name).to_string()).collect()
}

fn push_list<'s>(out: &mut String, items: impl IntoIterator<Item = &'s String>) {
    out.push('[');
    for (index, item) in items.into_iter().enumerate() {
        out.extend([if index > 0 { ", " } else { "" }, item]);
    }
    out.push(']');
}

/// The outer object, still open.
struct Object(String);

impl Object {
    fn of_kind(kind: &str) -> Self {
        Object(format!("{{\n  \"kind\": \"{kind}\",\n  \"version\": {VERSION}"))
    }

    /// Begins an entry, and returns the text for its value to be added to.
    fn key(&mut self, key: &str) -> &mut String {
        self.0.extend([",\n  \"", key, "\": "]);
        &mut self.0
    }

    fn end_with_rows<R>(
        mut self,
        key: &str,
        rows: impl IntoIterator<Item = R>,
        push_entries: impl Fn(&mut String, R),
    ) -> String {
        self.key(key).push('[');
        let mut any = false;
        for row in rows {
            self.0.push_str(if any { ",\n    {" } else { "\n    {" });
            push_entries(&mut self.0, row);
            self.0.push('}');
            any = true;
        }
        self.0 + if any { "\n  ]\n}\n" } else { "]\n}\n" }
    }
}
