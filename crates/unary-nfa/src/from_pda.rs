//! From the computations of a finite-turn PDA to an NFA (Lemmas 7 and 8, Corollaries 4 and 5).
//!
//! Lemma 7 is the case of one turn, where every list has one variable. Its third rule, for a push
//! and the matching pop, is an ε-move here: the paper also lets it read, which adds words.

use grammar::support::Budget;
use grammar::{BigUint, Limit, LimitError, Limits};
use pda::{NormalPda, StackId, StateId};

use crate::UnaryNfa;
use crate::computations::{Computations, Forms};
use crate::copy::Step;

impl UnaryNfa {
    /// The lengths of the words that `pda` accepts on a run with at most `turns` turns: for a
    /// unary `turns`-turn PDA, its language (Corollary 4 for one turn, Corollary 5 for more).
    ///
    /// The result has at most [`state_bound`] states, all of them reachable.
    ///
    /// ```
    /// use grammar::Limits;
    /// use pda::NormalPda;
    /// use unary_nfa::UnaryNfa;
    ///
    /// let limits = Limits::default();
    /// let pda = NormalPda::from_grammar(&"S -> a S a a | a".parse()?, &limits)?;
    /// let nfa = UnaryNfa::from_pda(&pda, 1, &limits)?;
    /// assert!(nfa.state_count() as u64 <= pda.size().pow(2) + 1);
    /// assert!(nfa.accepts_length(&1_000_000_u32.into(), &limits)?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the result or the work passes a limit.
    #[doc(alias("Corollary 4", "Corollary 5"))]
    pub fn from_pda(pda: &NormalPda, turns: u64, limits: &Limits) -> Result<Self, LimitError> {
        build(&Computations::accepting(pda, limits)?, turns, limits)
    }

    /// The lengths read by the sequences of strong computations of `pda` at `level` that lead from
    /// `from` to `to` with at most `turns` turns (Lemma 7 for one turn, Lemma 8 for more).
    ///
    /// The result has fewer than [`state_bound`] states, all of them reachable.
    ///
    /// # Errors
    /// If the result or the work passes a limit.
    #[doc(alias("Lemma 7", "Lemma 8"))]
    pub fn from_computations(
        pda: &NormalPda,
        from: StateId,
        level: StackId,
        to: StateId,
        turns: u64,
        limits: &Limits,
    ) -> Result<Self, LimitError> {
        build(&Computations::between(pda, from, level, to, limits)?, turns, limits)
    }
}

/// The most states that [`UnaryNfa::from_pda`] builds for a PDA of size `n`: an initial state, and
/// the lists of up to `⌊log₂ k⌋ + 1` out of `k n²` variables, where `k = max(turns, 1)`.
///
/// ```
/// assert_eq!(unary_nfa::state_bound(&10_u8.into(), 1), 101_u8.into());
/// assert_eq!(unary_nfa::state_bound(&10_u8.into(), 2), 40_201_u32.into());
/// ```
pub fn state_bound(size: &BigUint, turns: u64) -> BigUint {
    let turns = turns.max(1);
    let variables = size * size * turns;
    (0..=turns.ilog2()).fold(BigUint::from(1_u8), |shorter, _| shorter * &variables + 1_u8)
}

fn build(computations: &Computations, turns: u64, limits: &Limits) -> Result<UnaryNfa, LimitError> {
    let mut budget = Budget::new("the unary NFA", limits);
    let mut forms = Forms::new(computations);
    let roots: Vec<_> = computations.roots(turns).map(|root| forms.of(root)).collect();
    // `None` is the state that guesses a root, which a single root does without.
    let initial = roots.first().copied().filter(|_| roots.len() == 1);
    UnaryNfa::from_steps(initial, |form, states| {
        budget.check(Limit::States, states)?;
        let steps = match form {
            Some(form) => forms.steps(form, &mut budget)?,
            None => roots.iter().map(|&root| (None, Some(root))).collect(),
        };
        Ok(steps.into_iter().map(|step| match step {
            (_, None) => Step::Accept,
            (Some(_), next) => Step::Read(next),
            (None, next) => Step::Skip(next),
        }))
    })
}
