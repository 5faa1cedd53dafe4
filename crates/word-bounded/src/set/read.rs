//! Reading a union of sets, and solving the conditions of each.

use grammar::internal::notation::is_line_end;
use grammar::internal::on_sets;
use grammar::{Alphabet, Limits, Note, ParseError};
use semilinear::formula::{Condition, Formula, Int, scale};

use super::TASK;
use super::claim::{Claim, Scope};
use super::condition::{JOINS, conditions};
use super::signs::{Cursor, Read, bare_front, lowered, uncommented};
use super::template::{Templates, tidied};
use crate::{Bounds, Exponents};

const OTHERWISE: &str = "a set has the form { w1^e1 … wm^em : … }; give other languages as a grammar or a regular expression";

/// Signs that show a set of another kind, with what they say.
const OTHER_KINDS: [(&[&str], &str); 6] = [
    (&["^R", "^(R)", "^(rev)", "reverse", "palindrome"], "the reversal of a word"),
    (&["}*", "}^*", "}^(*)", "}^+", "}^(+)", "Σ*", "Σ^"], "any word over an alphabet"),
    (
        &["#_", "n_a(", "n_b(", "n_0(", "n_1(", "|w|", "number of", "contains"],
        "the letters of any word",
    ),
    (&["prime"], "prime numbers, which no linear condition describes"),
    (&["square", "power of", "cube"], "powers of numbers, which no linear condition describes"),
    (&["gcd", "lcm"], "common divisors, which no linear condition describes"),
];

pub(super) fn is_set(text: &str) -> bool {
    let bare = bare_front(text);
    let arrows = ["->", "→", "⟶", "::=", "\\to", "\\rightarrow", "δ", "\\delta"];
    if arrows.iter().any(|arrow| bare.contains(arrow)) {
        return false;
    }
    let front = bare
        .trim_start_matches(['$', ' '])
        .trim_start_matches("\\(")
        .trim_start_matches("\\[")
        .trim_start();
    let opens = |text: &str| {
        ["{", "｛", "\\{", "\\left", "\\lbrace", "\\big", "∅", "\\emptyset", "\\varnothing"]
            .iter()
            .any(|s| text.starts_with(s))
    };
    let has_variable_power = {
        let mut after = front.split('^').skip(1).map(|rest| {
            rest.trim_start_matches(['(', '{']).trim_start_matches(|c: char| c.is_ascii_digit())
        });
        after.any(|rest| {
            rest.starts_with(char::is_alphabetic)
                && !rest.chars().nth(1).is_some_and(|c| "^*".contains(c))
        }) || front.split('^').skip(1).any(|rest| rest.starts_with(char::is_alphabetic))
            || front.chars().filter_map(lowered).any(char::is_alphabetic)
    };
    if opens(front) {
        let inside: String = front.chars().skip(1).filter(|c| !c.is_whitespace()).take(2).collect();
        return match front.starts_with('∅') {
            true => inside.is_empty() || front.contains('{'),
            false => inside != "\":" && !inside.starts_with('[') && !inside.is_empty(),
        };
    }
    let is_one_line =
        front.trim_end().split(is_line_end).filter(|line| !uncommented(line).is_empty()).count()
            == 1;
    match front.split_once('=') {
        Some((name, set)) if opens(set.trim_start()) && !name.contains(is_line_end) => {
            has_variable_power
                || (is_one_line && name.trim_start_matches("\\mathcal{").starts_with(['L', 'ℒ']))
        }
        _ => is_one_line && has_variable_power,
    }
}

/// The letters, the terms of the union, and the notes.
pub(super) fn read(text: &str, limits: &Limits) -> Read<(Alphabet, Vec<Exponents>, Vec<Note>)> {
    let cursor = &mut Cursor::new(text, limits)?;
    let (mut terminals, mut terms) = (Alphabet::default(), Vec::new());
    let outcome = union(cursor, &mut terminals, &mut terms, limits);
    (cursor.at, cursor.end) = (0, cursor.length());
    outcome.map_err(|error| {
        if error.exceeded_limit().is_some() { error } else { other_kind(cursor).unwrap_or(error) }
    })?;
    // A word may be spelt with these letters, but no exponent or condition has a use for them.
    if let Some(error) = other_kind(cursor).filter(|_| cursor.run(0, |_| true).contains("^R")) {
        return Err(error);
    }
    let terms = terms
        .into_iter()
        .map(|(words, set)| Exponents::new(Bounds::from_letters(words, &terminals), set));
    Ok((terminals.clone(), terms.collect(), std::mem::take(&mut cursor.notes)))
}

fn other_kind(cursor: &Cursor) -> Option<ParseError> {
    let all = cursor.run(0, |_| true);
    OTHER_KINDS.iter().find_map(|(marks, what)| {
        let (at, mark) = marks.iter().find_map(|mark| Some((all.find(mark)?, mark)))?;
        let start = all[..at].chars().count();
        Some(
            cursor
                .error(start..start + mark.chars().count(), format!("this set speaks of {what}"))
                .with_help(OTHERWISE),
        )
    })
}

type Term = (Vec<Vec<grammar::TerminalId>>, semilinear::SemilinearSet);

