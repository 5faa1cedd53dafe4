//! Prints the scores of a class: `cargo run -p marking --example class -- SHEET FOLDER`.
#![allow(clippy::print_stdout)]

use std::ops::ControlFlow;
use std::path::PathBuf;

use marking::grammar::Limits;
use marking::{Files, Marker, Sheet};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let paths: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let [path, folder] = &paths[..] else {
        return Err("give a sheet, and a folder or zip file".into());
    };
    let (marker, mut files) = (Marker::default(), Files::new(&Limits::default()));
    let sheet = Sheet::read(&std::fs::read(path)?, path.parent().unwrap_or(path), &marker)?;
    files.add_path(folder)?;
    marker.gradebook(&sheet, &files, |student| {
        println!("{}: {}", student.name, student.score);
        ControlFlow::Continue(())
    });
    Ok(())
}
