//! Sorting the files of a class by student and exercise.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use crate::files::File;
use crate::names::{Export, exported, key, matches, stem, without_count};
use crate::{Files, Sheet};

/// A number of so many digits is Canvas's wherever it stands. A shorter one may be a year.
const SURE_DIGITS: usize = 5;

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
            let (student, names) = layout.student(file);
            let found = exercises(&names, &keys);
            let folder = student.map(|(name, id)| {
                // Numbers tell students of one name apart, and the case of a name does not.
                folders.entry((name.to_lowercase(), id)).or_insert_with(|| Folder {
                    name,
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

/// The exercises that the last of `names` with any has.
fn exercises(names: &[&str], keys: &[String]) -> Vec<(usize, Range<usize>)> {
    let of = |name: &&str| {
        let mut found = matches(name, keys);
        // In `2-1`, the 1 counts copies.
        if found.len() > 1 {
            found.retain(|(_, span)| span.start < without_count(name).len());
        }
        Some(found).filter(|found| !found.is_empty())
    };
    names.iter().rev().find_map(of).unwrap_or_default()
}

/// The folders of `file`, and its own name without endings.
fn names(file: &File) -> Vec<&str> {
    let last = file.parts.last().map(|last| stem(last));
    folders(file).iter().map(String::as_str).chain(last).collect()
}

fn folders(file: &File) -> &[String] {
    &file.parts[..file.parts.len().saturating_sub(1)]
}

/// How the files below one path are laid out.
struct Layout<'a> {
    keys: &'a [String],
    /// The folders that all answers begin with.
    shared: &'a [String],
    /// Folders that hold several students, such as a section: two of their folders answer one exercise.
    groups: BTreeSet<&'a [String]>,
    /// The student whose files they all are, with their number, if it is so.
    owner: Option<(&'a str, &'a str)>,
    /// Whether all answers begin with the same two numbers, which Canvas would never write.
    has_one_prefix: bool,
}

impl<'a> Layout<'a> {
    fn of(group: &'a [File], files: &'a Files, keys: &'a [String]) -> Self {
        let answers =
            group.iter().filter_map(|file| Some((file, exercises(&names(file), keys).first()?.0)));
        let answers: Vec<(&File, usize)> = answers.collect();
        let first = folders(answers.first().map_or(&group[0], |(file, _)| file));
        let in_common = |(file, _): &(&File, usize)| {
            first
                .iter()
                .zip(folders(file))
                .take_while(|(a, b)| a == b && !is_exercise(a, keys))
                .count()
        };
        let shared = &first[..answers.iter().map(in_common).min().unwrap_or(0)];

        let (mut holders, mut groups) = (BTreeMap::new(), BTreeSet::new());
        for &(file, exercise) in &answers {
            for (depth, inner) in
                folders(file).iter().enumerate().take_while(|(_, inner)| !is_exercise(inner, keys))
            {
                let outer = &file.parts[..depth];
                groups.extend(
                    (*holders.entry((outer, exercise)).or_insert(inner) != inner).then_some(outer),
                );
            }
        }
        // A student who keeps old copies in folders has files of their own beside those.
        answers.iter().for_each(|(file, _)| _ = groups.remove(folders(file)));

        let root = group[0].root.map(|root| files.roots[root].as_str());
        let is_flat = answers.iter().all(|(file, _)| {
            folders(file)[shared.len()..].first().is_none_or(|own| is_exercise(own, keys))
        });
        let is_nameless = |(file, _): &(&File, usize)| {
            folders(file) == shared && is_exercise(stem(&file.parts[shared.len()]), keys)
        };
        let above = shared.last().map(String::as_str).filter(|_| files.roots.len() <= 1).or(root);
        let owner = root.and_then(exported).filter(is_sure).map(|own| (own.student, own.id));
        let owner = owner.or(above
            .filter(|_| is_flat && answers.iter().any(is_nameless))
            .map(|name| (name, "")));
        let prefix = |(file, _): &(&'a File, usize)| {
            file.parts
                .iter()
                .find_map(|part| exported(part))
                .map(|own| (own.student, own.id, own.attachment))
        };
        let has_one_prefix =
            answers.len() > 1 && answers.iter().all(|own| prefix(own) == prefix(&answers[0]));
        Layout { keys, shared, groups, owner, has_one_prefix }
    }

    /// The student of `file` with their number, and the names that may tell its exercise, outermost first.
    fn student(&self, file: &'a File) -> (Option<(String, &'a str)>, Vec<&'a str>) {
        let (mut names, keys) = (names(file), self.keys);
        let is_likely = |at: usize, own: &Export| {
            !self.has_one_prefix && at == self.shared.len() && matches(own.student, keys).is_empty()
        };
        let export = names.iter().enumerate().find_map(|(at, name)| {
            Some((at, exported(name).filter(|own| is_sure(own) || is_likely(at, own))?))
        });
        if let Some((at, Export { student, id, attachment, own })) = export {
            // Canvas's count names no exercise, but the 1 of `ex-1` does.
            let is_count = attachment.is_some()
                && matches(own, keys)
                    .iter()
                    .all(|(_, span)| span.start >= without_count(own).len());
            names[at] = if is_count { without_count(own) } else { own };
            let outer = names[..at].iter().filter(|name| is_exercise(name, keys));
            return (Some((student.to_owned(), id)), outer.chain(&names[at..]).copied().collect());
        }
        if !file.parts.starts_with(self.shared) {
            return (None, names);
        }
        let depth = (self.shared.len() + 1..names.len())
            .take_while(|&depth| self.groups.contains(&file.parts[..depth]))
            .last();
        let (sections, rest) =
            names[self.shared.len()..].split_at(depth.map_or(0, |depth| depth - self.shared.len()));
        let (name, names) = match rest {
            _ if let Some((name, id)) = self.owner => {
                return (Some((name.to_owned(), id)), rest.to_vec());
            }
            [exercise, name, ..] if is_exercise(exercise, keys) => {
                (without_exercise(name, keys).or(Some(name)), vec![*exercise])
            }
            [name, below @ ..] if !below.is_empty() => (Some(*name), below.to_vec()),
            _ => (rest.first().and_then(|name| without_exercise(name, keys)), rest.to_vec()),
        };
        (
            name.filter(|name| !name.is_empty())
                .map(|name| ([sections, &[name]].concat().join("/"), "")),
            names,
        )
    }
}

fn is_sure(export: &Export) -> bool {
    export.attachment.is_none_or(|number| number.len() >= SURE_DIGITS)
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
