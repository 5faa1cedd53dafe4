//! Answers the page's requests without a browser, one for each line of standard input. A fault that the
//! page shows can then be followed in a debugger.
#![allow(clippy::print_stdout)]

fn main() -> std::io::Result<()> {
    std::io::stdin()
        .lines()
        .try_for_each(|line| line.map(|request| println!("{}", web::answer(&request))))
}
