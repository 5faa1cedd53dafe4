//! Writing exponents: linear expressions, and powers of the bounding words.

use grammar::{BigUint, Word};
use semilinear::formula::Int;

use crate::Bounds;

/// A linear expression such as `2n+k-1`, with `gap` around the signs. What is added comes before
/// what is taken away.
pub(crate) fn sum<'a>(
    terms: impl IntoIterator<Item = (&'a Int, &'a str)>,
    constant: &'a Int,
    gap: &str,
) -> String {
    let mut terms: Vec<_> = terms.into_iter().chain([(constant, "")]).collect();
    terms.retain(|(factor, _)| !factor.is_zero());
    if let Some(first) = terms.iter().position(|(factor, _)| !factor.is_negative()) {
        terms[..=first].rotate_right(1);
    }
    let mut text = String::new();
    for (factor, name) in terms {
        let sign = if factor.is_negative() { "-" } else { "+" };
        match text.is_empty() {
            true => text += sign.trim_start_matches('+'),
            false => text += &format!("{gap}{sign}{gap}"),
        }
        if !factor.is_unit() || name.is_empty() {
            text += &factor.abs().to_string();
        }
        text += name;
    }
    if text.is_empty() { "0".to_owned() } else { text }
}

impl Bounds {
    /// Word `index` to the power `exponent`, which is a number or an expression. `None` for 0.
    pub(crate) fn power(&self, index: usize, exponent: &str) -> Option<String> {
        let Ok(times) = exponent.parse::<BigUint>() else {
            let (open, close) = if exponent.chars().count() == 1 { ("", "") } else { ("(", ")") };
            return Some(format!("{}^{open}{exponent}{close}", self.base(index)));
        };
        let mut word = Word::default();
        word.push(self.words()[index].iter().map(|&letter| self.terminals().name(letter)), times);
        (!word.is_empty()).then(|| word.display(self.terminals()).to_string())
    }

    /// Names for numbers: these `letters`, and then the first with an index. None is a terminal.
    pub(crate) fn spare_names(&self, letters: &'static str) -> impl Iterator<Item = String> {
        let indexed = (1_u64..).map(|number| format!("{}{number}", &letters[..1]));
        letters
            .chars()
            .map(String::from)
            .chain(indexed)
            .filter(|name| self.terminals().find(name).is_none())
    }
}
