//! Sorting the files of a class by student and exercise.

use std::collections::BTreeMap;

use crate::files::File;
use crate::names::{exported, key, matches, stem};
use crate::{Files, Sheet};

/// The fewest digits of Canvas's number for a file: where it is expected, and inside further folders.
const DIGITS: [usize; 2] = [3, 5];

/// A file that was not marked, because its name does not tell its student and one exercise.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stray {
    /// Its name.
    pub file: String,
    /// Its student, if that is known.
    pub student: Option<String>,
    /// The rest of a sentence about it.
    pub reason: String,
}

/// What one student has handed in.
pub(crate) struct Folder<'a> {
    pub(crate) name: String,
    pub(crate) id: Option<String>,
    /// For each exercise.
    pub(crate) files: Vec<Vec<&'a File>>,
    pub(crate) strays: Vec<Stray>,
}

/// In the order of the gradebook.
pub fn student_names(sheet: &Sheet, files: &Files) -> Vec<String> {
    sorted(sheet, files).0.into_iter().map(|folder| folder.name).collect()
}

/// The students by name, and all strays.
pub(crate) fn sorted<'a>(sheet: &Sheet, files: &'a Files) -> (Vec<Folder<'a>>, Vec<Stray>) {
    let keys: Vec<String> = sheet.exercises.iter().map(|exercise| key(&exercise.name)).collect();
    let (mut folders, mut strays) = (BTreeMap::new(), Vec::new());
    for group in files.all.chunk_by(|a, b| a.root == b.root) {
        let layout = Layout::of(group, files, &keys);
        for file in group {
            let (student, names) = layout.student(file, &keys);
            let found = names
                .iter()
                .rev()
                .map(|name| matches(name, &keys))
                .find(|found| !found.is_empty())
                .unwrap_or_default();
            let folder = student.map(|(name, id)| {
                // Numbers tell students of one name apart, and the case of a name does not.
                folders.entry((name.to_lowercase(), id)).or_insert_with(|| Folder {
                    name: name.to_owned(),
                    id: Some(id.to_owned()).filter(|id| !id.is_empty()),
                    files: vec![Vec::new(); keys.len()],
                    strays: Vec::new(),
                })
            });
            let reason = match (&found[..], &folder) {
                ([], _) => file.fault().unwrap_or_else(|| "matches no exercise".to_owned()),
                ([_], None) => "names no student".to_owned(),
                ([_], Some(_)) => String::new(),
                _ => format!(
                    "matches {}",
                    found
                        .iter()
                        .map(|(at, _)| sheet.exercises[*at].name())
                        .collect::<Vec<_>>()
                        .join(" and ")
                ),
            };
            match folder {
                Some(folder) if reason.is_empty() => folder.files[found[0].0].push(file),
                folder => {
                    let stray = Stray {
                        file: file.name.clone(),
                        student: folder.as_ref().map(|own| own.name.clone()),
                        reason,
                    };
                    folder.into_iter().for_each(|folder| folder.strays.push(stray.clone()));
                    strays.push(stray);
                }
            }
        }
    }
    let mut folders: Vec<Folder> = folders.into_values().collect();
    for namesakes in folders
        .chunk_by_mut(|a, b| a.name.to_lowercase() == b.name.to_lowercase())
        .filter(|all| all.len() > 1)
    {
        namesakes
            .iter_mut()
            .for_each(|own| own.name.extend(own.id.as_ref().map(|id| format!(" ({id})"))));
    }
    (folders, strays)
}

/// How the files below one path are laid out.
struct Layout<'a> {
    /// How many folders all of them begin with.
    shared: usize,
    /// The student whose files they all are, if it is so.
    owner: Option<&'a str>,
    /// The student in the path's own name, if it was exported.
    exported: Option<(&'a str, &'a str)>,
}

impl<'a> Layout<'a> {
    fn of(group: &'a [File], files: &'a Files, keys: &[String]) -> Self {
        let folders = |file: &'a File| &file.parts[..file.parts.len().saturating_sub(1)];
        let (first, root) =
            (folders(&group[0]), group[0].root.map(|root| files.roots[root].as_str()));
        let in_common = |file| {
            first
                .iter()
                .zip(folders(file))
                .take_while(|(a, b)| a == b && !is_exercise(a, keys))
                .count()
        };
        let shared = group.iter().map(in_common).min().unwrap_or(0);
        let is_flat = group.iter().all(|file| {
            folders(file)[shared..].first().is_none_or(|folder| is_exercise(folder, keys))
        });
        let is_nameless = |file: &File| {
            file.parts.len() == shared + 1 && is_exercise(stem(&file.parts[shared]), keys)
        };
        let above =
            first[..shared].last().map(String::as_str).filter(|_| files.roots.len() <= 1).or(root);
        let owner = above.filter(|_| is_flat && group.iter().any(is_nameless));
        Layout {
            shared,
            owner,
            exported: root
                .and_then(|root| exported(root, DIGITS[1]))
                .map(|(name, id, _)| (name, id)),
        }
    }

    /// The student of `file` with their number, and the names that may tell its exercise, outermost first.
    fn student(
        &self,
        file: &'a File,
        keys: &[String],
    ) -> (Option<(&'a str, &'a str)>, Vec<&'a str>) {
        let mut names: Vec<&str> = file.parts.iter().map(String::as_str).collect();
        if let Some(last) = names.last_mut() {
            *last = stem(last);
        }
        let found = names.iter().enumerate().find_map(|(at, name)| {
            Some((at, exported(name, DIGITS[usize::from(at > self.shared)])?))
        });
        let names_below = |depth: usize| names[depth.min(names.len())..].to_vec();
        match (self.exported, found, &names_below(self.shared)[..]) {
            (Some(student), ..) => (Some(student), names),
            // Within a student's own folder, a name such as `ex1_2026_1219_final` is no export.
            (_, Some((at, (name, id, own))), _)
                if names[at].contains("_assignsubmission_") || matches(name, keys).is_empty() =>
            {
                (Some((name, id)), [&[own], &names[at + 1..]].concat())
            }
            (.., rest) if self.owner.is_some() => {
                (self.owner.map(|name| (name, "")), rest.to_vec())
            }
            (.., [exercise, name, ..]) if is_exercise(exercise, keys) => {
                let name = without_exercise(name, keys).unwrap_or(name);
                (Some((name, "")).filter(|_| !name.is_empty()), vec![exercise])
            }
            (.., [name, rest @ ..]) if !rest.is_empty() => (Some((name, "")), rest.to_vec()),
            (.., rest) => {
                let name = rest.first().and_then(|name| without_exercise(name, keys));
                (name.filter(|name| !name.is_empty()).map(|name| (name, "")), rest.to_vec())
            }
        }
    }
}

fn is_exercise(name: &str, keys: &[String]) -> bool {
    keys.contains(&key(name))
}

/// What stands before the exercise in `name`, or else after it.
fn without_exercise<'a>(name: &'a str, keys: &[String]) -> Option<&'a str> {
    let span =
        matches(name, keys).into_iter().map(|(_, span)| span).min_by_key(|span| span.start)?;
    let [before, after] = [&name[..span.start], &name[span.end..]]
        .map(|part| part.trim_matches(|c: char| !c.is_alphanumeric()));
    Some(if before.is_empty() { after } else { before })
}
