//! What is said of two languages.

use std::fmt;

use decide::{Comparison, Contrast, Given, Relation};
use grammar::Alphabet;
use serde_json::{Value, json};

use crate::json;
use crate::text::abridged;

/// The terminals of both languages.
pub fn letters(first: &Given, second: &Given) -> Alphabet {
    first.terminals().iter().chain(second.terminals().iter()).collect()
}

pub fn object(comparison: &Comparison, contrast: &Contrast) -> Value {
    json!({
        "relation": comparison.relation().to_string(),
        "only_in_first": comparison.only_in_first().map(json::word),
        "only_in_second": comparison.only_in_second().map(json::word),
        "all_only_in_first": contrast.only_in_first,
        "all_only_in_second": contrast.only_in_second,
        "first_language": contrast.first,
        "second_language": contrast.second,
        "route": comparison.route(),
        "shortest": comparison.has_shortest_words(),
        "searched_length": comparison.searched_length(),
    })
}

/// `first` and `second` are what the two are called.
pub fn text(
    comparison: &Comparison,
    contrast: &Contrast,
    [first, second]: &[String; 2],
    alphabet: &Alphabet,
) -> String {
    let relation = comparison.relation();
    let meaning = match relation {
        Relation::Equal => "they are proven to have the same words".to_owned(),
        Relation::Subset => format!("{second} has all words of {first}, and more"),
        Relation::Superset => format!("{first} has all words of {second}, and more"),
        Relation::Incomparable => "each has a word that the other lacks".to_owned(),
        Relation::Different => {
            format!("no word was found the other way {}", comparison.what_was_tried())
        }
        _ => format!(
            "no proof was found that they are equal, and no difference {}",
            comparison.what_was_tried()
        ),
    };
    let caveat = if comparison.has_shortest_words() { "" } else { " (there may be a shorter one)" };
    let mut text = format!("{relation}: {meaning}\n");
    let words = [comparison.only_in_first(), comparison.only_in_second()];
    for ((name, word), all) in [first, second]
        .into_iter()
        .zip(words)
        .zip([&contrast.only_in_first, &contrast.only_in_second])
    {
        text.extend(
            word.map(|word| {
                format!("only in {name}: {}{caveat}\n", abridged(word.display(alphabet)))
            }),
        );
        text.extend(all.as_ref().map(|all| format!("  all such words: {all}\n")));
    }
    text.extend(contrast.first.as_ref().map(|set| format!("{first} has the language {set}\n")));
    text.extend(contrast.second.as_ref().map(|set| format!("{second} has the language {set}\n")));
    text
}

/// Each proof, below a heading.
pub fn proofs(comparison: &Comparison) -> impl Iterator<Item = impl fmt::Display> {
    let claims = ["second has all words of the first", "first has all words of the second"];
    comparison.proofs().into_iter().zip(claims).filter_map(|(proof, claim)| {
        proof.map(|proof| fmt::from_fn(move |f| write!(f, "Why the {claim}\n{proof}")))
    })
}
