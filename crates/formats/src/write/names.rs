//! The room that names take in text and JSON, where each use spells one out.

use grammar::support::{Budget, Id};
use grammar::{Limit, LimitError, Limits, Names};
use pda::{Language, Transition};

/// The bytes of names that count as one stored entry. The default limit then allows a gigabyte.
const BYTES_IN_ENTRY: u64 = 64;

/// Refuses a language whose productions or transitions repeat long names too often.
pub(super) fn check_copies(language: &Language, limits: &Limits) -> Result<(), LimitError> {
    let mut bytes = 0_u64;
    if let Language::Grammar(grammar) = language {
        for production in grammar.productions() {
            bytes += grammar.name(production.left).len() as u64;
            bytes += production.right.iter().map(|&s| grammar.name(s).len() as u64).sum::<u64>();
        }
    } else {
        let pda = language.to_pda();
        for Transition { from, read, pop, push, to } in pda.transitions() {
            bytes += bytes_of(pda.states(), &[*from, *to]) + bytes_of(pda.terminals(), read);
            bytes += bytes_of(pda.stack_symbols(), pop) + bytes_of(pda.stack_symbols(), push);
        }
    }
    Budget::new("writing the names", limits).check(Limit::Size, bytes / BYTES_IN_ENTRY)
}

fn bytes_of<I: Id>(names: &Names<I>, ids: &[I]) -> u64 {
    ids.iter().map(|&id| names.name(id).len() as u64).sum()
}
