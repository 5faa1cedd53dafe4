//! Zip files.

use std::io::{Cursor, Write};

use grammar::{Limit, Limits};
use marking::{Files, Marker};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::{in_memory, marked, plain_sheet, summary};

pub(crate) fn zipped<N: AsRef<str>, B: AsRef<[u8]>>(
    files: impl IntoIterator<Item = (N, B)>,
) -> Vec<u8> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        writer.start_file(name.as_ref(), SimpleFileOptions::default()).unwrap();
        writer.write_all(bytes.as_ref()).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

#[test]
fn a_zip_file_is_a_folder_and_a_damaged_one_is_reported() {
    let own = zipped([
        ("work/ex1.txt", "S -> a"),
        ("__MACOSX/work/._ex1.txt", ""),
        ("work\\ex2.txt", "S -> b"),
    ]);
    let class = zipped([
        ("one_12_3456_all.zip", &own[..]),
        ("two_13_3457_all.zip", &own[..40]),
        ("../../three_14_3458_ex2.txt", b"S -> a"),
    ]);
    let sheet = plain_sheet(&["ex1", "ex2"]);
    let book = marked(&Marker::default(), &sheet, &in_memory([("class.ZIP", class)]));
    assert_eq!(
        summary(&book),
        "one: correct wrong; three: missing correct; two: missing missing; ?two_13_3457_all.zip"
    );
    assert!(book.strays()[0].reason.contains("damaged"));
}

#[test]
fn a_zip_file_keeps_to_the_limits() {
    let (limits, sheet) =
        (Limits::default().max_file_size(20_000).max_files(30), plain_sheet(&["ex1"]));
    let add = |bytes| {
        let mut files = Files::new(&limits);
        files.add("class.zip", bytes).map(|()| files).map_err(|error| error.limit())
    };
    let many = |count: usize, size: usize| {
        zipped((0..count).map(|n| (format!("s{n}/ex1"), " ".repeat(size))))
    };
    assert_eq!(add(many(31, 1)).err(), Some(Limit::Files));
    assert_eq!(add(many(9, 20_000)).err(), Some(Limit::FileSize));
    assert_eq!(add(vec![0; 20_001]).err(), Some(Limit::FileSize));

    let files = add(zipped([("one/ex1", " ".repeat(5_000_000)), ("two/ex1", "S -> a".to_owned())]))
        .unwrap();
    assert_eq!(
        summary(&marked(&Marker::default().limits(&limits), &sheet, &files)),
        "one: undecided; two: correct"
    );
    let nested = (0..8).fold(b"S -> a".to_vec(), |inner, _| zipped([("ex1.zip", inner)]));
    assert_eq!(add(nested).unwrap().names().len(), 1);
}
