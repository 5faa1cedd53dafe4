//! The commands, one file each.

mod accepts;
mod compare;
mod convert;
mod export;
mod grade;
mod info;
mod witness;
mod words;

use clap::CommandFactory;
use grammar::Limits;

use crate::failure::{Outcome, Status};

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    /// Say what a file holds: its form, its language, and whether that is bounded or regular
    #[command(after_help = "Example:\n  finturn info homework.jff")]
    Info(info::Args),
    /// Build a small equivalent PDA with the fewest turns, for a bounded language
    #[command(
        after_help = "Examples:\n  finturn convert grammar.cfg -o pda.jff\n  finturn convert pda.jff --method turn-reduction --words a,b --check"
    )]
    Convert(convert::Args),
    /// Write the same language in another format, or as another kind of object
    #[command(
        after_help = "Examples:\n  finturn export homework.jff -o homework.svg\n  finturn export homework.jff --as cnf"
    )]
    Export(export::Args),
    /// Test words
    #[command(
        after_help = "Examples:\n  finturn accepts grammar.cfg aabb 'a^1000 b^1000' ε\n  finturn accepts pda.jff aabb --trace --chart"
    )]
    Accepts(accepts::Args),
    /// List the shortest words of a language, or random ones
    #[command(
        after_help = "Examples:\n  finturn words homework.jff\n  finturn words grammar.cfg --length 30 --count 5 --random"
    )]
    Words(words::Args),
    /// Prove two languages equal, or show shortest words that tell them apart
    #[command(after_help = "Example:\n  finturn compare solution.cfg homework.jff")]
    Compare(compare::Args),
    /// Mark many attempts at one exercise, or a whole assignment
    #[command(
        after_help = "Examples:\n  finturn grade solution.jff submissions/ --require pda,turns=1 -o marks.csv\n  finturn grade sheet.toml class/ -o report.html"
    )]
    Grade(grade::Args),
    /// Write a member of one of the paper's lower-bound families
    #[command(after_help = "Example:\n  finturn witness turn-chain -n 10 -m 4 | finturn convert -")]
    Witness(witness::Args),
    /// Print a script that makes a shell complete finturn's arguments
    #[command(after_help = "Example:\n  finturn completions bash > finturn.bash")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

impl Command {
    /// A command has one budget, except that each word and each attempt has its own.
    pub(crate) fn run(&self, limits: &Limits) -> Outcome {
        match self {
            Command::Info(args) => limits.in_total(|| info::run(args, limits)),
            Command::Convert(args) => limits.in_total(|| convert::run(args, limits)),
            Command::Export(args) => limits.in_total(|| export::run(args, limits)),
            Command::Accepts(args) => accepts::run(args, limits),
            Command::Words(args) => limits.in_total(|| words::run(args, limits)),
            Command::Compare(args) => limits.in_total(|| compare::run(args, limits)),
            Command::Grade(args) => grade::run(args, limits),
            Command::Witness(args) => limits.in_total(|| witness::run(args, limits)),
            Command::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(*shell, &mut crate::Cli::command(), "finturn", &mut script);
                // Bash is to complete files, not flags, right after a command, and folders with `/`.
                let script = String::from_utf8_lossy(&script)
                    .replace(" || ${COMP_CWORD} -eq 2 ]]", " ]]")
                    .replace("COMPREPLY=($(compgen -f \"${cur}\"))", "COMPREPLY=()");
                crate::output::print(&script).map(|()| Status::Done)
            }
        }
    }
}
