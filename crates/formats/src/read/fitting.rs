//! What else a file may mean, given the alphabet that it is meant to have.
//!
//! A reader sees one file, so it takes the `!` of `S -> aSb | !` for a terminal. A marker also
//! has the reference, whose alphabet has no `!`. Such a terminal is a *stray*, and it was far more
//! likely typed for the empty word, or as punctuation, than as a symbol.

use grammar::internal::notation::{is_epsilon, only_char};
use grammar::{Alphabet, GrammarBuilder, Limits, Setting, Symbol, TerminalId, TextOptions, Tokens};
use hashbrown::HashSet;
use pda::{Language, Pda, PdaBuilder, Transition};

use super::{Document, Kind, Reader};

/// More stray marks than this are no slip of typing.
const MOST_MARKS: usize = 6;

/// Another way to read a file.
#[derive(Clone, Debug)]
pub struct Reading {
    /// What the file means when it is read so.
    pub language: Language,
    /// The difference, as in "with `!` read as ε".
    pub how: String,
    /// Whether people do type this, so that it may be taken for what was meant.
    pub is_plausible: bool,
    /// Whether it reads away all the strays that the file has, and there are some.
    pub explains_strays: bool,
}

impl Reader {
    /// The other readings of `document`, which this reader has read, that may suit `alphabet`. The
    /// likeliest come first. No reading explains a stray letter or digit, unless it spells ε.
    #[doc(hidden)]
    pub fn other_readings(
        &self,
        document: &Document,
        alphabet: &Alphabet,
        limits: &Limits,
    ) -> Vec<Reading> {
        let mut readings = self.with_other_options(document, alphabet, limits);
        let literal = (document.language().clone(), String::new());
        let bases: Vec<_> =
            readings.iter().map(|r| (r.0.clone(), format!("{}, and ", r.1))).collect();
        for (language, how) in [literal].into_iter().chain(bases) {
            for separates_choices in [false, true] {
                let tidy = tidied(&language, alphabet, separates_choices);
                readings.extend(tidy.map(|(language, more)| (language, format!("{how}{more}"))));
            }
        }
        let has_strays = !strays(document.language(), alphabet).is_empty();
        let mut distinct: Vec<Reading> = Vec::new();
        let plausible = readings.into_iter().map(|reading| (reading, true));
        let last_resort =
            without_marks(document.language(), alphabet).map(|reading| (reading, false));
        for ((language, how), is_plausible) in plausible.chain(last_resort) {
            if language != *document.language() && distinct.iter().all(|r| r.language != language) {
                let explains_strays = has_strays && strays(&language, alphabet).is_empty();
                distinct.push(Reading {
                    language,
                    how: format!("with {how}"),
                    is_plausible,
                    explains_strays,
                });
            }
        }
        distinct.extend(self.with_slips_mended(document, alphabet, limits));
        distinct
    }

    /// With the start or the bottom symbol that the file seems to be written for, and with `U` for union.
    fn with_slips_mended(
        &self,
        document: &Document,
        alphabet: &Alphabet,
        limits: &Limits,
    ) -> Vec<Reading> {
        let (text, mut others) = (document.text(), Vec::new());
        if let (Kind::Grammar, Language::Grammar(grammar)) = (document.kind(), document.language())
            && self.text.get_start().is_none()
            && grammar.has_unreached_s()
        {
            others.push((self.clone().start("S"), text.to_owned(), "`S` as the start".to_owned()));
        }
        let notes = document.notes().iter().filter(|note| note.setting() == Some(Setting::Bottom));
        for bottom in notes.filter_map(|note| note.suggestion()).take(1) {
            others.push((
                self.clone().bottom(bottom),
                text.to_owned(),
                format!("`{bottom}` as the bottom symbol"),
            ));
        }
        if document.kind() == Kind::Regex && alphabet.find("U").is_none() && !text.contains('<') {
            others.push((self.clone(), text.replace('U', "∪"), "`U` read as union".to_owned()));
        }
        let read = |(reader, text, how): (Reader, String, String)| {
            let language = reader.read(text.as_bytes(), limits).ok()?.into_language();
            // A JFLAP file has one meaning, which the student could have seen by running it.
            let is_plausible = document.is_typed || document.kind() == Kind::Regex;
            (language != *document.language()).then(|| Reading {
                language,
                how: format!("with {how}"),
                is_plausible,
                explains_strays: false,
            })
        };
        others.into_iter().filter_map(read).collect()
    }

