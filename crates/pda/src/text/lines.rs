//! Cutting the text of a PDA into header lines and the five fields of each move.

use grammar::internal::notation::{
    Source, arrow, header, is_comment, is_line_end, is_quote, is_space, is_trailing_comment,
    quoted_length, shown,
};
use grammar::{Note, ParseError};

const FORM: &str = "write a move as `state, read, pop -> state, push`, with ε for nothing, \
                    and put a comma or a bar that is a symbol in quotes";

/// What a header line gives.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Key {
    States,
    Input,
    Stack,
    Initial,
    Final,
    Bottom,
    Accept,
}

impl Key {
    fn named(key: &str, value: &str) -> Option<Key> {
        let names_mode =
            || ["final", "empty", "by"].iter().any(|w| value.to_lowercase().starts_with(w));
        Some(match key {
            "states" | "q" => Key::States,
            "input" | "inputalphabet" | "inputsymbols" | "alphabet" | "terminals" | "σ" => {
                Key::Input
            }
            "stack" | "stackalphabet" | "stacksymbols" | "γ" => Key::Stack,
            "initial" | "initialstate" | "start" | "startstate" | "q0" => Key::Initial,
            "final" | "finals" | "finalstate" | "finalstates" | "f" | "accepting"
            | "acceptingstates" | "acceptstate" | "acceptstates" => Key::Final,
            "bottom" | "z0" | "bottomsymbol" | "initialstacksymbol" | "startstacksymbol" => {
                Key::Bottom
            }
            "accept" if !names_mode() => Key::Final,
            "accept" | "acceptance" | "acceptby" => Key::Accept,
            _ => return None,
        })
    }
}

/// The fields of a move, as slices of the text.
pub(super) struct Fields<'a> {
    pub(super) from: &'a str,
    pub(super) read: &'a str,
    pub(super) pop: &'a str,
    pub(super) to: &'a str,
    pub(super) push: &'a str,
}

/// A text cut into its parts, with no symbol interpreted yet.
#[derive(Default)]
pub(super) struct Outline<'a> {
    headers: Vec<(Key, &'a str)>,
    pub(super) moves: Vec<Fields<'a>>,
}

impl<'a> Outline<'a> {
    pub(super) fn of(source: &mut Source<'a>) -> Result<Self, ParseError> {
        let mut outline = Outline::default();
        let mut cut = Cut::default();
        let (mut title, mut comment) = (None, None);
        for line in lines(source.text()) {
            cut.read(line, source)?;
            comment = comment.or(cut.comment);
            match header(cut.line).map(|(key, value)| (Key::named(&key, value), key, value)) {
                Some((Some(key), _, value)) => outline.add_header(key, value, line, source)?,
                Some((_, key, "")) if ["moves", "transitions", "δ", "delta"].contains(&&*key) => {}
                Some((None, key, _))
                    if cut.arrow.is_none() && (!outline.is_blank() || is_misspelt(&key)) =>
                {
                    return Err(source.error(line, "this header is not known").with_help(
                        "the headers are initial, final, bottom, accept, states, input and stack",
                    ));
                }
                _ if cut.arrow.is_none()
                    && ["state is ", "states are "].iter().any(|words| line.contains(words)) =>
                {
                    let error = source.error(line, "this sentence about states is no header");
                    return Err(error.with_help("write `initial: p` or `final: q r`"));
                }
                _ if cut.arrow.is_none() && cut.fields.len() < 3 && outline.is_blank() => {
                    title.get_or_insert(line);
                }
                _ => outline.add_moves(&mut cut, source)?,
            }
        }
        if let Some(title) = title {
            source.note(title, Note::new(format!("{} is taken for a title", shown(title))));
        }
        if let Some(comment) = comment {
            source.note(comment, Note::new(format!("{} is taken for a comment", shown(comment))));
        }
        Ok(outline)
    }

    pub(super) fn header(&self, key: Key) -> Option<&'a str> {
        self.headers.iter().find(|header| header.0 == key).map(|header| header.1)
    }

    fn is_blank(&self) -> bool {
        self.headers.is_empty() && self.moves.is_empty()
    }

    fn add_header(
        &mut self,
        key: Key,
        value: &'a str,
        line: &str,
        source: &Source<'_>,
    ) -> Result<(), ParseError> {
        if self.header(key).is_some() {
            let error = source.error(line, "an earlier line gives this header already");
            return Err(error.with_help("keep one of them; a list goes on one line"));
        }
        self.headers.push((key, value.trim_end_matches(';')));
        Ok(())
    }

    fn add_moves(&mut self, cut: &mut Cut<'a>, source: &mut Source<'a>) -> Result<(), ParseError> {
        let line = cut.line;
        let fault =
            |source: &Source<'_>, part, message| source.error(part, message).with_help(FORM);
        let Some(arrow) = cut.arrow else {
            return Err(fault(
                source,
                line,
                "this line is no header, and no move: it has no arrow",
            ));
        };
        let (left, right) = cut.fields.split_at_mut(arrow);
        let tuples = strip_tuples(left, right);
        let nothing = &line[line.len()..];
        let (from, read, pop, width) = match *left {
            [from, read, pop] => (from, read, pop, 2),
            [from, read] if right.len() == 1 => (from, read, nothing, 1),
            _ => return Err(fault(source, line, "expected three fields before the arrow")),
        };
        if !tuples && right[0].starts_with(['(', '{']) && !right[0].ends_with([')', '}']) {
            return Err(fault(
                source,
                right[0],
                "expected pairs `(state, push)` up to the end of the line",
            ));
        }
        if right.len() != width && !tuples {
            return Err(fault(source, line, "expected two fields after the arrow"));
        }
        for target in right.chunks(width) {
            let (to, push) = (target[0], target.get(1).copied().unwrap_or(nothing));
            if let Some(state) = [from, to].into_iter().find(|state| !is_one_name(state)) {
                return Err(fault(source, state, "expected the name of one state"));
            }
            source.store(line, 4)?;
            source.step(line, from.len() + read.len() + pop.len())?;
            self.moves.push(Fields { from, read, pop, to, push });
        }
        Ok(())
    }
}

