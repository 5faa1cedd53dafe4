//! The text of a move.

use grammar::Names;
use grammar::support::Id;
use pda::{Pda, Transition};

use crate::write::escape::symbol;

/// A piece of a line of text. Formats that can set symbols apart from words do so.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Span {
    /// Our own words and punctuation.
    Plain(String),
    /// The visible name of a symbol or state.
    Name(String),
    /// Digits at the end of a state's name.
    Subscript(String),
}

/// A line of text.
pub(super) type Line = Vec<Span>;

impl Span {
    pub(super) fn plain(text: &str) -> Span {
        Span::Plain(text.to_owned())
    }

    /// Whether it is set in italics, as a letter such as `a` or `X1` is in a formula.
    pub(super) fn is_italic(&self) -> bool {
        matches!(self, Span::Name(name) if letter_and_digits(name).is_some())
    }

    pub(super) fn text(&self) -> &str {
        let (Span::Plain(text) | Span::Name(text) | Span::Subscript(text)) = self;
        text
    }
}

/// The two parts of a name such as `q12` or `a`.
pub(super) fn letter_and_digits(name: &str) -> Option<(&str, &str)> {
    let digits = name.strip_prefix(|c: char| c.is_ascii_alphabetic())?;
    digits.bytes().all(|byte| byte.is_ascii_digit()).then(|| name.split_at(1))
}

pub(super) fn text_of(line: &[Span]) -> String {
    line.iter().map(Span::text).collect()
}

/// How the moves of one PDA are written.
pub(in crate::write) struct Notation<'a> {
    pda: &'a Pda,
    /// Whether each move does one thing, so that `a` or `push X` says it all.
    pub(super) is_short: bool,
    between_letters: &'static str,
    between_symbols: &'static str,
}

impl<'a> Notation<'a> {
    pub(in crate::write) fn of(pda: &'a Pda) -> Self {
        let does_one_thing = |Transition { read, pop, push, .. }: &Transition| {
            let changes_one = matches!((&pop[..], &push[..]), ([_], []) | ([], [_]))
                || (pop.len() == 1 && push.get(1..) == Some(pop));
            (pop == push && pop.len() <= 1) || (read.is_empty() && changes_one)
        };
        Notation {
            pda,
            is_short: pda.transitions().iter().all(does_one_thing),
            between_letters: Self::separator(pda.terminals()),
            between_symbols: Self::separator(pda.stack_symbols()),
        }
    }

    /// What goes between the symbols of a string: nothing if each is one character.
    pub(in crate::write) fn separator<I: Id>(names: &Names<I>) -> &'static str {
        if names.iter().all(|name| symbol(name).chars().count() == 1) { "" } else { " " }
    }

    /// The move as plain text of about `most` characters at most.
    pub(in crate::write) fn brief(&self, transition: &Transition, most: usize) -> String {
        let mut text = String::new();
        let spans = self.spans(transition);
        for (count, c) in spans.flat_map(|span| span.text().chars().collect::<Vec<_>>()).enumerate()
        {
            if count == most {
                return text + "…";
            }
            text.push(c);
        }
        text
    }

    /// `a`, `push X`, `pop X` or `ε`, with a test of the top as `[X]`; or else `a, X → YX`.
    ///
    /// The spans are made on demand, because long names in long strings can be huge.
    pub(super) fn spans(&self, transition: &'a Transition) -> impl Iterator<Item = Span> + 'a {
        let Transition { read, pop, push, .. } = transition;
        let pda = self.pda;
        let stack = |symbols| string(pda.stack_symbols(), symbols, self.between_symbols);
        let letters = string(pda.terminals(), read, self.between_letters);
        let word = |text| -> Spans<'a> { Box::new(std::iter::once(Span::plain(text))) };
        let mut parts = match push.len().cmp(&pop.len()) {
            _ if !self.is_short => vec![letters, word(", "), stack(pop), word(" → "), stack(push)],
            std::cmp::Ordering::Less => vec![word("pop "), stack(pop)],
            std::cmp::Ordering::Equal => vec![letters],
            std::cmp::Ordering::Greater => vec![word("push "), stack(&push[..1])],
        };
        if self.shows_test(transition) {
            parts.extend([word(" ["), stack(pop), word("]")]);
        }
        parts.into_iter().flatten()
    }

    pub(super) fn shows_test(&self, transition: &Transition) -> bool {
        self.is_short && !transition.pop.is_empty() && !transition.push.is_empty()
    }
}

type Spans<'a> = Box<dyn Iterator<Item = Span> + 'a>;

fn string<'a, I: Id>(names: &'a Names<I>, ids: &'a [I], separator: &'static str) -> Spans<'a> {
    let spans = ids.iter().enumerate().flat_map(move |(place, &id)| {
        let gap = (place > 0 && !separator.is_empty()).then(|| Span::plain(separator));
        gap.into_iter().chain([Span::Name(symbol(names.name(id)))])
    });
    Box::new(spans.chain(ids.is_empty().then(|| Span::plain("ε"))))
}
