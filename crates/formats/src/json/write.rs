//! Writing JSON, with one production or transition on each line.

use std::fmt::{self, Write};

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
    fmt::from_fn(|out| write(language, out)).to_string()
}

/// Writes the text of [`to_json`], and stops as soon as `out` fails.
pub(crate) fn write(language: &Language, out: &mut impl Write) -> fmt::Result {
    match language {
        Language::Grammar(grammar) => write_grammar(grammar, out),
        other => write_automaton(&other.to_pda(), false, out),
    }
}

fn write_grammar(grammar: &Grammar, out: &mut impl Write) -> fmt::Result {
    let (variables, terminals) = (grammar.variables(), grammar.terminals());
    // The names that are both a variable and a terminal.
    let shared_variables: Vec<bool> =
        variables.iter().map(|v| terminals.find(v).is_some()).collect();
    let shared_terminals: Vec<bool> =
        terminals.iter().map(|t| variables.find(t).is_some()).collect();
    let entry = |symbol: Symbol| {
        let (kind, is_shared) = match symbol {
            Symbol::Variable(variable) => ("variable", shared_variables[variable]),
            Symbol::Terminal(terminal) => ("terminal", shared_terminals[terminal]),
        };
        let name = string(grammar.name(symbol));
        fmt::from_fn(move |f| {
            if is_shared { write!(f, "{{\"{kind}\": {name}}}") } else { write!(f, "{name}") }
        })
    };
    begin(out, "grammar")?;
    field(out, "start", string(grammar.name(grammar.start())))?;
    field(out, "variables", list(variables.iter().map(string)))?;
    field(out, "terminals", list(terminals.iter().map(string)))?;
    end_with_rows(out, "productions", grammar.productions(), |out, production| {
        let left = string(grammar.name(production.left));
        let right = list(production.right.iter().copied().map(entry));
        write!(out, r#""left": {left}, "right": {right}"#)
    })
}

/// A finite automaton has the keys of a PDA, without those on the stack.
pub(crate) fn write_automaton(pda: &Pda, is_finite: bool, out: &mut impl Write) -> fmt::Result {
    let (states, terminals, stack) = (pda.states(), pda.terminals(), pda.stack_symbols());
    let state = |state| string(states.name(state));
    begin(out, if is_finite { "fa" } else { "pda" })?;
    field(out, "states", list(states.iter().map(string)))?;
    field(out, "terminals", list(terminals.iter().map(string)))?;
    if !is_finite {
        field(out, "stack_symbols", list(stack.iter().map(string)))?;
    }
    field(out, "initial", state(pda.initial()))?;
    field(out, "final", list(states.ids().filter(|&id| pda.is_final(id)).map(state)))?;
    if !is_finite {
        field(out, "bottom", string(stack.name(pda.bottom())))?;
        field(out, "accept", string(pda.acceptance().name()))?;
    }
    end_with_rows(out, "transitions", pda.transitions(), |out, step| {
        let (from, read, to) = (state(step.from), named(terminals, &step.read), state(step.to));
        if is_finite {
            return write!(out, r#""from": {from}, "read": {read}, "to": {to}"#);
        }
        let (pop, push) = (named(stack, &step.pop), named(stack, &step.push));
        write!(out, r#""from": {from}, "read": {read}, "pop": {pop}, "push": {push}, "to": {to}"#)
    })
}

/// `name` as a JSON string. Few names need an escape, and only those are copied.
fn string(name: &str) -> impl fmt::Display {
    fmt::from_fn(move |f| {
        if name.bytes().any(|byte| matches!(byte, ..b' ' | b'"' | b'\\')) {
            return write!(f, "{}", serde_json::Value::from(name));
        }
        ["\"", name, "\""].into_iter().try_for_each(|piece| f.write_str(piece))
    })
}

fn list(items: impl Iterator<Item: fmt::Display> + Clone) -> impl fmt::Display {
    fmt::from_fn(move |f| {
        f.write_char('[')?;
        for (index, item) in items.clone().enumerate() {
            f.write_str(if index > 0 { ", " } else { "" })?;
            fmt::Display::fmt(&item, f)?;
        }
        f.write_char(']')
    })
}

/// The list of the names of `ids`.
fn named<I: Id>(names: &Names<I>, ids: &[I]) -> impl fmt::Display {
    list(ids.iter().map(|&id| string(names.name(id))))
}

/// Opens the outer object.
fn begin(out: &mut impl Write, kind: &str) -> fmt::Result {
    write!(out, "{{\n  \"kind\": \"{kind}\",\n  \"version\": {VERSION}")
}

fn field(out: &mut impl Write, key: &str, value: impl fmt::Display) -> fmt::Result {
    write!(out, ",\n  \"{key}\": {value}")
}

/// Closes the outer object with a list that has an object on each line.
fn end_with_rows<W: Write, R>(
    out: &mut W,
    key: &str,
    rows: impl IntoIterator<Item = R>,
    write_entries: impl Fn(&mut W, R) -> fmt::Result,
) -> fmt::Result {
    field(out, key, '[')?;
    let mut any = false;
    for row in rows {
        out.write_str(if any { ",\n    {" } else { "\n    {" })?;
        write_entries(out, row)?;
        out.write_char('}')?;
        any = true;
    }
    out.write_str(if any { "\n  ]\n}\n" } else { "]\n}\n" })
}