/// Whether the headers, or else the first line with an arrow, are those of an automaton.
pub(super) fn is_automaton(text: &str) -> bool {
    let Ok(mut source) = Source::new(text, &grammar::Limits::default().max_file_size(u64::MAX))
    else {
        return false;
    };
    let mut cut = Cut::default();
    let mut has_header = false;
    for line in lines(text) {
        if let Some((key, value)) = header(line) {
            // A grammar may have a start, an alphabet, or variables of these names.
            let key = Key::named(&key, value).filter(|_| key.len() > 2 && key != "start");
            has_header |= key.is_some_and(|key| key != Key::Input);
            continue;
        }
        // The line of a grammar may be very long, and its front tells enough.
        let front = &line[..line.floor_char_boundary(if has_header { line.len() } else { 1024 })];
        _ = cut.read(front, &mut source);
        let Some(arrow) = cut.arrow else { continue };
        let (left, right) = cut.fields.split_at_mut(arrow);
        let bracketed = left[0].contains(['(', '[', '<', '⟨', '{']);
        return match left.len() {
            1 => has_header && left[0].contains(is_space),
            _ if bracketed && !left[0].starts_with(is_quote) => {
                left[0].starts_with(['δ', 'd']) || strip_tuples(left, right)
            }
            fields => has_header || fields > 2 || right.len() == 2,
        };
    }
    has_header && lines(text).any(|line| line.to_lowercase().starts_with("initial"))
}

fn lines(text: &str) -> impl Iterator<Item = &str> {
    let lines = text.split(is_line_end).map(|line| line.trim_matches(is_space));
    lines.filter(|line| !line.is_empty() && !is_comment(line))
}

/// Whether an unknown key is more likely a slip than the beginning of a title.
fn is_misspelt(key: &str) -> bool {
    ["fin", "ini", "bot", "acc", "sta", "inp"].iter().any(|stem| key.starts_with(stem))
}

fn is_one_name(field: &str) -> bool {
    quoted_length(field)
        .map_or(!field.is_empty() && !field.contains(is_space), |n| n == field.len())
}

/// Takes the brackets off `δ(p, a, Z) = {(q, A), (r, B)}`, and says whether it had that shape.
fn strip_tuples(left: &mut [&str], right: &mut [&str]) -> bool {
    fn strip(fields: &mut [&str], open: char, close: char) -> bool {
        let [first, .., last] = fields else { return false };
        let (Some(front), Some(back)) = (first.strip_prefix(open), last.strip_suffix(close)) else {
            return false;
        };
        (*first, *last) = (front.trim_matches(is_space), back.trim_matches(is_space));
        true
    }
    let unnamed = ["δ", "𝛿", "\\delta", "delta", "d"].iter().find_map(|name| {
        Some(left[0].strip_prefix(name)?.trim_start_matches(is_space))
            .filter(|r| r.starts_with('('))
    });
    left[0] = unnamed.unwrap_or(left[0]);
    if !strip(left, '(', ')') {
        return false;
    }
    strip(right, '{', '}');
    right.chunks_mut(2).all(|pair| strip(pair, '(', ')'))
}

/// One line, cut at its commas and its arrow.
#[derive(Default)]
struct Cut<'a> {
    /// The line without its comment.
    line: &'a str,
    comment: Option<&'a str>,
    fields: Vec<&'a str>,
    /// How many fields come before the arrow.
    arrow: Option<usize>,
}

impl<'a> Cut<'a> {
    fn read(&mut self, line: &'a str, source: &mut Source<'_>) -> Result<(), ParseError> {
        self.fields.clear();
        (self.line, self.comment, self.arrow) = (line, None, None);
        let (mut start, mut at, mut previous) = (0, 0, ' ');
        while let Some(c) = line[at..].chars().next() {
            let rest = &line[at..];
            let mut length = c.len_utf8();
            let so_far = || line[start..at].trim_matches(is_space);
            if c.is_ascii_alphanumeric() || c == ' ' {
            } else if is_quote(c)
                && (is_space(previous) || at == start || "({:=".contains(previous))
            {
                length =
                    quoted_length(rest).ok_or_else(|| source.unclosed_quote(&rest[..length]))?;
            } else if is_space(previous) && is_trailing_comment(rest, |_| false) {
                (self.line, self.comment) = (line[..at].trim_end_matches(is_space), Some(rest));
                break;
            } else if let Some(mark) = (c == ',').then_some(1).or_else(|| {
                let equals = (c == '='
                    && self.fields.len() == 2
                    && line[..at].trim_end_matches(is_space).ends_with(')'))
                .then_some(1);
                arrow(rest).or(equals).filter(|_| self.arrow.is_none())
            }) {
                self.fields.push(so_far());
                source.check(rest, grammar::Limit::Size, self.fields.len())?;
                self.arrow = self.arrow.or((c != ',').then_some(self.fields.len()));
                (start, length) = (at + mark, mark);
            }
            (at, previous) = (at + length, c);
        }
        let last = line[start..at].trim_matches(is_space);
        let closed = || last.strip_suffix('.').filter(|rest| rest.ends_with([')', '}']));
        let front = last.strip_suffix(';').filter(|rest| !rest.is_empty()).or_else(closed);
        self.fields.push(front.unwrap_or(last).trim_end());
        Ok(())
    }
}
