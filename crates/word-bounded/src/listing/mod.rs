//! Finding bounding words, and making them few.

mod outline;
mod shorten;

use grammar::{LimitError, Limits};

use crate::{Bounded, Bounds};
use outline::Literals;

pub(crate) fn quickest(bounded: &Bounded, limits: &Limits) -> Result<Bounds, LimitError> {
    let words = match letter_bounded::letter_order(&[&bounded.grammar]) {
        Some(letters) => letters.into_iter().map(|letter| vec![letter]).collect(),
        None => outline::words(bounded, Literals::Letters, limits)
            .or_else(|_| outline::words(bounded, Literals::Words, limits))?,
    };
    Ok(Bounds::from_letters(words, bounded.grammar.terminals()))
}

/// Shortens two outlines and takes the better one; on a tie, the one that began with letters.
pub(crate) fn shortest(bounded: &Bounded, limits: &Limits) -> Result<Bounds, LimitError> {
    let quick = quickest(bounded, limits)?;
    let other = outline::words(bounded, Literals::Words, limits)
        .ok()
        .filter(|words| words != quick.words());
    let mut shortener = shorten::Shortener::new(&bounded.grammar, limits);
    let mut best = shortener.shorten(quick.words().to_vec());
    if let Some(other) =
        other.map(|words| shortener.shorten(words)).filter(|other| other.len() < best.len())
    {
        best = other;
    }
    Ok(Bounds::from_letters(best, bounded.grammar.terminals()))
}
