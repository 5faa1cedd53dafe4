//! Size against turns: what `Options::turns` buys for long runs and powers.

use grammar::{Grammar, Limits};
use oracle::{Rng, for_seeds, grammar_words, normal_words, power};
use word_bounded::{Conversion, Options, boundedness, convert};

/// Converts, and holds the result to the allowed turns and to its floor.
fn within(grammar: &Grammar, turns: u64, options: Options) -> Conversion {
    // A huge PDA with fewer turns is given up sooner than by default.
    let limits = Limits::default().max_states(20_000);
    let result = convert(&grammar.clone().into(), &options.turns(turns), &limits);
    let conversion = result.unwrap_or_else(|error| panic!("{error}: {turns} turns for\n{grammar}"));
    assert!(conversion.turns() <= turns, "{grammar}");
    assert!(*conversion.size_floor() <= conversion.pda().size().into(), "{grammar}");
    conversion
}

/// The promise for `count` copies of a word of `width` letters.
fn bound(count: u64, width: usize, turns: u64) -> f64 {
    let (count, width) = (count as f64, width as f64);
    9.0 * (width * count / turns as f64).sqrt() + 16.0 * width * count.log2()
}

/// From 2 to `2^digits`, with all orders of magnitude alike.
fn number(rng: &mut Rng, digits: u32) -> u64 {
    let digits = rng.u32(1..digits);
    rng.u64(1 << digits..2 << digits)
}

/// The words are too long for the oracle, so this compares exponent vectors.
fn assert_same_vectors(conversion: &Conversion, grammar: &Grammar) {
    let limits = Limits::default();
    let bounds = conversion.bounds().unwrap();
    let built = conversion.pda().to_grammar(&limits).unwrap();
    assert!(boundedness(&built, &limits).unwrap().bounded().is_some());
    assert_eq!(bounds.word_outside(&built, &limits).unwrap(), None);
    let [expected, found] = [grammar, &built].map(|g| bounds.exponents(g, &limits).unwrap());
    let is_same = expected.set().is_equivalent(found.set(), &Default::default()).unwrap();
    assert!(is_same, "{grammar}gave {found}");
}

/// Grammars around the runs `A` and `B`, each with the number by which it divides the turns of a
/// run, and the copies of a run that it has.
const PLACES: [(&str, u64, f64); 9] = [
    ("S -> A", 1, 1.0),
    ("S -> x A y | ε", 1, 1.0),
    ("S -> x S y | A", 1, 1.0),
    ("S -> x S | S y | A", 1, 1.0),
    ("S -> X A\nX -> x X y | ε", 2, 1.0),
    ("S -> z S z | A X\nX -> x X y | x y", 2, 1.0),
    ("S -> A | B", 1, 2.0),
    ("S -> A B", 2, 2.0),
    ("S -> x O y\nO -> A | ε", 1, 1.0),
];

const WORDS: [&str; 5] = ["a", "a", "a b", "a b c", "a a b a b"];

#[test]
fn a_power_keeps_to_the_bound_wherever_it_stands() {
    for (place, divisor, copies) in PLACES {
        for_seeds(5, |rng| {
            let (count, word) = (number(rng, 40) + 30, WORDS[rng.usize(..WORDS.len())]);
            // Few enough letters in a turn for a quick test.
            let turns = (count / number(rng, 12)).max(2);
            let text = format!("{place}\n{}{}", power("A", word, count), power("B", "d", count));
            let grammar = text.parse().unwrap();
            let conversion = within(&grammar, turns, Options::default());
            let most = copies * bound(count, word.len().div_ceil(2), turns / divisor);
            let size = conversion.pda().size();
            assert!(size as f64 <= most, "{size} for ({word})^{count}, {turns} turns, in {place}");
            assert_same_vectors(&conversion, &grammar);
        });
    }
}

#[test]
fn a_short_run_keeps_to_the_bound_and_has_its_one_word() {
    for_seeds(80, |rng| {
        let (count, turns) = (number(rng, 8), number(rng, 6) - 1);
        let grammar = power("S", "a", count).parse().unwrap();
        let conversion = within(&grammar, turns, Options::default());
        assert!(conversion.pda().size() as f64 <= bound(count, 1, turns), "{count}, {turns}");
        let word = "a".repeat(count.try_into().unwrap());
        assert_eq!(normal_words(conversion.pda(), word.len() + 40), [word].into());
    });
}

