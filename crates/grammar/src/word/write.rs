//! Printing words as people write them.

use std::fmt;

use super::{Block, Marks, Word};
use crate::Alphabet;

/// A block this short is clearer written out than with an exponent.
const SHORT_BLOCK: u32 = 6;
/// Where the alphabet takes the marks for exponents, a block is written out up to this length.
const LONGEST_WITHOUT_MARKS: u32 = 1 << 16;

impl Word {
    /// The word as a [`WordReader`](super::WordReader) for `alphabet` reads it: with spaces
    /// where a symbol has several characters, and with brackets that occur in no terminal. Where
    /// spaces cannot part such symbols, because some have spaces in them, each is in brackets.
    ///
    /// Where the alphabet leaves no marks for an exponent, a block is written out. One of more than
    /// 65,536 symbols keeps its exponent even so, and then does not read back.
    pub fn display<'a>(&'a self, alphabet: &Alphabet) -> impl fmt::Display + use<'a> {
        let gap = if alphabet.find(" ").is_some() { "" } else { " " };
        let compact = alphabet.iter().all(|symbol| symbol.chars().count() == 1);
        let marks = Marks::of(alphabet);
        let empty = ["ε", "λ"].into_iter().find(|sign| alphabet.find(sign).is_none()).unwrap_or("");
        let has_spaces = alphabet.iter().any(|symbol| symbol.contains(' '));
        let fence = marks.brackets.filter(|_| has_spaces && !compact);
        Written { word: self, marks, fence, between: if compact { "" } else { gap }, gap, empty }
    }
}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.display(&self.blocks.iter().flat_map(Block::symbols).collect()).fmt(f)
    }
}

struct Written<'a> {
    word: &'a Word,
    marks: Marks,
    /// The brackets around each symbol.
    fence: Option<(char, char)>,
    /// What stands between two symbols, and what around a power.
    between: &'static str,
    gap: &'static str,
    empty: &'static str,
}

impl Written<'_> {
    /// How often to write the block out, or `None` to give it an exponent.
    fn copies(&self, block: &Block) -> Option<usize> {
        let has_marks =
            self.marks.exponents && (block.symbols.len() == 1 || self.marks.brackets.is_some());
        let most = if has_marks { SHORT_BLOCK } else { LONGEST_WITHOUT_MARKS };
        let short = block.times == 1_u8.into() || &block.times * block.symbols.len() <= most.into();
        usize::try_from(&block.times).ok().filter(|_| short)
    }

    fn once(&self, block: &Block) -> String {
        let Some((open, close)) = self.fence else { return block.symbols.join(self.between) };
        let fenced = block.symbols.iter().map(|symbol| format!("{open}{symbol}{close}"));
        fenced.collect::<Vec<_>>().join(self.between)
    }

    fn power(&self, block: &Block) -> String {
        let (open, close) = self.marks.brackets_for_show();
        let base = match block.symbols.len() {
            1 => self.once(block),
            _ => format!("{open}{}{close}", self.once(block)),
        };
        match self.gap {
            "" => format!("{base}^{{{}}}", block.times),
            _ => format!("{base}^{}", block.times),
        }
    }
}

impl fmt::Display for Written<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        let mut after_power = false;
        for block in &self.word.blocks {
            let copies = self.copies(block);
            if !text.is_empty() {
                text += if after_power || copies.is_none() { self.gap } else { self.between };
            }
            text += &match copies {
                Some(copies) => vec![self.once(block); copies].join(self.between),
                None => self.power(block),
            };
            after_power = copies.is_none();
        }
        f.pad(if text.is_empty() { self.empty } else { &text })
    }
}
