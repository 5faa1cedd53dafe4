//! Comparing grammars and automata whose names may be numbered differently.

use std::collections::BTreeSet;

use grammar::{Grammar, Symbol};
use pda::{Language, Pda};

/// Every fact about a grammar or PDA, in terms of names and not of ids. Two have the same facts
/// exactly if they differ in nothing but the order of their tables of names.
pub fn by_names(language: &Language) -> BTreeSet<String> {
    match language {
        Language::Grammar(grammar) => grammar_facts(grammar),
        automaton => pda_facts(&automaton.to_pda()),
    }
}

fn grammar_facts(grammar: &Grammar) -> BTreeSet<String> {
    let show = |symbol: Symbol| (symbol.variable().is_some(), grammar.name(symbol));
    let mut facts = BTreeSet::from([format!("start {:?}", grammar.name(grammar.start()))]);
    facts.extend(grammar.terminals().iter().map(|name| format!("terminal {name:?}")));
    for variable in grammar.variables().ids() {
        let rights = grammar.productions_of(variable).map(|production| production.right);
        let rights: Vec<Vec<_>> =
            rights.map(|right| right.iter().copied().map(show).collect()).collect();
        facts.insert(format!("variable {:?} {rights:?}", grammar.name(variable)));
    }
    facts
}

fn pda_facts(pda: &Pda) -> BTreeSet<String> {
    let (states, stack) = (pda.states(), pda.stack_symbols());
    let start = (states.name(pda.initial()), stack.name(pda.bottom()), pda.acceptance());
    let mut facts = BTreeSet::from([format!("start {start:?}")]);
    facts
        .extend(states.ids().map(|id| format!("state {:?} {}", states.name(id), pda.is_final(id))));
    facts.extend(pda.terminals().iter().map(|name| format!("terminal {name:?}")));
    facts.extend(stack.iter().map(|name| format!("stack symbol {name:?}")));
    for (index, step) in pda.transitions().iter().enumerate() {
        let read: Vec<_> = step.read.iter().map(|&letter| pda.terminals().name(letter)).collect();
        let [pop, push] = [&step.pop, &step.push]
            .map(|ids| ids.iter().map(|&id| stack.name(id)).collect::<Vec<_>>());
        let step = (states.name(step.from), read, pop, push, states.name(step.to));
        facts.insert(format!("transition {index} {step:?}"));
    }
    facts
}
