//! What is said of one language, and of two.

use decide::Contrast;
use grammar::{Limits, Note, Setting};
use report::info::Info;
use serde_json::{Value, json};

use crate::Outcome;
use crate::source::{Source, place};

const MOST_NOTES: usize = 20;

/// A text that cannot be read has a remark, and no rows.
pub(crate) fn describe(source: &Source, limits: &Limits) -> Value {
    let input = match source.read(limits) {
        Ok(input) => input,
        Err(error) => {
            let remark = json!({"level": "error", "message": error.message(), "help": error.help(), "place": place(error.text(), error.span())});
            return json!({"remarks": [remark], "rows": [], "reasons": [], "takesAcceptance": false});
        }
    };
    let remark = |note: &Note| {
        let level = if note.is_warning() { "warning" } else { "info" };
        json!({"level": level, "message": note.message(), "help": null, "place": place(input.text(), note.span())})
    };
    let mut remarks: Vec<Value> = input.notes().iter().take(MOST_NOTES).map(remark).collect();
    let takes_acceptance = input.document().is_some_and(|document| document.takes(Setting::Accept));
    let (kind, given) = (input.kind(), input.into_given());
    let (mut info, mut reasons) = (Info::of(kind, &given, limits), Vec::new());
    let shortfalls = match given.describe(limits) {
        Ok(description) => {
            info.add_language(&given, &description, "too long to read here");
            reasons.extend(description.argument().map(ToString::to_string));
            description.shortfalls().iter().map(ToString::to_string).collect()
        }
        Err(error) => vec![error.to_string()],
    };
    remarks.extend(
        shortfalls
            .iter()
            .map(|own| json!({"level": "warning", "message": own, "help": null, "place": null})),
    );
    reasons.extend(info.add_forms(kind, &given, limits));
    json!({"remarks": remarks, "rows": info.rows, "reasons": reasons, "takesAcceptance": takes_acceptance})
}

pub(crate) fn compare([first, second]: [&Source; 2], limits: &Limits) -> Outcome {
    let (first, second) = (first.read(limits)?.into_given(), second.read(limits)?.into_given());
    let comparison = first.compare(&second, limits)?;
    let (contrast, letters) = (
        Contrast::of(&first, &second, &comparison, limits),
        report::compare::letters(&first, &second),
    );
    let words = [comparison.only_in_first(), comparison.only_in_second()];
    Ok(json!({
        "relation": comparison.relation().to_string(),
        "text": report::compare::text(&comparison, &contrast, &["the first", "the second"].map(String::from), &letters),
        "words": words.map(|word| word.map(|word| word.display(&letters).to_string())),
        "proofs": report::compare::proofs(&comparison).map(|proof| proof.to_string()).collect::<Value>(),
    }))
}
