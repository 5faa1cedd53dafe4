//! The descriptions of the three families.

use grammar::{Alphabet, Grammar, GrammarBuilder, Symbol, VariableId};
use pda::{Action, Move, NormalPda, NormalPdaBuilder};

/// `a` to `z` where they suffice, and otherwise `a1`, `a2`, and so on.
fn letters(m: u32) -> Alphabet {
    if m <= 26 {
        ('a'..='z').zip(0..m).map(|(letter, _)| letter.to_string()).collect()
    } else {
        (1..=m).map(|number| format!("a{number}")).collect()
    }
}

/// Adds `first → A1 A1`, …, `A(n−1) → An An`, and returns `An`.
fn add_doublings(builder: &mut GrammarBuilder, first: VariableId, n: u32) -> VariableId {
    (1..=n).fold(first, |left, number| {
        let half = builder.variable(&format!("A{number}"));
        builder.add(left, [half.into(); 2]);
        half
    })
}

/// Theorem 4's grammar.
pub(crate) fn unary_power(n: u32) -> Grammar {
    let terminals = letters(1);
    let mut builder = GrammarBuilder::over(&terminals);
    let start = builder.variable("S");
    let last = add_doublings(&mut builder, start, n);
    builder.add(last, terminals.ids().map(Symbol::from));
    builder.build(start)
}

/// Theorem 5's grammar, with `An` as `D1`. The paper's has no word for `m ≤ 2`, where there is no
/// `B1`: here `C1` takes its place for `m = 2`, and `m = 1` is Theorem 4's grammar.
pub(crate) fn turn_chain(n: u32, m: u32) -> Grammar {
    if m == 1 {
        return unary_power(n);
    }
    let terminals = letters(m);
    let mut builder = GrammarBuilder::over(&terminals);
    let (start, power) = (builder.variable("S"), builder.variable("A0"));
    let mut singles = vec![add_doublings(&mut builder, power, n)];
    singles.extend((2..=m).map(|i| builder.variable(&format!("D{i}"))));
    for (&single, letter) in singles.iter().zip(terminals.ids()) {
        builder.add(single, [letter.into()]);
    }
    let (mut left, mut first) = (start, power);
    for (i, pair) in (1..).zip(singles.windows(2)) {
        let [link, inner] = ["C", "E"].map(|name| builder.variable(&format!("{name}{i}")));
        let rest = if i + 1 == m { link } else { builder.variable(&format!("B{i}")) };
        builder.add(left, [first.into(), rest.into()]);
        builder.add(link, [pair[0].into(), inner.into()]);
        builder.add(link, [pair[0].into(), pair[1].into()]);
        builder.add(inner, [link.into(), pair[1].into()]);
        (left, first) = (rest, link);
    }
    builder.build(start)
}

/// Theorem 6's PDA in normal form: it pushes once for every `n` letters, then pops in rounds of
/// `n + 1`. No state does both, so every run has at most one turn.
pub(crate) fn coprime(n: u32) -> NormalPda {
    let terminals = letters(1);
    let mut builder = NormalPdaBuilder::over(&terminals);
    let block = builder.stack_symbol("X");
    let [reading, popping] = ["r", "p"]
        .map(|name| (0..=n).map(|i| builder.state(&format!("{name}{i}"))).collect::<Vec<_>>());
    let reads = terminals.ids().map(Action::Read).cycle();
    for (pair, read) in reading.windows(2).zip(reads) {
        builder.add(Move::new(pair[0], read, pair[1]));
    }
    builder.add(Move::new(reading[reading.len() - 1], Action::Push(block), reading[0]));
    builder.add(Move::new(reading[0], Action::Skip, popping[0]));
    for (&from, &to) in popping.iter().zip(popping.iter().cycle().skip(1)) {
        builder.add(Move::new(from, Action::Pop(block), to));
    }
    builder.set_final(popping[0]);
    builder.build(reading[0])
}
