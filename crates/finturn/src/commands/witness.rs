//! `finturn witness`.

use grammar::Limits;
use lower_bounds::Witness;
use report::text::{abridged, counted};

use crate::failure::{Failure, Outcome, Status};
use crate::messages::note;
use crate::output::WriteArgs;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The family
    family: Family,
    /// Which member
    #[arg(short)]
    n: u32,
    /// The number of letters, for turn-chain [default: 3]
    #[arg(short)]
    m: Option<u32>,
    #[command(flatten)]
    writing: WriteArgs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Family {
    /// a^(2^n): a small grammar, but every finite-turn PDA is exponential (Theorem 4)
    UnaryPower,
    /// The same, and it needs m−1 turns (Theorem 5)
    TurnChain,
    /// A small one-turn PDA, but every NFA is quadratic (Theorem 6)
    Coprime,
}

pub(crate) fn run(args: &Args, limits: &Limits) -> Outcome {
    let witness = match (args.family, args.m) {
        (Family::TurnChain, m) => Witness::turn_chain(args.n, m.unwrap_or(3), limits)?,
        (_, Some(2..) | Some(0)) => {
            return Err(
                Failure::bad_input("this family has no parameter m").help("-m is for turn-chain")
            );
        }
        (Family::UnaryPower, _) => Witness::unary_power(args.n, limits)?,
        (Family::Coprime, _) => Witness::coprime(args.n, limits)?,
    };
    args.writing.write(witness.language(), limits)?;
    let least = witness.turn_floor();
    let turns = least.max(1);
    let first = match least {
        0 => format!(
            "every NFA for it has at least {}",
            counted(abridged(witness.nfa_floor()), "state")
        ),
        _ => format!("every PDA for it needs {}", counted(least, "turn")),
    };
    let floor = witness.size_floor(turns).map(|size| {
        format!("; a PDA with {} has size at least {}", counted(turns, "turn"), abridged(size))
    });
    note(first + &floor.unwrap_or_default());
    Ok(Status::Done)
}
