//! Finding the symbols in the fields of moves: `A Z`, `AZ` and `AZ0` each hold two.

use std::borrow::Cow;

use grammar::internal::notation::{
    Mentions, Source, Splitter, arrow, is_epsilon, is_prime, is_quote, is_space, item_name,
    list_items, only_char, shown,
};
use grammar::support::Id;
use grammar::{Limit, Note, ParseError, Setting, TextOptions, Tokens};
use hashbrown::HashSet;

use super::lines::{Key, Outline};

/// How the input symbols, or the stack symbols, of one text are spelt.
pub(super) struct Spelling<'a, 'o> {
    options: &'o TextOptions,
    /// The key of the header that declares them.
    header: &'static str,
    declared: Option<HashSet<Cow<'a, str>>>,
    names: Splitter,
    /// Whether cutting a word into characters is worth a note.
    doubtful: bool,
    kept: Mentions<'a>,
    cut: Mentions<'a>,
    blanks: Mentions<'a>,
    lookalikes: Mentions<'a>,
}

impl<'a, 'o> Spelling<'a, 'o> {
    pub(super) fn of_input(
        outline: &Outline<'a>,
        options: &'o TextOptions,
        source: &mut Source<'a>,
    ) -> Result<Self, ParseError> {
        let mut spelling = Self::new("input", outline.header(Key::Input), options, source)?;
        let reads = outline.moves.iter().map(|step| step.read);
        spelling.doubtful = true;
        // With no spaces anywhere, `ab` is two letters, as in JFLAP, but `a1` is still one.
        let is_spaced = has_spaced_field(outline);
        let candidates = reads.clone().filter(|read| is_spaced || read.contains(char::is_numeric));
        spelling.guess_names(reads, candidates, source)?;
        Ok(spelling)
    }

    pub(super) fn of_stack(
        outline: &Outline<'a>,
        options: &'o TextOptions,
        source: &mut Source<'a>,
    ) -> Result<Self, ParseError> {
        let mut spelling = Self::new("stack", outline.header(Key::Stack), options, source)?;
        if let Some(bottom) = outline.header(Key::Bottom).and_then(|line| list_items(line).next()) {
            spelling.names.insert(&item_name(bottom));
            spelling.declared.iter_mut().for_each(|names| _ = names.insert(item_name(bottom)));
        }
        spelling.doubtful = has_spaced_field(outline);
        let pops = outline.moves.iter().map(|step| step.pop);
        let pushes = outline.moves.iter().map(|step| step.push);
        let spaced = pushes.clone().filter(|push| push.contains(is_space));
        spelling.guess_names(pops.clone().chain(pushes), pops.chain(spaced), source)?;
        Ok(spelling)
    }

    fn new(
        header: &'static str,
        list: Option<&'a str>,
        options: &'o TextOptions,
        source: &Source<'_>,
    ) -> Result<Self, ParseError> {
        let mut declared = HashSet::new();
        for item in list_items(list.unwrap_or_default()) {
            declared.insert(item_name(item));
            source.check(item, Limit::Symbols, declared.len())?;
        }
        let names = declared.iter().collect();
        let declared = list.map(|_| declared);
        let (kept, cut, blanks, lookalikes) = Default::default();
        Ok(Spelling {
            options,
            header,
            declared,
            names,
            doubtful: false,
            kept,
            cut,
            blanks,
            lookalikes,
        })
    }

    fn guesses(&self) -> bool {
        self.declared.is_none() && self.options.get_tokens().is_none()
    }

    /// Takes for one symbol each word of `candidates` that is shaped like a name, unless all
    /// its characters also stand alone in `fields`.
    fn guess_names(
        &mut self,
        fields: impl Iterator<Item = &'a str>,
        candidates: impl Iterator<Item = &'a str>,
        source: &mut Source<'a>,
    ) -> Result<(), ParseError> {
        if !self.guesses() {
            return Ok(());
        }
        let alone: HashSet<char> = fields.flat_map(list_items).filter_map(only_char).collect();
        let mut seen = HashSet::new();
        for word in candidates.flat_map(list_items).filter(|word| is_shaped_like_name(word)) {
            if !is_epsilon(word, self.options)
                && !word.chars().all(|c| alone.contains(&c))
                && seen.insert(word)
                && self.names.first(word, source)? != word
            {
                source.check(word, Limit::Symbols, seen.len())?;
                self.names.insert(word);
                self.kept.add(word, word);
            }
        }
        Ok(())
    }

