//! Reading words as people type them: `aabb`, `a a b b`, `a^2 b^2`, `(ab)^1000000000000`.

use num_bigint::BigUint;
use num_traits::One;

use super::{Marks, Word};
use crate::support::Budget;
use crate::{Alphabet, Limit, LimitError, Limits};

/// Reading a number is quadratic in its digits, and takes about one step for this many of them.
const DIGITS_IN_STEP: usize = 64;

/// Why a text is not a word.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum WordError {
    /// A `^` has no number after it.
    #[error("`^` needs a number after it, as in a^3")]
    MissingExponent,
    /// A `^` has nothing before it to repeat.
    #[error("`^` needs a symbol or a group before it, as in (ab)^3")]
    MissingBase,
    /// The word is too large to hold.
    #[error(transparent)]
    Limit(#[from] LimitError),
}

impl WordError {
    /// The limit to raise, if one was reached.
    pub fn exceeded_limit(&self) -> Option<Limit> {
        match self {
            WordError::Limit(error) => Some(error.limit()),
            WordError::MissingExponent | WordError::MissingBase => None,
        }
    }
}

/// Reads words over one alphabet.
///
/// At each place the longest terminal wins, and white space that is no terminal only separates.
/// An empty text, `ε` or `λ` is the empty word. Any other character is a foreign symbol, which the
/// word keeps. `^3` or `^{3}` repeats the symbol or bracketed group before it, unless `^` is a
/// terminal; groups use the first of `()`, `[]`, `{}` and `⟨⟩` that occur in no terminal.
///
/// ```
/// use grammar::{Alphabet, Limits, WordReader};
///
/// let alphabet: Alphabet = ["id", "+"].into_iter().collect();
/// let word = WordReader::new(&alphabet).read("(id+)^1000 id", &Limits::default())?;
/// assert_eq!(word.length(), 2001_u32.into());
/// # Ok::<(), grammar::WordError>(())
/// ```
#[derive(Clone, Debug)]
pub struct WordReader {
    alphabet: Alphabet,
    /// The distinct lengths of the terminals in bytes, longest first.
    lengths: Vec<usize>,
    marks: Marks,
}

impl WordReader {
    /// A reader for words over `alphabet`.
    pub fn new(alphabet: &Alphabet) -> Self {
        let mut lengths: Vec<usize> = alphabet.iter().map(str::len).filter(|&n| n > 0).collect();
        lengths.sort_unstable_by(|a, b| b.cmp(a));
        lengths.dedup();
        WordReader { alphabet: alphabet.clone(), lengths, marks: Marks::of(alphabet) }
    }

    /// The word that `text` spells. For one alphabet the time is linear in the text, except that
    /// an exponent is quadratic in its digits, and that a power which shares a group with other
    /// symbols is written out.
    ///
    /// # Errors
    /// If an exponent is malformed or has too many digits for the limit on steps, or groups are
    /// too deep or too long.
    pub fn read(&self, mut text: &str, limits: &Limits) -> Result<Word, WordError> {
        let mut word = Word::default();
        let mut literal = Vec::new();
        let mut budget = Budget::new("reading the word", limits);
        while let Some(item) = self.item(&mut text, 0, &mut budget)? {
            if item.times.is_one() {
                literal.extend(item.symbols);
            } else {
                word.append(&literal.drain(..).collect());
                word.push(item.symbols, item.times);
            }
        }
        word.append(&literal.into_iter().collect());
        Ok(word)
    }

