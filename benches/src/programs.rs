//! The grammar of a made-up programming language, with 300 rules, and its mutants.

use std::fmt::Write;

use grammar::{Grammar, GrammarBuilder, Symbol};
use oracle::Rng;

/// Each `#` stands for the number of a dialect of its own, with its own keywords.
const DIALECT: &str = "
    item -> 'class#' 'id' bases# '{' members# '}' | 'import#' path# alias# ';' | function#
    bases# -> '' | ':' types
    members# -> '' | members# access# member#
    access# -> '' | 'public#' | 'private#'
    member# -> function# | type 'id' ';' | 'const#' 'id' '=' e0 ';'
    path# -> 'id' | path# '.' 'id'
    alias# -> '' | 'as#' 'id'
    function# -> 'def#' 'id' '(' parameters ')' result# block
    result# -> '' | 'gives#' type
    statement -> 'while#' '(' e0 ')' statement | 'for#' '(' optional ';' optional ';' optional ')' statement
    statement -> 'switch#' e0 '{' cases# '}' | 'try#' block catches# | 'let#' pattern# '=' e0 ';'
    cases# -> '' | 'case#' pattern# ':' statements cases#
    catches# -> 'catch#' '(' type 'id' ')' block | catches# 'finally#' block
    pattern# -> 'id' | 'number' | '(' pattern# ',' pattern# ')' | 'some#' pattern#
    type -> 'map#' '<' type ',' type '>' | 'int#'
    atom -> 'new#' type '(' arguments ')' | 'fn#' '(' parameters ')' block";

const COMMON: &str = "
    program -> '' | item program
    item -> type 'id' '=' e0 ';'
    type -> 'void' | type '*' | type '[' ']'
    types -> type | types ',' type
    parameters -> '' | named
    named -> type 'id' | type 'id' ',' named
    block -> '{' statements '}'
    statements -> '' | statements statement
    statement -> block | e0 ';' | 'return' optional ';' | 'if' '(' e0 ')' statement
    statement -> 'if' '(' e0 ')' statement 'else' statement
    optional -> '' | e0
    arguments -> '' | list
    list -> e0 | list ',' e0
    unary -> 'not' unary | postfix
    postfix -> atom | postfix '(' arguments ')' | postfix '[' e0 ']' | postfix '.' 'id'
    atom -> 'id' | 'number' | 'string' | '(' e0 ')'";

/// # Panics
/// If the text of this module is no grammar of 300 rules.
pub fn language() -> Grammar {
    let mut text = COMMON.to_owned();
    (0..6).for_each(|dialect| text += &DIALECT.replace('#', &dialect.to_string()));
    for level in 0..12 {
        let next = if level == 11 { "unary".to_owned() } else { format!("e{}", level + 1) };
        let _ = write!(
            text,
            "\ne{level} -> {next} | e{level} 'op{level}' {next} | e{level} 'alt{level}' {next}"
        );
        text.extend((level < 6).then(|| format!(" | {next} 'right{level}' e{level}")));
    }
    let grammar: Grammar = text.parse().unwrap_or_else(|error| panic!("{error}"));
    assert_eq!(grammar.productions().len(), 300);
    grammar
}

/// `grammar` with one rule dropped, or with one of its symbols dropped, doubled, replaced, or swapped
/// with the next.
pub fn mutant(grammar: &Grammar, seed: u64) -> Grammar {
    let mut rng = Rng::with_seed(seed);
    let mut builder =
        GrammarBuilder::with_names(grammar.variables().clone(), grammar.terminals().clone());
    let symbols: Vec<Symbol> =
        grammar.productions().flat_map(|production| production.right).copied().collect();
    let chosen = rng.usize(..grammar.productions().len());
    for production in grammar.productions() {
        let mut right = production.right.to_vec();
        if production.index == chosen {
            let at = rng.usize(..right.len().max(1));
            match rng.u8(..5) {
                1 if !right.is_empty() => _ = right.remove(at),
                2 if !right.is_empty() => right.insert(at, right[at]),
                3 if !right.is_empty() => right[at] = symbols[rng.usize(..symbols.len())],
                4 if at + 1 < right.len() => right.swap(at, at + 1),
                _ => continue,
            }
        }
        builder.add(production.left, right);
    }
    builder.build(grammar.start())
}
