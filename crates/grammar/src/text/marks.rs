//! Bare terminals that may be notation: marks for the empty word, and separators.

use super::lex::text_of;
use super::notation::{Source, shown};
use super::shapes::{is_blank_mark, is_doubtful_mark};
use super::words::{Meaning, Piece, Sides};
use crate::{Note, Setting, TextOptions};

/// Turns the marks that are notation into empty words, and notes those that might have been.
/// Says whether the text has a mark that only separates symbols.
pub(super) fn interpret(sides: &mut Sides, options: &TextOptions, source: &mut Source<'_>) -> bool {
    let has_separators = [",", ".", "·"].iter().any(|mark| separates(mark, sides, source));
    if options.get_epsilon().is_none() {
        empty_words(sides, source);
        check_empty_brackets(sides, source);
    }
    has_separators
}

fn is_bare(piece: &Piece, text: &str, source: &Source<'_>) -> bool {
    piece.kind == Meaning::Bare && piece.text(source) == text
}

fn erase(sides: &mut Sides, mark: &str, source: &Source<'_>) {
    let marks = sides.pieces.iter_mut().filter(|piece| is_bare(piece, mark, source));
    marks.for_each(|piece| piece.kind = Meaning::Empty);
}

/// Handles a text with `mark` between every two symbols, and says whether it only separates.
fn separates(mark: &str, sides: &mut Sides, source: &mut Source<'_>) -> bool {
    if !source.text().contains(mark) {
        return false;
    }
    let is_mark = |piece: &Piece| is_bare(piece, mark, source);
    let Some(first) = sides.pieces.iter().find(|piece| is_mark(piece)) else { return false };
    let is_operator = |piece: &&Piece| {
        sides.style.quotes
            && piece.kind == Meaning::Bare
            && "()[]{}*+?".contains(piece.text(source))
    };
    let alternate = sides.alternatives().all(|alternative| {
        let symbols = alternative.iter().filter(|piece| !is_operator(piece));
        !symbols.clone().next_back().is_some_and(is_mark)
            && symbols.enumerate().all(|(index, piece)| is_mark(piece) == (index % 2 == 1))
    });
    if !alternate {
        return false;
    }
    // Nobody writes ε next to a real comma, or quotes all terminals but that one.
    let separate = sides.style.quotes
        || sides.alternatives().any(|pieces| {
            pieces.len() > 1 && pieces.iter().any(|piece| piece.kind == Meaning::Empty)
        });
    let reading = if separate { "only as separating them" } else { "as a terminal" };
    source.note(
        first.text(source),
        Note::new(format!("`{mark}` stands between every two symbols, and is read {reading}")),
    );
    if separate {
        erase(sides, mark, source);
    }
    separate
}

fn empty_words<'a>(sides: &mut Sides, source: &mut Source<'a>) {
    // Each mark that is used: its first use as a whole alternative, and whether it has others.
    let mut marks: Vec<(&str, Option<&'a str>, bool)> = Vec::new();
    for alternative in sides.alternatives() {
        for piece in alternative.iter().filter(|piece| piece.kind == Meaning::Bare) {
            let text = piece.text(source);
            if is_blank_mark(text) || is_doubtful_mark(text) {
                let index = marks.iter().position(|mark| mark.0 == text).unwrap_or_else(|| {
                    marks.push((text, None, false));
                    marks.len() - 1
                });
                marks[index].1 = marks[index].1.or((alternative.len() == 1).then_some(text));
                marks[index].2 |= alternative.len() > 1;
            }
        }
    }
    for (mark, whole, has_other_uses) in marks {
        let Some(place) = whole.filter(|_| mark == "#" || !has_other_uses) else { continue };
        let message = if is_blank_mark(mark) {
            erase(sides, mark, source);
            "the empty word, since it only ever is a whole alternative"
        } else {
            "a terminal, not as the empty word"
        };
        source.note(
            place,
            Note::new(format!("{} is read as {message}", shown(mark)))
                .with_setting(Setting::Epsilon),
        );
    }
}

/// Notes an alternative such as `()`, where nothing else has that bracket.
fn check_empty_brackets(sides: &Sides, source: &mut Source<'_>) {
    for pair in ["()", "[]", "{}", "<>"] {
        if !source.text().contains(pair) {
            continue;
        }
        let has_bracket =
            |pieces: &&[Piece]| pieces.iter().any(|piece| is_bare(piece, &pair[..1], source));
        let mut uses =
            sides.alternatives().filter(has_bracket).map(|pieces| text_of(pieces, source));
        if let Some(place) =
            uses.next().filter(|&first| first == pair && uses.all(|other| other == pair))
        {
            let message = format!("`{pair}` is read as two terminals, not as the empty word");
            source.note(place, Note::new(message).with_setting(Setting::Epsilon));
        }
    }
}
