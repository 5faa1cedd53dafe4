//! Rows of CSV, in which a spreadsheet takes nothing from a student for anything but text.

use crate::{Exercise, Mark, Sheet, Student, Verdict};

pub fn attempt_header() -> String {
    line(
        ["file", "verdict", "relation", "wrongly_accepts", "wrongly_rejects", "feedback", "notes"]
            .map(String::from),
    )
}

pub fn attempt_row(mark: &Mark) -> String {
    let relation = mark.comparison().map(|comparison| comparison.relation().to_string());
    let [accepts, rejects] = mark.words.each_ref().map(|word| word.as_deref().unwrap_or_default());
    let cells = [
        &mark.file,
        &mark.verdict.to_string(),
        &relation.unwrap_or_default(),
        accepts,
        rejects,
        &mark.feedback,
        &mark.notes.join("; "),
    ];
    line(cells.map(as_text))
}

pub fn student_header(sheet: &Sheet) -> String {
    let names = || sheet.exercises.iter().map(Exercise::name);
    let feedback = names().map(|name| format!("{name} feedback"));
    let cells = ["student"]
        .into_iter()
        .chain(names())
        .chain(["score", "open", "id"])
        .map(String::from)
        .chain(feedback);
    line(cells.map(|cell| as_text(&cell)))
}

pub fn student_row(sheet: &Sheet, student: &Student) -> String {
    let scores =
        sheet.exercises.iter().zip(&student.marks).map(|(exercise, mark)| score(exercise, mark));
    let totals = [
        student.score.to_string(),
        student.open.to_string(),
        student.id.clone().unwrap_or_default(),
    ];
    let feedback = student.marks.iter().map(|mark| {
        as_text(
            &[&mark.feedback]
                .into_iter()
                .chain(&mark.notes)
                .cloned()
                .collect::<Vec<_>>()
                .join("; "),
        )
    });
    line([as_text(&student.name)].into_iter().chain(scores).chain(totals).chain(feedback))
}

/// The points, or the verdict where it has none to show.
pub fn score(exercise: &Exercise, mark: &Mark) -> String {
    exercise
        .score(mark)
        .filter(|_| mark.verdict != Verdict::Missing)
        .map_or_else(|| mark.verdict.to_string(), |score| score.to_string())
}

fn line(cells: impl IntoIterator<Item = String>) -> String {
    let mut writer = csv::Writer::from_writer(Vec::new());
    // One record cannot fail to be written to memory.
    let bytes = writer.write_record(cells).ok().and_then(|()| writer.into_inner().ok());
    String::from_utf8_lossy(&bytes.unwrap_or_default()).into_owned()
}

/// Puts an apostrophe before whatever a spreadsheet might take for a formula, a number, a date or
/// a truth value, such as `=a+b`, `0011`, `(1)`, `mar1` or `true`.
fn as_text(cell: &str) -> String {
    const MONTHS: [&str; 12] =
        ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
    let lower = cell.to_lowercase();
    let is_date = MONTHS.iter().any(|month| lower.starts_with(month))
        && lower.ends_with(|c: char| c.is_ascii_digit());
    let is_word =
        cell.starts_with(char::is_alphabetic) && !is_date && lower != "true" && lower != "false";
    let is_path = ["/", "./", "../"].iter().any(|start| cell.starts_with(start));
    if cell.is_empty() || is_word || is_path { cell.to_owned() } else { format!("'{cell}") }
}
