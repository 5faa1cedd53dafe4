//! Finding bounding words, and making them few.

mod outline;
mod shorten;

use grammar::{LimitError, Limits};

use crate::{Bounded, Bounds};
use outline::Literals;

/// Distinct letters that bound the language, if there are such.
pub(crate) fn letters(bounded: &Bounded) -> Option<Bounds> {
    let letters = letter_bounded::letter_order(&[&bounded.grammar])?;
    let words = letters.into_iter().map(|letter| vec![letter]).collect();
    Some(Bounds::from_letters(words, bounded.grammar.terminals()))
}

/// Shortens two outlines and takes the better one; on a tie, the one that began with letters.
pub(crate) fn shortest(bounded: &Bounded, limits: &Limits) -> Result<Bounds, LimitError> {
    let outline = |literals| outline::words(bounded, literals, limits);
    let first = match letters(bounded) {
        Some(letters) => letters.words().to_vec(),
        None => outline(Literals::Letters).or_else(|_| outline(Literals::Words))?,
    };
    let other = outline(Literals::Words).ok().filter(|words| *words != first);
    let mut shortener = shorten::Shortener::new(&bounded.grammar, limits);
    let mut best = shortener.shorten(first);
    if let Some(other) =
        other.map(|words| shortener.shorten(words)).filter(|other| other.len() < best.len())
    {
        best = other;
    }
    Ok(Bounds::from_letters(best, bounded.grammar.terminals()))
}
