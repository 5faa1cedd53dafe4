//! What the name of a file says: who handed it in, and for which exercise.

use std::ops::Range;

/// What Moodle or Canvas has put before the name of a file.
#[derive(Clone, Copy)]
pub(crate) struct Export<'a> {
    pub(crate) student: &'a str,
    pub(crate) id: &'a str,
    /// Canvas's number for the file.
    pub(crate) attachment: Option<&'a str>,
    /// The name that the student gave it.
    pub(crate) own: &'a str,
}

/// Moodle writes `First Last_123_assignsubmission_file_`, as a folder or before the file's own name. Canvas
/// writes `lastfirst_123_4567_` before it, with `LATE_` after the student where that is so.
pub(crate) fn exported(name: &str) -> Option<Export<'_>> {
    if let Some((front, back)) = name.split_once("_assignsubmission_") {
        let (student, id) =
            front.rsplit_once('_').filter(|(_, id)| is_number(id)).unwrap_or((front, ""));
        return Some(Export {
            student,
            id,
            attachment: None,
            own: back.split_once('_').map_or("", |(_, own)| own),
        });
    }
    name.match_indices('_').find_map(|(at, _)| {
        let [id, attachment, own] = name[at + 1..].splitn(3, '_').collect::<Vec<_>>()[..] else {
            return None;
        };
        let student = ["_LATE", "_late"]
            .iter()
            .find_map(|late| name[..at].strip_suffix(late))
            .unwrap_or(&name[..at]);
        let is_export =
            is_number(id) && is_number(attachment) && attachment.len() >= 3 && !student.is_empty();
        is_export.then_some(Export { student, id, attachment: Some(attachment), own })
    })
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Without the `-2` that Canvas adds to a file that is handed in again.
pub(crate) fn without_count(name: &str) -> &str {
    name.rsplit_once('-').filter(|(_, count)| is_number(count)).map_or(name, |(front, _)| front)
}

/// The runs of letters and of digits. A capital after a small letter begins a new run.
fn runs(name: &str) -> Vec<Range<usize>> {
    let (mut runs, mut previous) = (Vec::<Range<usize>>::new(), ' ');
    for (at, c) in name.char_indices() {
        let goes_on = previous.is_alphanumeric()
            && previous.is_numeric() == c.is_numeric()
            && !(previous.is_lowercase() && c.is_uppercase());
        match runs.last_mut() {
            _ if !c.is_alphanumeric() => {}
            Some(last) if goes_on => last.end = at + c.len_utf8(),
            _ => runs.push(at..at + c.len_utf8()),
        }
        previous = c;
    }
    runs
}

/// What a name is matched by: its runs in lower case and without leading zeros, with a dot between numbers.
pub(crate) fn key(name: &str) -> String {
    let mut key = String::new();
    for run in runs(name).into_iter().map(|run| &name[run]) {
        let is_number = run.starts_with(char::is_numeric);
        key.extend((is_number && key.ends_with(char::is_numeric)).then_some('.'));
        key += &Some(run.trim_start_matches('0'))
            .filter(|run| !run.is_empty())
            .unwrap_or("0")
            .to_lowercase();
    }
    key
}

/// Without such endings as ` (2).jff.txt`.
pub(crate) fn stem(mut name: &str) -> &str {
    let is_extension = |text: &str| {
        (2..=5).contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_alphabetic())
    };
    while let Some((stem, _)) =
        name.rsplit_once('.').filter(|(stem, last)| !stem.is_empty() && is_extension(last))
    {
        // The rest of `first.last.jff` may be a name.
        const KNOWN: [&str; 7] = ["jff", "jflap", "txt", "cfg", "pda", "json", "xml"];
        name = stem;
        if !stem.rsplit_once('.').is_some_and(|(_, last)| KNOWN.contains(&&*last.to_lowercase())) {
            break;
        }
    }
    let copy = name.strip_suffix(')').and_then(|name| name.rsplit_once('('));
    copy.filter(|(_, count)| is_number(count)).map_or(name, |(front, _)| front.trim_end())
}

/// Whether the number at `span` counts something else than exercises, as in `hw3` or `week 3`.
fn counts_otherwise(name: &str, span: &Range<usize>, runs: &[Range<usize>]) -> bool {
    const EXERCISES: [&str; 13] = [
        "ex", "exercise", "e", "q", "question", "p", "prob", "problem", "task", "part", "no", "nr",
        "answer",
    ];
    const OTHERS: [&str; 9] =
        ["hw", "homework", "assignment", "sheet", "week", "lab", "version", "copy", "student"];
    let before = runs
        .iter()
        .rfind(|run| run.end <= span.start)
        .filter(|_| name[span.clone()].starts_with(char::is_numeric));
    before.is_some_and(|run| {
        let word = name[run.clone()].to_lowercase();
        if run.end == span.start { !EXERCISES.contains(&&*word) } else { OTHERS.contains(&&*word) }
    })
}

/// The keys that the name of the exercise at `span` has with the numbers listed after it, as `ex2` in
/// `ex1 and 2`.
fn listed_after(
    name: &str,
    span: &Range<usize>,
    runs: &[Range<usize>],
) -> Vec<(String, Range<usize>)> {
    let own = &name[span.clone()];
    let (front, mut end, mut listed) =
        (own.trim_end_matches(char::is_numeric), span.end, Vec::new());
    let numbers =
        runs.iter().filter(|run| run.start > span.end && is_number(&name[(*run).clone()]));
    for number in numbers.filter(|_| front != own) {
        let between = name[end..number.start].trim_matches([' ', '_', '-']).to_lowercase();
        if !["and", "&", "+", ",", ", and"].contains(&&*between) {
            break;
        }
        listed.push((key(&[front, &name[number.clone()]].concat()), number.clone()));
        end = number.end;
    }
    listed
}

/// Each of `keys` that whole runs of `name` spell, with its place. One that lies within a longer match is
/// left out, so `ex1a` is not also `ex1`.
pub(crate) fn matches(name: &str, keys: &[String]) -> Vec<(usize, Range<usize>)> {
    let (runs, mut found) = (runs(name), Vec::new());
    let longest = keys.iter().map(String::len).max().unwrap_or(0);
    let number_of = |own: &str| keys.iter().position(|key| key == own);
    for from in 0..runs.len() {
        for span in runs[from..].iter().take(longest).map(|last| runs[from].start..last.end) {
            found.extend(number_of(&key(&name[span.clone()])).map(|number| (number, span)));
        }
    }
    found.retain(|(_, span)| !counts_otherwise(name, span, &runs));
    let is_within =
        |a: &Range<usize>, b: &Range<usize>| a != b && b.start <= a.start && a.end <= b.end;
    let mut kept: Vec<_> = found
        .iter()
        .filter(|(_, span)| !found.iter().any(|(_, other)| is_within(span, other)))
        .cloned()
        .collect();
    let listed: Vec<_> =
        kept.iter().flat_map(|(_, span)| listed_after(name, span, &runs)).collect();
    kept.extend(listed.into_iter().filter_map(|(own, span)| Some((number_of(&own)?, span))));
    kept.sort_by_key(|(number, _)| *number);
    kept.dedup_by_key(|(number, _)| *number);
    kept
}
