//! What the text forms of grammars and automata share: spaces, arrows, quotes, comments and the
//! spellings of the empty word.

use std::borrow::Cow;
use std::fmt::{self, Write};
use std::ops::Range;

use super::shapes::{is_accent, is_wordy};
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
    matches!(c, 'ε' | 'ϵ' | 'ɛ' | 'Ɛ' | 'ℇ' | 'Є' | 'є' | 'λ' | 'Λ' | '𝜀' | '𝜖' | '𝛆' | '𝜆' | '𝛌')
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

/// Whether `c` can open a quoted symbol.
pub fn is_quote(c: char) -> bool {
    matches!(c, '"' | '\'' | '`' | '“' | '”' | '„' | '‘' | '’' | '‚')
}

fn closes(open: char, c: char) -> bool {
    match open {
        '"' | '\'' => c == open,
        '`' => matches!(c, '`' | '\''),
        '“' | '”' | '„' => matches!(c, '“' | '”' | '"'),
        _ => matches!(c, '‘' | '’' | '\''),
    }
}

/// The length of the quoted symbol that `text` begins with, if its line closes the quote.
pub fn quoted_length(text: &str) -> Option<usize> {
    let open = text.chars().next().filter(|&c| is_quote(c))?;
    let body = &text[open.len_utf8()..];
    // BNF has no escapes, and so quotes a backslash or a line end as it stands.
    for literal in ["\\", "\r\n", "\n", "\r"] {
        if let Some(rest) = body.strip_prefix(literal).and_then(|rest| rest.strip_prefix(open))
            && rest.chars().next().is_none_or(is_space)
        {
            return Some(text.len() - rest.len());
        }
    }
    let mut escaped = false;
    for (at, c) in body.char_indices().take_while(|&(_, c)| !is_line_end(c)) {
        if !escaped && closes(open, c) {
            return Some(open.len_utf8() + at + c.len_utf8());
        }
        escaped = !escaped && c == '\\';
    }
    None
}

/// The symbol that `quoted` spells, without its quotes and escapes.
pub fn unquoted(quoted: &str) -> Cow<'_, str> {
    let mut chars = quoted.chars();
    chars.next();
    chars.next_back();
    let mut rest = chars.as_str();
    if rest.starts_with('\r') {
        return "\n".into();
    }
    if !rest.contains('\\') {
        return rest.into();
    }
    let mut name = String::new();
    while let Some((before, after)) = rest.split_once('\\') {
        let (c, length) = escape(after).unwrap_or(('\\', 0));
        name.push_str(before);
        name.push(c);
        rest = &after[length..];
    }
    (name + rest).into()
}

/// The character and length of the escape whose backslash stands just before `text`.
fn escape(text: &str) -> Option<(char, usize)> {
    match text.chars().next()? {
        'n' => Some(('\n', 1)),
        'r' => Some(('\r', 1)),
        't' => Some(('\t', 1)),
        'u' => {
            let digits = text.strip_prefix("u{")?;
            let length = digits.bytes().take(7).position(|byte| byte == b'}')?;
            let code = u32::from_str_radix(&digits[..length], 16).ok()?;
            Some((char::from_u32(code)?, length + 3))
        }
        c => (c == '\\' || is_quote(c)).then_some((c, c.len_utf8())),
    }
}

/// Writes `name` in quotes, with escapes for all that would not survive or not be seen.
///
/// # Errors
/// If `out` fails.
pub fn write_quoted(out: &mut impl Write, name: &str) -> fmt::Result {
    let quote = if name.starts_with('"') { '\'' } else { '"' };
    out.write_char(quote)?;
    for (at, c) in name.char_indices() {
        match c {
            '\n' => out.write_str("\\n")?,
            '\r' => out.write_str("\\r")?,
            '\t' => out.write_str("\\t")?,
            // A space just inside a quote makes the quote look like a stray one.
            ' ' if at > 0 || name.len() == 1 => out.write_char(c)?,
            _ if c == quote || c == '\\' => write!(out, "\\{c}")?,
            _ if c.is_control() || is_space(c) || is_accent(c) => {
                write!(out, "{}", c.escape_unicode())?
            }
            _ => out.write_char(c)?,
        }
    }
    out.write_char(quote)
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