/// Places in which the turns must be shared, withheld, or spent on sets of lengths.
const HARD_PLACES: [&str; 11] = [
    "S -> S A | B",
    "S -> A S | B",
    "S -> A S y | B",
    "S -> A S y | A",
    "S -> U S | x U\nU -> A | A A",
    "S -> O O B\nO -> A | ε",
    "S -> A P x\nP -> A P | ε",
    "S -> A S A | S S | ε",
    "S -> x R y",
    "S -> R A | B",
    "S -> X A X B\nX -> x X y | x y",
];

#[test]
fn spent_turns_keep_the_words_with_every_option() {
    let (limits, mut spent) = (Limits::default(), 0);
    let places = PLACES.map(|place| place.0).into_iter().chain(HARD_PLACES);
    for place in places {
        for_seeds(2, |rng| {
            let word = WORDS[rng.usize(..4)];
            let [a, b, r] = [(); 3].map(|()| rng.u64(150..400));
            let runs = [power("A", word, a), power("B", "d", b), power("R", "Q", r)].concat();
            let grammar = format!("{place}\n{runs}Q -> {word} | ε").parse().unwrap();
            let (binary, halting) = (rng.bool(), rng.bool());
            let options = Options::default().binary_stack(binary).halting(halting);
            let conversion = within(&grammar, rng.u64(3..20), options);
            let pda = conversion.pda();
            assert!(!binary || pda.stack_symbols().len() <= 3);
            assert!(!halting || !pda.to_pda().has_silent_loop(&limits).unwrap(), "{grammar}");
            assert_same_vectors(&conversion, &grammar);
            spent += usize::from(conversion.turns() > 2);
        });
    }
    assert!(spent >= 14, "{spent}");
}

#[test]
fn a_power_is_found_however_it_is_written() {
    let rotated = format!("S -> a R b c\n{}", power("R", "b c a", 199));
    let uneven = format!("S -> P a b Q c\n{}{}", power("P", "a b c", 70), power("Q", "c a b", 129));
    for text in [format!("S -> {}", "a b c ".repeat(200)), rotated, uneven] {
        let conversion = within(&text.parse().unwrap(), 4, Options::default());
        assert!(conversion.pda().size() < 150, "{} for {text}", conversion.pda().size());
        assert_eq!(normal_words(conversion.pda(), 650), ["abc".repeat(200)].into());
    }
    // What only begins like a power is left as it is.
    let grammar =
        format!("S -> x R | R x\n{}Q -> a b | a b a", power("R", "a b", 40) + "S -> R Q\n");
    let grammar = grammar.parse().unwrap();
    let conversion = within(&grammar, 4, Options::default());
    assert_eq!(normal_words(conversion.pda(), 90), grammar_words(&grammar, 90));
}

#[test]
fn a_range_of_lengths_has_each_of_them() {
    let mut spent = 0;
    for_seeds(6, |rng| {
        let (count, unit) = (rng.usize(80..110), ["a", "a a", "a b"][rng.usize(..3)]);
        let grammar = format!("{}Q -> {unit} | ε", power("S", "Q", count as u64)).parse().unwrap();
        let conversion = within(&grammar, rng.u64(4..12), Options::default());
        let words = (0..=count).map(|times| unit.replace(' ', "").repeat(times));
        spent += usize::from(conversion.turns() > 1);
        assert_eq!(normal_words(conversion.pda(), 2 * count + 9), words.collect());
    });
    assert!(spent >= 3, "{spent}");
}

#[test]
fn more_turns_never_give_a_larger_pda_for_long_runs() {
    for (place, ..) in PLACES {
        for_seeds(1, |rng| {
            let runs = power("A", "a b", rng.u64(200..600)) + &power("B", "d", number(rng, 10));
            let grammar = format!("{place}\n{runs}").parse().unwrap();
            let options = Options::default().binary_stack(rng.bool());
            let turns = (1..10).chain([15, 16, 40, u64::MAX]);
            let sizes = turns.map(|turns| within(&grammar, turns, options.clone()).pda().size());
            let sizes: Vec<u64> = sizes.collect();
            assert!(sizes.is_sorted_by(|a, b| a >= b), "{sizes:?} in {place}");
        });
    }
}
