//! Deciding what a text is, before any of it is parsed.

use grammar::ParseError;
use grammar::internal::notation::{Source, is_comment, is_line_end, is_space};
use pda::{Pda, Regex};

/// What a text is to be parsed as.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Format {
    Json,
    Jflap,
    /// A PDA or a finite automaton, as text.
    Automaton,
    Regex,
    /// A grammar as text. Its reader tells the notations of parser generators apart.
    Grammar,
}

/// A notation that is known and not read: what it is, and whether a line shows it.
type Unread = (&'static str, fn(&str) -> bool);

const UNREAD: [Unread; 5] = [
    ("a picture in Graphviz DOT", is_dot),
    ("a picture in TikZ", |line| {
        line.starts_with("\\begin{tikzpicture}") || line.starts_with("\\node[state")
    }),
    ("a diagram in Mermaid", |line| {
        let diagrams = [
            "stateDiagram",
            "stateDiagram-v2",
            "graph LR",
            "graph TD",
            "flowchart LR",
            "flowchart TD",
        ];
        diagrams.contains(&line.trim_end_matches(';'))
    }),
    ("a diagram in PlantUML", |line| line.starts_with("@startuml")),
    ("a Python program for automata-lib", |line| line.starts_with("from automata.")),
];

/// A notation shows itself within this many bytes.
const FRONT: usize = 1 << 13;

impl Format {
    /// The format of the text, or the refusal of a notation that is known and not read.
    pub(super) fn of(source: &Source<'_>) -> Result<Format, ParseError> {
        let text = source.text();
        let front = text.trim_start_matches(is_space);
        if is_json(front) {
            return Ok(Format::Json);
        } else if is_xml(front) {
            return Ok(Format::Jflap);
        }
        let lines = front[..front.floor_char_boundary(FRONT)].split(is_line_end);
        let lines = lines.map(|line| line.trim_matches(is_space));
        let unread =
            lines.clone().find_map(|line| Some((UNREAD.iter().find(|it| it.1(line))?.0, line)));
        // Its sections look like comments, and what is left like a grammar.
        let sections = ["#states", "#initial", "#accepting", "#transitions"];
        let is_simulator = lines
            .clone()
            .any(|line| line.contains(':') && line.contains('>') && !line.contains("->"))
            && sections.iter().all(|&name| lines.clone().any(|line| line == name));
        match unread.or(is_simulator
            .then_some(("the notation of FSM Simulator", lines.clone().next().unwrap_or(front))))
        {
            Some((name, line)) => Err(not_read(name, line, source)),
            None if Regex::is_written_in(text) => Ok(Format::Regex),
            None if Pda::is_text_form(text) => Ok(Format::Automaton),
            None => Ok(Format::Grammar),
        }
    }
}

/// The refusal of what another tool draws or saves an automaton as.
pub(crate) fn not_read(name: &str, place: &str, source: &Source<'_>) -> ParseError {
    source.error(place, format!("this is {name}, which is not read")).with_help(
        "give a JFLAP file, or type the automaton: a `final:` line, and then each edge as \
         `p -> q : a`, or in a PDA as `p -> q : read, pop -> push`",
    )
}

/// `digraph {` or `digraph name {`, which no rule begins with.
fn is_dot(line: &str) -> bool {
    let Some(rest) = line.trim_start_matches("strict ").strip_prefix("digraph") else {
        return false;
    };
    let name = rest.split('{').next().unwrap_or(rest);
    (rest.starts_with([' ', '{']) || rest.is_empty())
        && name.chars().all(|c| c.is_alphanumeric() || " _\"".contains(c))
}

/// An object, or a list of them. The variable `[p,X,q]` and the set `{S, A}` begin otherwise.
fn is_json(mut front: &str) -> bool {
    // JSON has no comments, but one in front should not make it a faulty grammar.
    while is_comment(front) {
        front = front.trim_start_matches(|c| !is_line_end(c)).trim_start_matches(is_space);
    }
    let object = front.strip_prefix('[').unwrap_or(front).trim_start().strip_prefix('{');
    object.is_some_and(|rest| {
        let rest = rest.trim_start();
        rest.is_empty() || rest.starts_with(['"', '\'', '“', '}'])
    })
}

/// A tag, and not the left side of a BNF rule such as `<structure> ::= …`.
fn is_xml(front: &str) -> bool {
    let Some(rest) = front.strip_prefix('<') else { return false };
    let (tag, after) = rest.split_once('>').unwrap_or((rest, ""));
    let after = after.trim_start();
    tag.starts_with(['?', '!'])
        || tag.starts_with(char::is_alphabetic)
            && (tag.contains("=\"")
                || tag.ends_with('/')
                || after.is_empty()
                || after.starts_with('<') && (tag == "structure" || after.contains("</")))
}
