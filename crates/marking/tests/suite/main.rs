//! Marking, against what the files were made to be.

mod archives;
mod classes;
mod naming;

use std::ops::ControlFlow;

use grammar::Limits;
use marking::{Files, Gradebook, Marker, Sheet};

fn sheet(text: &str) -> Sheet {
    Sheet::read(text.as_bytes(), ".".as_ref(), &Marker::default()).unwrap()
}

/// Exercises with these names, whose language is the word `a`.
fn plain_sheet(names: &[&str]) -> Sheet {
    sheet(
        &names
            .iter()
            .map(|name| format!("[[exercise]]\nname = '{name}'\nlanguage = 'S -> a'\n"))
            .collect::<String>(),
    )
}

fn in_memory<N: AsRef<str>, B: AsRef<[u8]>>(files: impl IntoIterator<Item = (N, B)>) -> Files {
    let mut all = Files::new(&Limits::default());
    files
        .into_iter()
        .for_each(|(name, bytes)| all.add(name.as_ref(), bytes.as_ref().to_vec()).unwrap());
    all
}

fn marked<'a>(marker: &Marker, sheet: &'a Sheet, files: &Files) -> Gradebook<'a> {
    marker.gradebook(sheet, files, |_| ControlFlow::Continue(()))
}

/// Such as `one: correct missing; two: wrong wrong; ?notes.txt`.
fn summary(book: &Gradebook) -> String {
    let verdicts = |student: &marking::Student| {
        student.marks.iter().map(|mark| format!(" {}", mark.verdict)).collect::<String>()
    };
    let students =
        book.students().iter().map(|student| format!("{}:{}", student.name, verdicts(student)));
    let strays =
        book.strays().iter().map(|stray| format!("?{}", stray.file.rsplit('/').next().unwrap()));
    students.chain(strays).collect::<Vec<_>>().join("; ")
}
