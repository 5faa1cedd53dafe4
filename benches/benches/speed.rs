//! The criterion benchmarks. `cargo xtask bench` runs them a group at a time, beside the peers.

use std::cell::LazyCell;
use std::hint::black_box;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::Result;
use benches::{pairs, words};
use criterion::{Criterion, SamplingMode};
use decide::Membership;
use grammar::{Grammar, Limits, Recognizer};
use pda::Language;

fn main() -> Result<()> {
    // `cargo test --all-targets` starts this program too, but without this flag.
    if !std::env::args().any(|argument| argument == "--bench") {
        return Ok(());
    }
    let criterion = Criterion::default()
        .warm_up_time(Duration::from_millis(50))
        .measurement_time(Duration::from_millis(250))
        .sample_size(10)
        .nresamples(2000)
        .configure_from_args();
    let mut suite = Suite { criterion, limits: Limits::default() };
    let folder = std::env::var_os(pairs::FOLDER_VARIABLE).map(PathBuf::from);
    for pair in pairs::listed(folder.as_deref())? {
        suite.compare("pairs", &pair.name, || pair.sides.clone());
    }
    for seed in pairs::SEEDS {
        suite.compare("random", &pairs::name(seed), || pairs::random(seed).sides);
    }
    suite.membership()?;
    suite.general()?;
    suite.exponents()?;
    suite.cnf()?;
    suite.criterion.final_summary();
    Ok(())
}

struct Suite {
    criterion: Criterion,
    limits: Limits,
}

impl Suite {
    /// From two grammars to their relation. They are made only if this benchmark is chosen.
    fn compare(&mut self, group: &str, name: &str, make: impl FnOnce() -> [Grammar; 2]) {
        let sides = LazyCell::new(|| make().map(Language::from));
        self.time(group, name, |limits| {
            let [first, second] = black_box(&*sides);
            decide::compare(first, second, limits)
        });
    }

    /// Compiling a bounded language, and testing one word.
    fn membership(&mut self) -> Result<()> {
        for case in words::bounded()? {
            self.compile_and_test("membership", case.name, case.grammar, &case.word);
        }
        Ok(())
    }

    /// The same, for words with exponents.
    fn exponents(&mut self) -> Result<()> {
        for power in words::POWERS_OF_TEN {
            let (grammar, word) = (words::BALANCED.parse()?, words::with_exponents(power));
            self.compile_and_test("exponents", &power.to_string(), grammar, &word);
        }
        Ok(())
    }

    fn compile_and_test(&mut self, group: &str, name: &str, grammar: Grammar, word: &str) {
        let language = grammar.into();
        self.time(group, name, |limits| {
            Membership::new(black_box(&language), limits)?.test_text(black_box(word), limits)
        });
    }

    /// Preparing the general recogniser, and testing one word.
    fn general(&mut self) -> Result<()> {
        for words::Case { name, grammar, word } in words::unbounded()? {
            let letters = grammar.terminals().encode(word.chars().map(String::from));
            let letters = letters.ok_or_else(|| anyhow::anyhow!("{name} has a foreign symbol"))?;
            self.time("general", name, |limits| {
                Recognizer::new(black_box(&grammar)).accepts(black_box(&letters), limits)
            });
        }
        Ok(())
    }

    /// From a PDA to a grammar in Chomsky normal form.
    fn cnf(&mut self) -> Result<()> {
        let pda = benches::hundred_states()?;
        self.time("cnf", "rings", |limits| black_box(&pda).to_grammar(limits)?.to_cnf(limits));
        Ok(())
    }

    fn time<T>(&mut self, group: &str, name: &str, work: impl Fn(&Limits) -> T) {
        let mut group = self.criterion.benchmark_group(group);
        // Equal samples, so that slow work runs ten times and not 55.
        group.sampling_mode(SamplingMode::Flat);
        group.bench_function(name, |bencher| bencher.iter(|| work(&self.limits)));
    }
}
