//! Bare terminals that may be notation: marks for the empty word, and separators.

use super::lex::text_of;
use super::notation::{Mentions, Source, shown};
use super::shapes::{is_accent, is_blank_mark, is_doubtful_mark};
use super::words::{Meaning, Piece, Sides};
use crate::{Note, ParseError, Setting, TextOptions};

/// Turns the marks that are notation into empty words, and notes those that might have been.
pub(super) fn interpret(
    sides: &mut Sides,
    options: &TextOptions,
    source: &mut Source<'_>,
) -> Result<(), ParseError> {
    if options.get_tokens().is_none() {
        check_ellipses(sides, source)?;
    }
    check_accents(sides, source);
    let has_separators = [",", ".", "·"].iter().any(|mark| separates(mark, sides, source));
    if options.get_epsilon().is_none() {
        empty_words(sides, source);
        check_empty_brackets(sides, source);
    }
    if !has_separators {
        check_neighbours(sides, options, source)?;
    }
    Ok(())
}

fn is_bare(piece: &Piece, text: &str, source: &Source<'_>) -> bool {
    piece.kind == Meaning::Bare && piece.text(source) == text
}

fn erase(sides: &mut Sides, mark: &str, source: &Source<'_>) {
    let marks = sides.pieces.iter_mut().filter(|piece| is_bare(piece, mark, source));
    marks.for_each(|piece| piece.kind = Meaning::Empty);
}

/// Refuses `0 | 1 | ... | 9` and `"a" .. "z"`, which leave symbols to be imagined.
fn check_ellipses(sides: &Sides, source: &Source<'_>) -> Result<(), ParseError> {
    if !source.text().contains("..") && !source.text().contains('…') {
        return Ok(());
    }
    let is_dots =
        |text: &str| text.contains('…') || text.len() > 1 && text.trim_matches('.').is_empty();
    for alternative in sides.alternatives() {
        let inner = alternative.get(1..alternative.len().saturating_sub(1)).unwrap_or_default();
        let is_range = alternative.iter().all(|piece| !matches!(piece.kind, Meaning::Variable(_)));
        for dots in [alternative, if is_range { inner } else { &[] }] {
            let text = text_of(dots, source);
            if dots.iter().all(|piece| piece.kind == Meaning::Bare) && is_dots(text) {
                return Err(source.error(text, "an ellipsis or range is not supported").with_help(
                    "write out every alternative, or put dots that are a terminal in quotes",
                ));
            }
        }
    }
    Ok(())
}

/// Some systems save `é` as two characters, which look the same as the one that people type.
fn check_accents(sides: &Sides, source: &mut Source<'_>) {
    if source.text().is_ascii() {
        return;
    }
    let terminals =
        sides.pieces.iter().filter(|piece| matches!(piece.kind, Meaning::Bare | Meaning::Literal));
    if let Some(text) =
        terminals.map(|piece| piece.text(source)).find(|text| text.contains(is_accent))
    {
        let message = format!(
            "{} has its accent as a separate character, and so must a word that has it",
            shown(text)
        );
        source.note(text, Note::warning(message));
    }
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

/// Looks at what stands beside other symbols and seldom should.
fn check_neighbours(
    sides: &Sides,
    options: &TextOptions,
    source: &mut Source<'_>,
) -> Result<(), ParseError> {
    let has_bars = sides.pieces.iter().any(|piece| piece.kind == Meaning::Bar);
    let [mut epsilons, mut slashes, mut remarks, mut powers]: [Mentions<'_>; 4] =
        Default::default();
    for alternative in sides.alternatives() {
        for pair in alternative.windows(2) {
            let (first, second) = (&pair[0], &pair[1]);
            for (piece, other) in [(first, second), (second, first)] {
                if piece.kind != Meaning::Empty {
                    continue;
                }
                let (text, beside) = (piece.text(source), other.text(source));
                if other.kind == Meaning::Bare
                    && !has_bars
                    && ["/", ",", "+", "or", "I", "l"].contains(&beside)
                {
                    let message = format!("{} seems to part alternatives here", shown(beside));
                    return Err(source
                        .error(beside, message)
                        .with_help("write `|` between alternatives"));
                }
                if !text.ends_with(['"', '\'']) && options.get_epsilon().is_none() {
                    epsilons.add(text, text);
                }
            }
            if first.kind == Meaning::Bare {
                match first.text(source) {
                    text @ ("/" | ",") if !has_bars => slashes.add(text, text),
                    text @ ("#" | "%" | "//") if !is_glued_on(first, source) => {
                        remarks.add(text, text)
                    }
                    text @ "^"
                        if first.touches(second)
                            && !matches!(second.kind, Meaning::Variable(_)) =>
                    {
                        powers.add(text, text)
                    }
                    _ => {}
                }
            }
        }
    }
    source.note_all(&epsilons, |marks| {
        Note::warning(marks.are("read as the empty word, though other symbols stand beside it"))
            .with_setting(Setting::Epsilon)
    });
    source.note_all(&slashes, |marks| {
        Note::new(marks.are("read as a terminal; alternatives are parted by `|`"))
    });
    source.note_all(&remarks, |marks| {
        Note::new(marks.are("read as a terminal; a comment is safest on a line of its own"))
    });
    source
        .note_all(&powers, |_| Note::warning("`^` is read as a terminal; rules have no exponents"));
    Ok(())
}

fn is_glued_on(piece: &Piece, source: &Source<'_>) -> bool {
    !source.text()[..source.span(piece.text(source)).start].ends_with(char::is_whitespace)
}
