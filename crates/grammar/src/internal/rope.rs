//! Words as straight-line programs, so that exponentially long ones stay small.

use hashbrown::HashMap;
use num_bigint::BigUint;

use crate::support::{Budget, Id};
use crate::{Alphabet, LimitError, TerminalId, Word};

crate::define_id! {
    /// A word held in [`Ropes`]. Its halves have smaller ids than it has.
    Rope
}

/// A store of words, each a letter or the concatenation of two earlier ones.
#[derive(Clone, Debug)]
pub struct Ropes {
    /// The empty word comes first, then the letters, then the concatenations.
    letters: usize,
    halves: Vec<(Rope, Rope)>,
    lengths: Vec<BigUint>,
}

impl Ropes {
    /// The empty word.
    pub const EMPTY: Rope = Rope(0);

    /// A store that holds the empty word and the letters of `alphabet`.
    pub fn new(alphabet: &Alphabet) -> Self {
        let mut lengths = vec![BigUint::from(1_u8); alphabet.len() + 1];
        lengths[0] = BigUint::ZERO;
        Ropes { letters: alphabet.len(), halves: Vec::new(), lengths }
    }

    /// The word of one letter.
    pub fn letter(&self, letter: TerminalId) -> Rope {
        Rope::new(letter.index() + 1)
    }

    /// The concatenation of `parts`.
    ///
    /// # Errors
    /// If `budget` has no room for the new words or the digits of their lengths.
    pub fn concat(
        &mut self,
        parts: impl IntoIterator<Item = Rope>,
        budget: &mut Budget,
    ) -> Result<Rope, LimitError> {
        let mut whole = Self::EMPTY;
        for part in parts.into_iter().filter(|&part| part != Self::EMPTY) {
            if whole == Self::EMPTY {
                whole = part;
                continue;
            }
            let length = &self.lengths[whole] + &self.lengths[part];
            budget.store(2 + length.iter_u64_digits().len())?;
            self.halves.push((whole, part));
            self.lengths.push(length);
            whole = Rope::new(self.lengths.len() - 1);
        }
        Ok(whole)
    }

    /// The number of letters in `rope`.
    pub fn length(&self, rope: Rope) -> &BigUint {
        &self.lengths[rope]
    }

    /// The two non-empty halves of a word of two or more letters.
    pub fn halves(&self, rope: Rope) -> Option<(Rope, Rope)> {
        rope.index().checked_sub(self.letters + 1).map(|index| self.halves[index])
    }

    /// The letters of `rope` from the left, lazily.
    pub fn letters(&self, rope: Rope) -> impl Iterator<Item = TerminalId> + '_ {
        let mut pending = vec![rope];
        std::iter::from_fn(move || {
            let mut next = pending.pop()?;
            while let Some((left, right)) = self.halves(next) {
                pending.push(right);
                next = left;
            }
            next.index().checked_sub(1).map(TerminalId::new)
        })
    }

    /// The words that `roots` are built from, themselves included, halves first.
    pub fn parts(&self, roots: impl IntoIterator<Item = Rope>) -> Vec<Rope> {
        let mut seen = crate::support::Numbering::default();
        for root in roots {
            seen.number(root);
        }
        while let Some((_, rope)) = seen.next_unvisited() {
            if let Some((left, right)) = self.halves(rope) {
                seen.number(left);
                seen.number(right);
            }
        }
        let mut parts: Vec<Rope> = seen.keys().copied().collect();
        parts.sort_unstable();
        parts
    }

    /// `rope` in blocks with exponents.
    ///
    /// # Errors
    /// If the word repeats so little that its blocks outgrow `budget`.
    pub fn to_word(
        &self,
        rope: Rope,
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Result<Word, LimitError> {
        // Only a long part that occurs twice is worth a word of its own; the rest is streamed.
        const SHORT: u32 = 16;
        let parts = self.parts([rope]);
        let mut uses: HashMap<Rope, usize> = HashMap::new();
        for (left, right) in parts.iter().filter_map(|&part| self.halves(part)) {
            *uses.entry(left).or_default() += 1;
            *uses.entry(right).or_default() += 1;
        }
        let shared = |part: &Rope| uses.get(part) > Some(&1) && *self.length(*part) > SHORT.into();
        let mut words: HashMap<Rope, Word> = HashMap::new();
        for part in parts.iter().copied().filter(|part| *part == rope || shared(part)) {
            let mut word = Word::default();
            let mut literal = Vec::new();
            let mut pending = vec![part];
            while let Some(next) = pending.pop() {
                budget.step(Budget::LOOKUP)?;
                if let Some(known) = words.get(&next) {
                    budget.store(Budget::LOOKUP * known.written_length())?;
                    word.push_literal(&std::mem::take(&mut literal), alphabet);
                    word.append(known);
                } else if let Some((left, right)) = self.halves(next) {
                    pending.extend([right, left]);
                } else {
                    budget.store(1)?;
                    literal.extend(self.letters(next));
                }
            }
            word.push_literal(&literal, alphabet);
            words.insert(part, word.folded());
        }
        Ok(words.remove(&rope).unwrap_or_default())
    }
}

/// The shortest word of which `word` is a power, in linear time.
pub fn primitive_root<T: PartialEq>(word: &[T]) -> &[T] {
    let period = least_period(word);
    if word.len().is_multiple_of(period) { &word[..period] } else { word }
}

/// The length of the shortest word of whose powers `word` is a prefix, in linear time.
pub fn least_period<T: PartialEq>(word: &[T]) -> usize {
    // `border[i]` is the length of the longest proper prefix of `word[..=i]` that ends it too.
    let mut border = vec![0; word.len()];
    for i in 1..word.len() {
        let mut length = border[i - 1];
        while length > 0 && word[i] != word[length] {
            length = border[length - 1];
        }
        border[i] = length + usize::from(word[i] == word[length]);
    }
    word.len() - border.last().copied().unwrap_or(0)
}