    /// Reads the text again, with each guess that a note or a stray puts in doubt made the other way.
    fn with_other_options(
        &self,
        document: &Document,
        alphabet: &Alphabet,
        limits: &Limits,
    ) -> Vec<(Language, String)> {
        let language = document.language();
        let noted =
            |setting| document.notes().iter().filter(move |note| note.setting() == Some(setting));
        let marks = noted(Setting::Epsilon).filter_map(|note| document.text().get(note.span()?));
        let mut readers = Vec::new();
        for mark in marks.take(MOST_MARKS) {
            if alphabet.find(mark).is_some() {
                readers.push((self.clone().epsilon("ε"), format!("`{mark}` read as a symbol")));
            } else if may_be_epsilon(mark) {
                readers.push((self.clone().epsilon(mark), format!("`{mark}` read as ε")));
            }
        }
        let names: Vec<&str> =
            strays(language, alphabet).into_iter().map(|a| language.terminals().name(a)).collect();
        // A capital such as `E` or `Ø` has been taken for a variable that produces nothing.
        if let Language::Grammar(grammar) = language {
            let bare = grammar.variables().ids().filter(|&v| grammar.productions_of(v).len() == 0);
            for mark in
                bare.map(|v| grammar.name(v)).filter(|name| may_be_epsilon(name)).take(MOST_MARKS)
            {
                readers.push((self.clone().epsilon(mark), format!("`{mark}` read as ε")));
            }
        }
        // In a PDA the same mark stands for ε on the stack too, where no tidying of letters reaches.
        if matches!(language, Language::Pda(_)) {
            for mark in names.iter().filter(|name| may_be_epsilon(name)).take(MOST_MARKS) {
                readers.push((self.clone().epsilon(mark), format!("`{mark}` read as ε")));
            }
        }
        if !names.is_empty() {
            readers.push((
                self.clone().tokens(Tokens::Chars),
                "each character read as a symbol".to_owned(),
            ));
            readers.push((
                self.clone().tokens(Tokens::Words),
                "each word read as a symbol".to_owned(),
            ));
        }
        let read = |(reader, how): (Reader, String)| {
            let other = reader.read(document.text().as_bytes(), limits).ok()?.into_language();
            (other != *language).then_some((other, how))
        };
        readers.into_iter().filter_map(read).collect()
    }
}

impl Document {
    /// The option that would read `symbol` otherwise, if it is a stray beside `alphabet` that may
    /// have been meant as ε or as several symbols.
    #[doc(hidden)]
    pub fn setting_for_stray(symbol: &str, alphabet: &Alphabet) -> Option<Setting> {
        let is_run = symbol.chars().all(|c| alphabet.find(c.encode_utf8(&mut [0; 4])).is_some());
        let setting = if may_be_epsilon(symbol) {
            Some(Setting::Epsilon)
        } else {
            is_run.then_some(Setting::Tokens)
        };
        setting.filter(|_| alphabet.find(symbol).is_none())
    }
}

fn is_mark(name: &str) -> bool {
    !name.contains(char::is_alphanumeric)
}

fn may_be_epsilon(name: &str) -> bool {
    // The last two are ε and λ in the Greek code page.
    const WORDS: [&str; 11] = ["e", "l", "ep", "nil", "null", "none", "empty", "φ", "ø", "å", "ë"];
    is_mark(name)
        || is_epsilon(name, &TextOptions::default())
        || WORDS.contains(&name.to_lowercase().as_str())
}

/// The right sides of a grammar, or what the moves of an automaton read.
fn fields(language: &Language) -> Vec<Vec<Symbol>> {
    match language {
        Language::Grammar(grammar) => grammar.productions().map(|p| p.right.to_vec()).collect(),
        _ => language.to_pda().transitions().iter().map(field_of).collect(),
    }
}

fn field_of(transition: &Transition) -> Vec<Symbol> {
    transition.read.iter().copied().map(Symbol::from).collect()
}

/// The terminals that `language` uses and `alphabet` lacks.
fn strays(language: &Language, alphabet: &Alphabet) -> Vec<TerminalId> {
    let used: HashSet<TerminalId> =
        fields(language).iter().flatten().filter_map(|s| s.terminal()).collect();
    let terminals = language.terminals();
    terminals
        .ids()
        .filter(|a| used.contains(a) && alphabet.find(terminals.name(*a)).is_none())
        .collect()
}

/// What a stray was typed for.
#[derive(Clone, Copy, PartialEq)]
enum Meaning {
    Epsilon,
    Punctuation,
    Or,
}

