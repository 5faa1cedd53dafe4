//! What the text forms of grammars and automata share: spaces, arrows, quotes, comments and the
//! spellings of the empty word.

use std::borrow::Cow;
use std::ops::Range;

pub use super::quotes::{is_quote, quoted_length, unquoted, write_quoted};
use super::shapes::is_wordy;
pub use super::source::{Mentions, Source, shown};
pub use super::split::Splitter;
use crate::TextOptions;

/// Whether `c` ends a line on some system.
pub fn is_line_end(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{b}' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// Whether `c` is white space, or one of the invisible marks that editors leave in text.
pub fn is_space(c: char) -> bool {
    c.is_whitespace()
        || matches!(c, '\u{1a}' | '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}')
}

/// Whether `c` can mark a name as in `S'`.
pub fn is_prime(c: char) -> bool {
    matches!(c, '\'' | '’' | '′' | '″' | '´')
}

/// Whether a line that begins with `text` is a comment.
pub fn is_comment(text: &str) -> bool {
    text.starts_with(['#', '%', ';']) || text.starts_with("//") || text.starts_with("```")
}

/// Whether `text`, which follows a space and runs to the end of its line, is a comment rather
/// than more symbols. `#`, `%` and `;` are common terminals, so prose must come after them: a
/// word of language that is no name in the text, or a power such as `a^n`.
pub fn is_trailing_comment(text: &str, is_name: impl Fn(&str) -> bool) -> bool {
    const LOOKAHEAD: usize = 80;
    let Some(rest) = text.strip_prefix(['#', '%', ';']) else { return text.starts_with("//") };
    let words = rest[..rest.floor_char_boundary(LOOKAHEAD)].split(is_space);
    words.filter(|word| word.starts_with(char::is_alphabetic)).any(|word| {
        word.contains('^') || word.len() > 2 && is_wordy(word, |_| false) && !is_name(word)
    })
}

/// The length of the arrow that `text` begins with: `->`, `→`, `::=` or a look-alike.
pub fn arrow(text: &str) -> Option<usize> {
    const SPELT: [&str; 5] = ["::=", ":=", "\\rightarrow", "\\longrightarrow", "\\to "];
    let first = text.chars().next()?;
    match first {
        // The last two are what the Wingdings and Symbol fonts paste as.
        '→' | '⟶' | '⇒' | '⟹' | '↦' | '⟼' | '⇾' | '⇢' | '⇨' | '➔' | '➙' | '➛' | '➜' | '➝' | '➞'
        | '➡' | '⭢' | '￫' | '🡢' | '🡪' | '⩴' | '≔' | '\u{f0e0}' | '\u{f0ae}' => {
            let rest = &text[first.len_utf8()..];
            Some(text.len() - rest.strip_prefix('\u{fe0f}').unwrap_or(rest).len())
        }
        '-' | '‐'..='―' | '−' | '－' | '─' | '=' => {
            let shaft = text.chars().take(4).take_while(|&c| c == first).count() * first.len_utf8();
            let heads = [">", "＞", "›", "&gt;", if first == '=' { ">" } else { " >" }];
            heads
                .iter()
                .find(|&head| text[shaft..].starts_with(head))
                .map(|head| shaft + head.len())
        }
        ':' | '\\' => SPELT.iter().find(|&arrow| text.starts_with(arrow)).map(|arrow| arrow.len()),
        _ => None,
    }
}

/// Whether `c` is a character that stands for the empty word.
pub fn is_epsilon_letter(c: char) -> bool {
    matches!(c, 'ε' | 'ϵ' | 'ɛ' | 'Ɛ' | 'ℇ' | 'Є' | 'є' | 'Ԑ' | 'ԑ' | 'λ' | 'Λ')
        // The bold and italic alphabets of mathematics.
        || !c.is_ascii() && "𝛆𝜀𝜺𝝴𝞮𝛜𝜖𝝐𝞊𝟄𝛌𝜆𝝀𝝺𝞴𝚲𝛬".contains(c)
}

/// Whether `word` spells the empty word under `options`.
pub fn is_epsilon(word: &str, options: &TextOptions) -> bool {
    if let Some(spelling) = options.get_epsilon() {
        return word == spelling || word == "ε";
    }
    let name = word.strip_prefix('\\').unwrap_or(word);
    let names = ["eps", "epsilon", "varepsilon", "lambda"];
    only_char(word).is_some_and(is_epsilon_letter)
        || names.iter().any(|known| name.eq_ignore_ascii_case(known))
}

/// The character that `word` consists of, if it has just one.
pub fn only_char(word: &str) -> Option<char> {
    let mut chars = word.chars();
    chars.next().filter(|_| chars.next().is_none())
}

/// Splits a header line such as `Start symbol: S` into its key, in lower case and without
/// spaces, and its value.
pub fn header(line: &str) -> Option<(String, &str)> {
    const LONGEST_KEY: usize = 32;
    let in_key = |c: char| c.is_alphanumeric() || is_space(c) || matches!(c, '-' | '_' | '∑');
    let (at, mark) = line.char_indices().take(LONGEST_KEY).find(|&(_, c)| !in_key(c))?;
    if !matches!(mark, ':' | '=') || arrow(&line[at..]).is_some() {
        return None;
    }
    let key = line[..at].chars().filter(|&c| c.is_alphanumeric() || c == '∑');
    Some((key.flat_map(char::to_lowercase).collect(), line[at + 1..].trim_matches(is_space)))
}

/// The items of a header's list, still quoted: `a b`, `a, b` and `{a, b}` have the same two.
pub fn list_items(list: &str) -> impl Iterator<Item = &str> {
    let braced = list.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
    let mut rest = braced.unwrap_or(if list == "∅" { "" } else { list });
    let separates = |c: char| c == ',' || is_space(c);
    let mut quotes_close = true;
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches(separates);
        let quoted = quotes_close.then(|| quoted_length(rest)).flatten();
        // Searching again after each unclosed quote would take quadratic time.
        quotes_close &= quoted.is_some() || !rest.starts_with(is_quote);
        let (item, after) =
            rest.split_at(quoted.or_else(|| rest.find(separates)).unwrap_or(rest.len()));
        rest = after;
        (!item.is_empty()).then_some(item)
    })
}

/// The name that an item spells, quoted or not.
pub fn item_name(item: &str) -> Cow<'_, str> {
    if quoted_length(item) == Some(item.len()) { unquoted(item) } else { item.into() }
}

/// Where `part`, which must be a slice of `text`, lies in it.
pub fn span_of(text: &str, part: &str) -> Range<usize> {
    let start = part.as_ptr().addr().wrapping_sub(text.as_ptr().addr()).min(text.len());
    start..(start + part.len()).min(text.len())
}
