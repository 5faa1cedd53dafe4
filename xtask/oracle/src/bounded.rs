//! Grammars and PDAs that are bounded by construction.

use grammar::{Alphabet, Grammar, GrammarBuilder, Symbol, TerminalId, VariableId};
use pda::{Acceptance, Pda, PdaBuilder, Transition};

use crate::Rng;
use crate::random::pick;

fn spell(bounds: &[&str]) -> (Alphabet, Vec<Vec<TerminalId>>) {
    let mut alphabet = Alphabet::default();
    let mut spell =
        |word: &str| word.chars().map(|letter| alphabet.intern(&letter.to_string())).collect();
    let words = bounds.iter().map(|word| spell(word)).collect();
    (alphabet, words)
}

/// A grammar within `a*b*…` for the first `m` letters, which are its terminals in that order.
pub fn letter_bounded_grammar(rng: &mut Rng, m: usize) -> Grammar {
    let letters: Vec<String> = ('a'..='z').take(m).map(String::from).collect();
    bounded_grammar(rng, &letters.iter().map(String::as_str).collect::<Vec<_>>())
}

/// A grammar within `w1*…wm*`, with nested and side-by-side pumps, left and right recursion, mutual
/// recursion, and non-linear recursion within one word.
pub fn bounded_grammar(rng: &mut Rng, bounds: &[&str]) -> Grammar {
    let (alphabet, words) = spell(bounds);
    let mut spans =
        Spans { builder: GrammarBuilder::over(&alphabet), words, made: Vec::new(), rng };
    let start = spans.variable(0, bounds.len() - 1);
    let mut next = 0;
    while let Some(&(variable, low, high)) = spans.made.get(next) {
        spans.define(variable, low, high);
        next += 1;
    }
    spans.rng.show(spans.builder.build(start))
}

/// Each variable keeps to a span `w_low*…w_high*`.
struct Spans<'a> {
    builder: GrammarBuilder,
    words: Vec<Vec<TerminalId>>,
    made: Vec<(VariableId, usize, usize)>,
    rng: &'a mut Rng,
}

impl Spans<'_> {
    fn variable(&mut self, low: usize, high: usize) -> VariableId {
        let same: Vec<_> =
            self.made.iter().filter(|made| (made.1, made.2) == (low, high)).map(|m| m.0).collect();
        if same.len() >= 2 || (same.len() == 1 && self.rng.u8(..3) > 0) {
            return pick(self.rng, &same);
        }
        let variable = self.builder.variable(&format!("V{}", self.made.len()));
        self.made.push((variable, low, high));
        variable
    }

    /// Something within `w_index*`.
    fn power(&mut self, index: usize, may_be_empty: bool) -> Vec<Symbol> {
        let power = match self.rng.u8(..8) {
            0 => vec![self.variable(index, index).into()],
            1 | 2 if may_be_empty => Vec::new(),
            choice => self.words[index]
                .repeat(1 + usize::from(choice == 7))
                .into_iter()
                .map(Symbol::from)
                .collect(),
        };
        if self.rng.keeps() { power } else { Vec::new() }
    }

    fn add(&mut self, variable: VariableId, right: Vec<Symbol>) {
        if self.rng.keeps() {
            self.builder.add(variable, right);
        }
    }

    fn define(&mut self, variable: VariableId, low: usize, high: usize) {
        let around = |this: &mut Self, inner: Vec<VariableId>| {
            let inner = inner.into_iter().map(Symbol::from).collect();
            [this.power(low, true), inner, this.power(high, true)].concat()
        };
        for _ in 0..pick(self.rng, &[0, 1, 1, 1, 1, 2]) {
            let calls = if low == high { self.rng.usize(1..=2) } else { 1 };
            let inner = (0..calls).map(|_| self.variable(low, high)).collect();
            let right = around(self, inner);
            self.add(variable, right);
        }
        for _ in 0..pick(self.rng, &[1, 1, 2]) {
            let right = match self.rng.u8(..8) {
                0 if high > low + 1 => around(self, Vec::new()),
                _ if high <= low + 1 && self.rng.u8(..4) > 0 => around(self, Vec::new()),
                _ if high == low => Vec::new(),
                1 => vec![self.variable(low + 1, high).into()],
                2 => [vec![self.variable(low, high - 1).into()], self.power(high, false)].concat(),
                _ => {
                    let middle = self.rng.usize(low + 1..=(high - 1).max(low + 1));
                    let first = self.variable(low, if middle == high { low } else { middle });
                    vec![first.into(), self.variable(middle, high).into()]
                }
            };
            self.add(variable, right);
        }
    }
}