    /// Takes one symbol or group off the front of `text`, and returns its symbols and exponent.
    /// This reads a word that arrives in pieces; `None` means that only white space was left.
    ///
    /// # Errors
    /// As for [`read`](Self::read).
    #[doc(hidden)]
    pub fn read_first<'a>(
        &self,
        text: &mut &'a str,
        budget: &mut Budget,
    ) -> Result<Option<(Vec<&'a str>, BigUint)>, WordError> {
        Ok(self.item(text, 0, budget)?.map(|item| (item.symbols, item.times)))
    }

    /// `text` without the white space at its front that is no terminal.
    #[doc(hidden)]
    pub fn after_separators<'a>(&self, mut text: &'a str) -> &'a str {
        self.mark(&mut text);
        text
    }

    fn terminal<'a>(&self, text: &'a str) -> Option<&'a str> {
        let mut prefixes = self.lengths.iter().filter_map(|&length| text.get(..length));
        prefixes.find(|prefix| self.alphabet.find(prefix).is_some())
    }

    /// The next character that is no separator, unless a terminal begins there.
    fn mark(&self, text: &mut &str) -> Option<char> {
        while self.terminal(text).is_none() {
            let next = text.chars().next()?;
            if !next.is_whitespace() && next != '\u{feff}' {
                return Some(next);
            }
            *text = &text[next.len_utf8()..];
        }
        None
    }

    fn item<'a>(
        &self,
        text: &mut &'a str,
        depth: usize,
        budget: &mut Budget,
    ) -> Result<Option<Item<'a>>, WordError> {
        let mark = self.mark(text);
        let Some(length) = mark.map(char::len_utf8).or_else(|| self.terminal(text).map(str::len))
        else {
            return Ok(None);
        };
        let symbol = text.split_off_front(length);
        let mut item = match (mark, self.marks.brackets) {
            (Some('^'), _) => return Err(WordError::MissingBase),
            (Some('ε' | 'λ'), _) => Item::once(Vec::new()),
            (Some(mark), Some((open, close))) if mark == open => {
                self.group(text, symbol, close, depth + 1, budget)?
            }
            _ => Item::once(vec![symbol]),
        };
        if let Some(exponent) = self.exponent(text, budget)? {
            item.times *= exponent;
        }
        Ok(Some(item))
    }

    /// What stands before `close`. A bracket that is never closed is a foreign symbol.
    fn group<'a>(
        &self,
        text: &mut &'a str,
        open: &'a str,
        close: char,
        depth: usize,
        budget: &mut Budget,
    ) -> Result<Item<'a>, WordError> {
        budget.check(Limit::Nesting, depth)?;
        let mut symbols = Vec::new();
        while self.mark(text) != Some(close) {
            let Some(item) = self.item(text, depth, budget)? else {
                symbols.insert(0, open);
                return Ok(Item::once(symbols));
            };
            if symbols.is_empty() && self.mark(text) == Some(close) {
                text.split_off_front(close.len_utf8());
                return Ok(item);
            }
            let length = item.times * item.symbols.len();
            budget.check(Limit::WordLength, &length + symbols.len())?;
            let length = usize::try_from(length).unwrap_or(usize::MAX);
            let added = length.saturating_sub(item.symbols.len());
            budget.step(length.saturating_add(added.saturating_mul(Budget::LOOKUP)))?;
            budget.store(added)?;
            symbols.extend(item.symbols.iter().cycle().take(length));
        }
        text.split_off_front(close.len_utf8());
        Ok(Item::once(symbols))
    }

    fn exponent(&self, text: &mut &str, budget: &mut Budget) -> Result<Option<BigUint>, WordError> {
        let mut ahead = *text;
        if self.mark(&mut ahead) != Some('^') {
            return Ok(None);
        }
        ahead = ahead[1..].trim_start();
        let braced = ahead.strip_prefix('{');
        ahead = braced.unwrap_or(ahead);
        let digits = ahead.split_off_front(ahead.bytes().take_while(u8::is_ascii_digit).count());
        *text = match braced {
            Some(_) => ahead.strip_prefix('}').ok_or(WordError::MissingExponent)?,
            None => ahead,
        };
        budget.step((digits.len() / DIGITS_IN_STEP).saturating_pow(2))?;
        digits.parse().map(Some).map_err(|_| WordError::MissingExponent)
    }
}

struct Item<'a> {
    symbols: Vec<&'a str>,
    times: BigUint,
}

impl<'a> Item<'a> {
    fn once(symbols: Vec<&'a str>) -> Self {
        Item { symbols, times: BigUint::one() }
    }
}

trait Cursor<'a> {
    fn split_off_front(&mut self, length: usize) -> &'a str;
}

impl<'a> Cursor<'a> for &'a str {
    fn split_off_front(&mut self, length: usize) -> &'a str {
        let (front, rest) = self.split_at(length);
        *self = rest;
        front
    }
}