fn union(
    cursor: &mut Cursor,
    terminals: &mut Alphabet,
    terms: &mut Vec<Term>,
    limits: &Limits,
) -> Read<()> {
    let Some(first) = (0..cursor.end).find(|&place| matches!(cursor.sign(place), Some('{' | '∅')))
    else {
        return braces(cursor, terminals, terms, limits);
    };
    // A name, as in `L = {`.
    match cursor.run(0, |sign| !"{∅".contains(sign)).trim_end() {
        "" => {}
        name if name.ends_with('=') && name.matches('=').count() == 1 => cursor.at = first,
        _ => return braces(cursor, terminals, terms, limits),
    }
    loop {
        if cursor.peek() == Some('{') {
            cursor.bracketed(|cursor| braces(cursor, terminals, terms, limits))?;
        } else if !cursor.eat('∅') {
            return Err(cursor.unexpected("a set in braces"));
        }
        let (next, start) = (cursor.peek(), cursor.at);
        if cursor.eat('∪')
            || cursor.eat('+')
            || cursor.eat('|')
            || cursor.eat_any(&["U", "union", "or"])
        {
            continue;
        }
        let what = match next {
            Some('∩' | '∖' | '-') => "an intersection or a difference",
            Some('{' | '·' | '∘') => "a concatenation",
            Some('^' | '*') => "a power or a complement",
            _ => {
                _ = cursor.eat('.') || cursor.eat(';');
                return cursor.finish();
            }
        };
        let error = cursor
            .error(start..start + 1, format!("sets can be joined by ∪ only, and this is {what}"));
        return Err(
            error.with_help("write one set, and say the rest in its exponents and conditions")
        );
    }
}

/// What stands in one pair of braces.
fn braces(
    cursor: &mut Cursor,
    terminals: &mut Alphabet,
    terms: &mut Vec<Term>,
    limits: &Limits,
) -> Read<()> {
    if cursor.peek().is_none() {
        return Ok(());
    }
    let (start, end, scope) = (cursor.at, cursor.end, &mut Scope::default());
    cursor.end = end_of_templates(cursor)?.unwrap_or(end);
    let templates = Templates { terminals, scope, stars: 0 }.list(cursor)?;
    let (head, in_exponents) = (start..cursor.end, scope.names.len());
    cursor.end = end;
    _ = cursor.eat('|') || cursor.eat('/');
    let claim = conditions(cursor, scope)?;
    cursor.finish()?;
    for (name, &place) in scope.names.keys().zip(&scope.places).skip(in_exponents) {
        // The reader's own variables, such as the half in `n even`, are named by numbers.
        if !name.starts_with(char::is_alphabetic) {
            continue;
        }
        if terminals.find(name).is_some() {
            let error = cursor.error(
                place..place + 1,
                format!("`{name}` stands for a word, or is both a letter and a number"),
            );
            return Err(error.with_help(OTHERWISE));
        }
        cursor.note(
            place..place + 1,
            format!("`{name}` is in no exponent, so the condition is read as \"for some {name}\""),
        );
    }

    let variables = scope.names.len();
    let formula = scope.formula(Claim::All(vec![claim]), &mut cursor.budget, limits)?;
    for template in templates {
        cursor
            .budget
            .step(template.iter().map(|(word, e)| word.len() + variables + e.effort()).sum())?;
        let mut formula = formula.clone();
        for row in template.iter().map(|(_, exponent)| exponent.row(variables)) {
            let only = |row| Formula { cases: vec![vec![Condition::at_least_zero(row)]] };
            let mut negative = scale(&row, &Int::Small(-1));
            negative[0] -= &Int::ONE;
            let may_be_negative = row.iter().any(Int::is_negative)
                || scope.names.keys().any(|name| !name.starts_with(char::is_alphabetic));
            if may_be_negative
                && !on_sets(TASK, limits, |l| formula.and(&only(negative), l))?.cases.is_empty()
            {
                cursor.note(head.clone(), "values that make an exponent negative are left out");
                formula = on_sets(TASK, limits, |l| formula.and(&only(row), l))?;
            }
        }
        if !formula.cases.is_empty() {
            let (words, rows): (Vec<_>, Vec<_>) =
                tidied(&template).into_iter().map(|(w, e)| (w, e.row(variables))).unzip();
            cursor.budget.store(terminals.len() + words.len())?;
            terms.push((
                words,
                on_sets(TASK, limits, |limits| formula.image(variables, &rows, limits))?,
            ));
        }
    }
    Ok(())
}

/// The place of the colon, or of what stands for it.
fn end_of_templates(cursor: &mut Cursor) -> Read<Option<usize>> {
    if let Some(place) = cursor.find(|sign| ":|;".contains(sign))? {
        return Ok(Some(place));
    }
    let start = cursor.at;
    let Some(power) = (start..cursor.end).find(|&place| cursor.sign(place) == Some('^')) else {
        return Ok(None);
    };
    let has_relation = cursor.find(|sign| "=≠<≤>≥≡≢∈".contains(sign))?.is_some();
    let mut end = cursor.find(|sign| sign == '/' || (sign == ',' && has_relation))?;
    for place in power..end.unwrap_or(cursor.end) {
        cursor.at = place;
        if cursor.sign(place) == Some(' ')
            && cursor.eat_any(JOINS)
            && cursor.sign(cursor.at) == Some(' ')
            && has_relation
        {
            end = Some(place);
            break;
        }
    }
    cursor.at = start;
    Ok(end)
}
