//! What is said of a conversion.

use std::borrow::Cow;

use decide::{Comparison, Given, Relation};
use grammar::Limits;
use pda::Language;
use serde_json::{Value, json};
use word_bounded::{Conversion, Error};

use crate::json;
use crate::text::{abridged, counted};

/// What is converted: for a set, its grammar with the fewest turns.
pub fn source<'a>(given: &'a Given, limits: &Limits) -> Result<Cow<'a, Language>, Error> {
    match given {
        Given::Set(set) => Ok(Cow::Owned(set.to_grammar_with_fewest_turns(limits)?.into())),
        other => other.to_language(limits),
    }
}

/// What is wrong, unless the comparison of a source with its PDA has proven them equal.
pub fn fault(comparison: &Comparison) -> Option<String> {
    let lost =
        comparison.only_in_first().map(|word| format!("the check failed: the PDA loses {word}"));
    let gained =
        comparison.only_in_second().map(|word| format!("the check failed: the PDA gains {word}"));
    lost.or(gained)
        .or((comparison.relation() != Relation::Equal)
            .then(|| "the check stayed undecided".to_owned()))
}

/// Without the PDA and the shortfalls.
pub fn object(conversion: &Conversion, is_checked: bool) -> Value {
    json!({
        "words": conversion.bounds().map_or(Value::Null, json::bounds),
        "turns": conversion.turns(),
        "turns_floor": conversion.turns_floor(),
        "turns_least": conversion.has_least_turns(),
        "size": conversion.pda().size(),
        "size_floor": u64::try_from(conversion.size_floor()).ok(),
        "checked": is_checked,
        "route": conversion.route(),
        "saving": conversion.saving().map(|s| json!({"turns": s.turns, "size": s.size})),
    })
}

pub fn summary(
    source: &Language,
    conversion: &Conversion,
    checked: bool,
) -> Vec<(&'static str, String)> {
    let pda = conversion.pda();
    let words = conversion
        .bounds()
        .map(|bounds| format!("{} (m = {})", abridged(bounds), bounds.words().len()));
    let floor = conversion.turns_floor();
    let remark = match (conversion.turns(), conversion.is_regular()) {
        (1, Some(false)) => ", the least possible: the language is not regular".to_owned(),
        _ if conversion.has_least_turns() => ", the least possible".to_owned(),
        (_, Some(true)) => "; the language is regular, so 0 would do".to_owned(),
        (1, None) => "; whether 0 would do was not decided within the limits".to_owned(),
        (turns, _) => format!("; the fewest possible is between {floor} and {turns}"),
    };
    let parts =
        [counted(pda.states().len(), "state"), counted(pda.stack_symbols().len(), "stack symbol")];
    let mut rows = vec![
        ("words", words.unwrap_or_else(|| "too long to list".to_owned())),
        ("turns", format!("{}{remark}", conversion.turns())),
        ("size", format!("{} = {}{}", pda.size(), parts.join(" × "), size_remark(conversion))),
    ];
    if !pda.states().ids().any(|state| pda.is_final(state)) {
        rows.insert(0, ("language", crate::info::why_empty(source)));
    }
    rows.extend(checked.then(|| ("check", "proven equivalent to the source".to_owned())));
    rows
}

/// The floor on size, where it is met or has two digits. A lower one says next to nothing.
fn size_remark(conversion: &Conversion) -> String {
    const WORTH_TELLING: u32 = 10;
    let (floor, size) = (conversion.size_floor(), conversion.pda().size());
    let turns = match conversion.turns() {
        0 => "without turns".to_owned(),
        turns => format!("with {}", counted(turns, "turn")),
    };
    if *floor == size.into() {
        format!(", the least possible {turns}")
    } else if *floor >= WORTH_TELLING.into() {
        format!("; at least {floor} is needed {turns}")
    } else {
        String::new()
    }
}
