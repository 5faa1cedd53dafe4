//! The homomorphism from new letters to the bounding words.

use std::borrow::Cow;

use grammar::{Alphabet, TerminalId};

/// The homomorphism `φ` that sends the letter `ai` to the word `wi`.
///
/// An empty word gets no letter: nothing in a word would show how often it was used.
///
/// Symbols are known by their names, so a grammar or PDA may number them in any order.
#[derive(Clone, Debug)]
pub struct Homomorphism {
    pub(super) terminals: Alphabet,
    letters: Alphabet,
    pub(super) words: Vec<Vec<TerminalId>>,
}

impl Homomorphism {
    /// The homomorphism onto `words`, which are over `terminals`.
    pub fn new(words: &[Vec<TerminalId>], terminals: &Alphabet) -> Self {
        let numbered = (1..).zip(words).filter(|(_, word)| !word.is_empty());
        let letters =
            numbered.clone().map(|(number, _): (usize, _)| format!("a{number}")).collect();
        let words = numbered.map(|(_, word)| word.clone()).collect();
        Homomorphism { terminals: terminals.clone(), letters, words }
    }

    /// The letters, in the order of their words. That of the `i`-th word given is named `ai`.
    pub fn letters(&self) -> &Alphabet {
        &self.letters
    }

    /// The word of one of the [letters](Self::letters).
    pub fn word(&self, letter: TerminalId) -> &[TerminalId] {
        &self.words[letter]
    }

    /// The same homomorphism in the ids of `alphabet`. Symbols that it lacks get further ids.
    pub(super) fn over(&self, alphabet: &Alphabet) -> Cow<'_, Homomorphism> {
        if *alphabet == self.terminals {
            return Cow::Borrowed(self);
        }
        let mut terminals = alphabet.clone();
        let ids: Vec<_> = self.terminals.iter().map(|name| terminals.intern(name)).collect();
        let words = self.words.iter().map(|word| word.iter().map(|&old| ids[old]).collect());
        Cow::Owned(Homomorphism {
            terminals,
            letters: self.letters.clone(),
            words: words.collect(),
        })
    }
}

/// The point after `read` symbols of one of the words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Point {
    pub(super) word: usize,
    pub(super) read: usize,
}

impl Point {
    /// The end of the first word, from which any word may begin.
    pub(super) fn origin(phi: &Homomorphism) -> Point {
        Point::end_of(0, phi)
    }

    pub(super) fn end_of(word: usize, phi: &Homomorphism) -> Point {
        Point { word, read: phi.words.get(word).map_or(0, Vec::len) }
    }

    /// The next symbol of the word, or `None` at its end.
    pub(super) fn symbol(self, phi: &Homomorphism) -> Option<TerminalId> {
        phi.words.get(self.word)?.get(self.read).copied()
    }

    pub(super) fn next(self) -> Point {
        Point { read: self.read + 1, ..self }
    }
}