    /// The symbols of `field`, numbered by `intern`.
    pub(super) fn symbols<I: Id>(
        &mut self,
        field: &'a str,
        source: &mut Source<'a>,
        mut intern: impl FnMut(&str) -> I,
    ) -> Result<Vec<I>, ParseError> {
        let mut symbols = Vec::new();
        for word in list_items(field) {
            let mut rest = word;
            while !rest.is_empty() {
                let (piece, name) = self.next_symbol(rest, word, field, source)?;
                rest = &rest[piece.len()..];
                if name.is_empty() {
                    continue;
                }
                if self.declared.as_ref().is_some_and(|names| !names.contains(&name)) {
                    let message = format!("{} is not declared", shown(&name));
                    let help = format!("add it to the `{}:` line", self.header);
                    return Err(source.error(piece, message).with_help(help));
                }
                source.store(piece, 1)?;
                symbols.push(source.counted(piece, intern(&name))?);
            }
        }
        Ok(symbols)
    }

    /// The front of `rest`, a tail of `word`, and the symbol that it spells; empty for none.
    fn next_symbol(
        &mut self,
        rest: &'a str,
        word: &'a str,
        field: &str,
        source: &mut Source<'a>,
    ) -> Result<(&'a str, Cow<'a, str>), ParseError> {
        if rest.len() == word.len() {
            if word.starts_with(is_quote) {
                return Ok((word, item_name(word)));
            }
            if self.declared.as_ref().is_some_and(|names| names.contains(word)) && word != "ε" {
                return Ok((word, word.into()));
            }
            if is_epsilon(word, self.options) {
                return Ok((word, "".into()));
            }
            if let Some(mark) = word.matches('|').next().or_else(|| arrow(word).map(|_| word)) {
                let error = source.error(mark, format!("{} stands among symbols", shown(mark)));
                return Err(error.with_help("give each move its own line, or put it in quotes"));
            }
            source.check_encoding(word)?;
            if self.guesses() {
                check_prose(word, source)?;
            }
            if word.len() == field.len() && self.options.get_epsilon().is_none() {
                if ["_", "&", "€", "∈", "∊", "empty"].contains(&word) {
                    self.blanks.add(word, word);
                    return Ok((word, "".into()));
                } else if ["e", "?", "^", "-", "∅", "nil", "null"].contains(&word) {
                    self.lookalikes.add(word, word);
                }
            }
            if self.options.get_tokens() == Some(Tokens::Words) {
                return Ok((word, word.into()));
            }
        }
        let piece = self.names.first(rest, source)?;
        if self.doubtful && self.guesses() && piece.len() < word.len() && rest.len() == word.len() {
            self.cut.add(word, word);
        }
        Ok((piece, if is_epsilon(piece, self.options) { "" } else { piece }.into()))
    }

    pub(super) fn report(&self, source: &mut Source<'_>) {
        let kind = self.header;
        for (words, reading, setting) in [
            (&self.kept, format!("read as one {kind} symbol"), Setting::Tokens),
            (&self.cut, format!("read as several {kind} symbols"), Setting::Tokens),
            (
                &self.blanks,
                format!("read as ε, not as one of the {kind} symbols"),
                Setting::Epsilon,
            ),
            (
                &self.lookalikes,
                format!("read among the {kind} symbols, not as ε"),
                Setting::Epsilon,
            ),
        ] {
            source.note_all(words, |words| Note::new(words.are(&reading)).with_setting(setting));
        }
    }
}

/// Refuses `push A`, `pop` and a closing full stop, which describe a move and are no symbols.
fn check_prose(word: &str, source: &Source<'_>) -> Result<(), ParseError> {
    let verb = word.split(['(', ')']).find(|part| !part.is_empty()).unwrap_or(word);
    let (place, help) = if ["push", "pop"].iter().any(|known| verb.eq_ignore_ascii_case(known)) {
        (verb, "write what replaces the popped symbols: `A Z` pushes A on Z, and ε only pops")
    } else if word.len() > 1 && word.ends_with('.') {
        (&word[word.len() - 1..], "end a move with its line, or put the symbol in quotes")
    } else {
        return Ok(());
    };
    let error = source.error(place, format!("{} seems not to be meant as a symbol", shown(place)));
    Err(error.with_help(help).with_setting(Setting::Tokens))
}

fn has_spaced_field(outline: &Outline<'_>) -> bool {
    let mut fields = outline.moves.iter().flat_map(|step| [step.read, step.pop, step.push]);
    fields.any(|field| field.contains(is_space))
}

/// Whether `word` is like `Z0`, `X_1`, `A'` or `id`, and unlike `AZ` or `aa`.
fn is_shaped_like_name(word: &str) -> bool {
    let mut chars = word.chars();
    let continues = |c: char| c.is_lowercase() || c.is_numeric() || c == '_' || is_prime(c);
    chars.next().is_some_and(|first| {
        first.is_alphabetic() && chars.clone().any(|c| c != first) && chars.all(continues)
    })
}
