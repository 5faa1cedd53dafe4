//! A member of a family, and its *floors*: lower bounds on the turns and the size of every
//! automaton for it.

use grammar::support::Budget;
use grammar::{BigUint, Limit, Limits, TerminalId};
use pda::Language;
use unary_nfa::state_bound;

use crate::{Error, FoolingSet, families};

/// The greatest `n` and `m`. It keeps the floors, which have about `n` bits, quick to compute.
const MOST: u32 = 100_000;

/// A language with a short description, and what every automaton for it must have.
#[derive(Clone, Debug)]
pub struct Witness {
    language: Language,
    letters: Vec<TerminalId>,
    fooling_set: FoolingSet,
    turn_floor: u64,
    /// The length of the shortest word.
    shortest: BigUint,
}

impl Witness {
    /// `{a^(2^n)}`, as a grammar in Chomsky normal form with `n + 1` variables (Theorem 4).
    ///
    /// # Errors
    /// If `n` is not from 1 to 100,000, or the grammar has more variables than the limit.
    #[doc(alias = "Theorem 4")]
    pub fn unary_power(n: u32, limits: &Limits) -> Result<Self, Error> {
        Self::turn_chain(n, 1, limits)
    }

    /// The words `a1^(n0+n1) a2^(n1+n2) … am^(n(m−1))` with `n0 = 2^n` and every other `ni ≥ 1`, as
    /// a grammar in Chomsky normal form with `n + 4m − 3` variables (Theorem 5). For `m = 1` this
    /// is [`unary_power`](Self::unary_power).
    ///
    /// The letters are `a`, `b`, `c`, … for `m ≤ 26`, and otherwise `a1`, `a2`, ….
    ///
    /// ```
    /// let witness = lower_bounds::Witness::turn_chain(30, 3, &grammar::Limits::default())?;
    /// assert_eq!(witness.turn_floor(), 2);
    /// assert_eq!((witness.size_floor(1), witness.size_floor(2)), (None, Some(26_755_u32.into())));
    /// # Ok::<(), lower_bounds::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `n` or `m` is not from 1 to 100,000, or the grammar has more variables than the limit.
    #[doc(alias = "Theorem 5")]
    pub fn turn_chain(n: u32, m: u32, limits: &Limits) -> Result<Self, Error> {
        check_range("n", n, 1)?;
        check_range("m", m, 1)?;
        Budget::new("the witness", limits).check(Limit::States, n + 4 * m - 3)?;
        // The fewest first letters in a word: `n1` adds one, where there is an `n1`.
        let fewest = (BigUint::from(1_u8) << n) + u8::from(m > 1);
        let fooling_set = FoolingSet::new(&fewest + 1_u8, fewest);
        let shortest = (BigUint::from(1_u8) << n) + 2 * (m - 1);
        Ok(Self::new(families::turn_chain(n, m).into(), fooling_set, u64::from(m - 1), shortest))
    }

    /// The words `a^t` where both `n` and `n + 1` divide `t`, as a PDA in normal form of size
    /// `4n + 4` with at most one turn on every run (Theorem 6).
    ///
    /// The paper's `2n + 1` counts only the states, of a PDA that is not in normal form.
    ///
    /// # Errors
    /// If `n` is not from 2 to 100,000, or the PDA has more states than the limit.
    #[doc(alias = "Theorem 6")]
    pub fn coprime(n: u32, limits: &Limits) -> Result<Self, Error> {
        check_range("n", n, 2)?;
        Budget::new("the witness", limits).check(Limit::States, 2 * n + 2)?;
        let period = BigUint::from(n) * (n + 1);
        let fooling_set = FoolingSet::new(period.clone(), period);
        Ok(Self::new((&families::coprime(n)).into(), fooling_set, 0, BigUint::ZERO))
    }

    fn new(
        language: Language,
        fooling_set: FoolingSet,
        turn_floor: u64,
        shortest: BigUint,
    ) -> Self {
        let letters = language.terminals().ids().collect();
        Witness { letters, language, fooling_set, turn_floor, shortest }
    }

    /// The short description.
    pub fn language(&self) -> &Language {
        &self.language
    }

    /// The letters `a1, …, am`; the language lies within `a1*…am*`.
    pub fn letters(&self) -> &[TerminalId] {
        &self.letters
    }

    /// The fewest turns that a PDA for the language can have: `m − 1` for Theorem 5, else 0.
    pub fn turn_floor(&self) -> u64 {
        self.turn_floor
    }

    /// The fewest states of an NFA for the language with all letters but the first erased. For
    /// one letter that is the language itself; for more, no NFA accepts the language itself.
    ///
    /// It is `2^n + 1` for Theorem 4, `2^n + 2` for Theorem 5 with `m ≥ 2`, and `n² + n` for
    /// Theorem 6. Each is the size of the [fooling set](Self::fooling_set), and is attained.
    pub fn nfa_floor(&self) -> BigUint {
        self.fooling_set.size().clone()
    }

    /// The certificate for [`nfa_floor`](Self::nfa_floor).
    pub fn fooling_set(&self) -> &FoolingSet {
        &self.fooling_set
    }

    /// A size that every `turns`-turn PDA in normal form for the language has at least, or `None`
    /// if `turns` is below the [turn floor](Self::turn_floor) and there is no such PDA.
    ///
    /// It is the larger of two floors. One is [that of the shortest word](crate::size_floor), about
    /// `√(2^n / k)` for Theorems 4 and 5. The other is the paper's. Erasing all letters but the
    /// first keeps the size and turns of a PDA, and Corollary 5 makes it an NFA, so the size must
    /// be one whose [`state_bound`] reaches the NFA floor. With no turn a PDA is an NFA already.
    ///
    /// Takes a few roots and `O(log k)` products of numbers of about `n` bits.
    pub fn size_floor(&self, turns: u64) -> Option<BigUint> {
        if turns < self.turn_floor() {
            return None;
        }
        let states = self.nfa_floor();
        let Some(depth) = turns.checked_ilog2() else { return Some(states) };
        // Start from a size at which the leading term of `state_bound` alone exceeds the floor. The
        // other terms are small, so the answer is only a few steps below.
        let mut size = (states.nth_root(depth + 1) / turns).sqrt() + 1_u8;
        while state_bound(&(&size - 1_u8), turns) >= states {
            size -= 1_u8;
        }
        Some(size.max(crate::size_floor(&self.shortest, turns)))
    }
}

fn check_range(parameter: &'static str, value: u32, least: u32) -> Result<(), Error> {
    if (least..=MOST).contains(&value) {
        Ok(())
    } else {
        Err(Error::OutOfRange { parameter, value, least, most: MOST })
    }
}
