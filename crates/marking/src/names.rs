//! What the name of a file says: who handed it in, and for which exercise.

use std::ops::Range;

/// The student in a name that Moodle or Canvas has made, with their number, and the rest of that name.
///
/// Moodle writes `First Last_123_assignsubmission_file_`, as a folder or before the file's own name. Canvas
/// writes `lastfirst_123_4567_` before it, with `LATE_` after the student where that is so.
/// Its second number must have at least so many `digits`, since a student's own name for a file may look
/// alike, as `ex_1_2_final` does.
pub(crate) fn exported(name: &str, digits: usize) -> Option<(&str, &str, &str)> {
    let is_number = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    if let Some((front, back)) = name.split_once("_assignsubmission_") {
        let (student, id) =
            front.rsplit_once('_').filter(|(_, id)| is_number(id)).unwrap_or((front, ""));
        return Some((student, id, back.split_once('_').map_or("", |(_, own)| own)));
    }
    name.match_indices('_').find_map(|(at, _)| {
        let [id, attachment, own] = name[at + 1..].splitn(3, '_').collect::<Vec<_>>()[..] else {
            return None;
        };
        let student = ["_LATE", "_late"]
            .iter()
            .find_map(|late| name[..at].strip_suffix(late))
            .unwrap_or(&name[..at]);
        let is_export = is_number(id)
            && is_number(attachment)
            && attachment.len() >= digits
            && !student.is_empty();
        is_export.then_some((student, id, own))
    })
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

/// Without such endings as `.jff.txt`.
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
    name
}

/// Each of `keys` that whole runs of `name` spell, with its place. One that lies within a longer match is
/// left out, so `ex1a` is not also `ex1`.
pub(crate) fn matches(name: &str, keys: &[String]) -> Vec<(usize, Range<usize>)> {
    let (runs, mut found) = (runs(name), Vec::new());
    let longest = keys.iter().map(String::len).max().unwrap_or(0);
    for from in 0..runs.len() {
        for span in runs[from..].iter().take(longest).map(|last| runs[from].start..last.end) {
            let own = key(&name[span.clone()]);
            found.extend(keys.iter().position(|key| *key == own).map(|number| (number, span)));
        }
    }
    let is_within =
        |a: &Range<usize>, b: &Range<usize>| a != b && b.start <= a.start && a.end <= b.end;
    let mut kept: Vec<_> = found
        .iter()
        .filter(|(_, span)| !found.iter().any(|(_, other)| is_within(span, other)))
        .cloned()
        .collect();
    kept.sort_by_key(|(number, _)| *number);
    kept.dedup_by_key(|(number, _)| *number);
    kept
}