/// A PDA within `w1*…wm*`: its states pass through the words in order, pushing, popping and
/// replacing symbols at will, so its turns are often more than `m − 1` or unbounded.
pub fn bounded_pda(rng: &mut Rng, bounds: &[&str]) -> Pda {
    let (alphabet, words) = spell(bounds);
    let mut builder = PdaBuilder::over(&alphabet);
    let [z, x, y] = ["Z", "X", "Y"].map(|name| builder.stack_symbol(name));
    let initial = builder.state("start");
    let mut last = initial;
    for (index, word) in words.iter().enumerate() {
        // An inner word pops what the one before pushed, then pushes for the one after.
        for pushing in [false, true]
            .into_iter()
            .filter(|&p| if p { index + 1 < words.len() || index == 0 } else { index > 0 })
        {
            let (state, symbol) =
                (builder.fresh_state(&format!("q{index}")), pick(rng, &[x, x, x, y]));
            let entry = if rng.u8(..4) == 0 { word.clone() } else { Vec::new() };
            builder.add(Transition {
                from: last,
                read: entry,
                pop: Vec::new(),
                push: Vec::new(),
                to: state,
            });
            for extra in 0..rng.usize(1..=3) {
                let changed = vec![symbol; pick(rng, &[1, 1, 1, 2])];
                let (pop, push) = match rng.u8(..6) {
                    0 if extra > 0 => (vec![x], vec![y]),
                    1 if extra > 0 => (vec![z], vec![symbol, z]),
                    choice if pushing == (extra == 0 || choice > 2) => (Vec::new(), changed),
                    _ => (changed, Vec::new()),
                };
                let read = word.repeat(if extra == 0 { 1 } else { rng.usize(0..=2) });
                if rng.keeps() {
                    builder.add(Transition { from: state, read, pop, push, to: state });
                }
            }
            last = state;
        }
    }
    let end = builder.state("end");
    builder.set_final(end);
    let acceptance = pick(rng, &[Acceptance::Final, Acceptance::Empty, Acceptance::FinalAndBottom]);
    let push = if acceptance == Acceptance::FinalAndBottom { vec![z] } else { Vec::new() };
    builder.add(Transition { from: last, read: Vec::new(), pop: vec![z], push, to: end });
    rng.show(builder.build(initial, z, acceptance))
}

/// The same language, with one variable in about half of the productions replaced by each of its
/// right sides.
pub fn unrolled(rng: &mut Rng, grammar: &Grammar) -> Grammar {
    let mut builder =
        GrammarBuilder::with_names(grammar.variables().clone(), grammar.terminals().clone());
    for production in grammar.productions() {
        let right = production.right;
        let calls: Vec<_> =
            (0..right.len()).filter_map(|place| Some((place, right[place].variable()?))).collect();
        if calls.is_empty() || rng.bool() {
            builder.add(production.left, right.iter().copied());
            continue;
        }
        let (place, callee) = pick(rng, &calls);
        for inner in grammar.productions_of(callee) {
            builder
                .add(production.left, [&right[..place], inner.right, &right[place + 1..]].concat());
        }
    }
    rng.show(builder.build(grammar.start()))
}

/// Rules by which the variable `name` derives `count ≥ 1` copies of `right`, by doubling.
pub fn power(name: &str, right: &str, count: u64) -> String {
    let bits = (0..64).filter(|bit| count >> bit & 1 == 1);
    let sum: Vec<String> = bits.map(|bit| format!("{name}_{bit}")).collect();
    let doubling =
        (1..=count.ilog2()).map(|bit| format!("{name}_{bit} -> {name}_{0} {name}_{0}\n", bit - 1));
    format!("{name} -> {}\n{name}_0 -> {right}\n{}", sum.join(" "), doubling.collect::<String>())
}
