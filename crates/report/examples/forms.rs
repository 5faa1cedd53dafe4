//! Says which of some forms a file has: `cargo run -p report --example forms -- FILE cnf unambiguous`.
#![allow(clippy::print_stdout)]

use report::formats::Reader;
use report::grammar::Limits;
use report::{Form, Input};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (mut arguments, limits) = (std::env::args().skip(1), Limits::default());
    let path = arguments.next().ok_or("give a file, and some forms")?;
    let input = Input::read(&std::fs::read(&path)?, &Reader::default(), &limits)?;
    let (kind, given) = (input.kind(), input.into_given());
    for name in arguments {
        match name.parse::<Form>()?.check(kind, &given, &limits) {
            Ok(()) => println!("{name}: yes"),
            Err(fault) => println!("{name}: {path} {fault}"),
        }
    }
    Ok(())
}