/// The meaning that every place of `stray` bears out, if there is one.
fn meaning(
    stray: TerminalId,
    language: &Language,
    alphabet: &Alphabet,
    separates_choices: bool,
) -> Option<Meaning> {
    let name = language.terminals().name(stray);
    let is_stray = |symbol: &Symbol| {
        symbol.terminal().is_some_and(|a| alphabet.find(language.terminals().name(a)).is_none())
    };
    let is_one_of = |marks: &str| only_char(name).is_some_and(|c| marks.contains(c));
    let fields = fields(language);
    let fields: Vec<&Vec<Symbol>> =
        fields.iter().filter(|field| field.contains(&stray.into())).collect();
    // Whether it stands only before or after all the symbols of each field that are no strays.
    let stands = |may_lead: bool| {
        fields.iter().all(|field| {
            let mut inner = field.iter().rev().skip_while(|s| is_stray(s)).collect::<Vec<_>>();
            while may_lead && inner.pop_if(|first| is_stray(first)).is_some() {}
            !inner.contains(&&stray.into())
        })
    };
    let has_brackets = "([{<".chars().any(|c| alphabet.find(&c.to_string()).is_some());
    if may_be_epsilon(name) && fields.iter().all(|field| field.iter().all(is_stray)) {
        Some(Meaning::Epsilon)
    } else if is_one_of("|¦") || (separates_choices && is_one_of(",/;+")) {
        Some(Meaning::Or)
    } else if is_epsilon(name, &TextOptions::default()) {
        Some(Meaning::Epsilon)
    } else {
        let is_punctuation = name.trim().is_empty()
            || is_one_of(",·∙⋅∘")
            || (is_one_of(".;") && stands(false))
            || (is_one_of("(){}[]'\"`$") && !has_brackets && stands(true));
        is_punctuation.then_some(Meaning::Punctuation)
    }
}

/// `language` with its strays read as what they seem to be. A comma may part symbols or choices,
/// and `separates_choices` says which.
fn tidied(
    language: &Language,
    alphabet: &Alphabet,
    separates_choices: bool,
) -> Option<(Language, String)> {
    let strays = Some(strays(language, alphabet)).filter(|strays| strays.len() <= MOST_MARKS)?;
    let meant = |stray| Some((stray, meaning(stray, language, alphabet, separates_choices)?));
    reread(language, &strays.into_iter().filter_map(meant).collect::<Vec<_>>())
}

/// `language` without any of its stray marks, wherever they stand.
fn without_marks(language: &Language, alphabet: &Alphabet) -> Option<(Language, String)> {
    let marks =
        strays(language, alphabet).into_iter().filter(|&a| is_mark(language.terminals().name(a)));
    reread(
        language,
        &marks.map(|mark| (mark, Meaning::Punctuation)).take(MOST_MARKS).collect::<Vec<_>>(),
    )
}

fn reread(language: &Language, meanings: &[(TerminalId, Meaning)]) -> Option<(Language, String)> {
    let meaning =
        |symbol: &Symbol| meanings.iter().find(|m| symbol.terminal() == Some(m.0)).map(|m| m.1);
    let choices = |field: &[Symbol]| -> Vec<Vec<Symbol>> {
        let kept =
            |choice: &[Symbol]| choice.iter().copied().filter(|s| meaning(s).is_none()).collect();
        field.split(|symbol| meaning(symbol) == Some(Meaning::Or)).map(kept).collect()
    };
    let said = meanings.iter().map(|&(stray, meaning)| {
        let read = match meaning {
            Meaning::Epsilon => "ε",
            Meaning::Punctuation => "punctuation",
            Meaning::Or => "“or”",
        };
        format!("`{}` read as {read}", language.terminals().name(stray))
    });
    let how = Some(said.collect::<Vec<_>>().join(", ")).filter(|how| !how.is_empty())?;
    let Language::Grammar(grammar) = language else {
        return Some((with_reads(&language.to_pda(), choices).into(), how));
    };
    let mut builder =
        GrammarBuilder::with_names(grammar.variables().clone(), grammar.terminals().clone());
    for production in grammar.productions() {
        choices(production.right).into_iter().for_each(|right| builder.add(production.left, right));
    }
    Some((builder.build(grammar.start()).into(), how))
}

/// `pda` with a move for each of the `choices` of what a move reads.
fn with_reads(pda: &Pda, choices: impl Fn(&[Symbol]) -> Vec<Vec<Symbol>>) -> Pda {
    let mut builder = PdaBuilder::over(pda.terminals());
    pda.states().iter().for_each(|name| _ = builder.state(name));
    pda.stack_symbols().iter().for_each(|name| _ = builder.stack_symbol(name));
    pda.states()
        .ids()
        .filter(|&state| pda.is_final(state))
        .for_each(|state| builder.set_final(state));
    for transition in pda.transitions() {
        for choice in choices(&field_of(transition)) {
            let read = choice.iter().filter_map(|symbol| symbol.terminal()).collect();
            builder.add(Transition { read, ..transition.clone() });
        }
    }
    builder.build(pda.initial(), pda.bottom(), pda.acceptance())
}
