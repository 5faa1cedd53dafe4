//! Reading a run of `N` letters in `k` turns, with about `2√(N/k) + 5 log₂ k` states.
//!
//! A *repeater* reads the run in `k` *rounds* of one turn each, and all rounds use the same states.
//! For 1,000 letters in 6 rounds:
//!
//! - A round reads 166 = 10 + 12 × 13 letters. It enters a loop of 13 letters at 10 before its end,
//!   and pushes a mark each time that it goes round again. Then a chain pops exactly 12 marks.
//! - Below the marks, the stack holds the number of rounds to come in binary, from 5 down to 0. To
//!   count down is to pop zeros up to the first one, and to push a zero and as many ones. That adds
//!   no turn, as it lies between the pops of one round and the pushes of the next.
//! - 6 × 166 leaves 4 letters over. The first one is found at bit 0 three times (5, 3, 1), at bit 1
//!   once (2) and at bit 2 once (4). So one more letter is read at bit 0, and one at bit 1.
//!
//! The marks are ones on top of a zero. So two stack symbols do, and what lies below them is never
//! looked at.

use grammar::BigUint;

/// A round with fewer units than this saves less than the counter costs.
pub(super) const SHORTEST_ROUND: u64 = 16;

/// The numbers of a repeater. Lengths are in *units*, which are what the run repeats.
#[derive(Clone, Copy)]
pub(super) struct Repeater {
    /// The letters of a unit.
    pub(super) unit: u64,
    /// Whether every smaller number of units is read too.
    pub(super) or_fewer: bool,
    pub(super) rounds: u64,
    /// A round reads `first + step × marks` units, where `first < step`.
    pub(super) first: u64,
    pub(super) step: u64,
    pub(super) marks: u64,
    /// The set of the counter's bits at which one more unit is read.
    pub(super) extra: u64,
}

impl Repeater {
    /// Reads `length` units of `unit` letters in at most `turns` turns. A letter takes `width`
    /// states. `None` if there is no turn, or a round needs more than 64 bits.
    pub(super) fn new(length: &BigUint, unit: u64, width: u64, turns: u64) -> Option<Self> {
        let useful = u64::try_from(length / SHORTEST_ROUND).unwrap_or(u64::MAX).max(1);
        let rounds = Some(turns.min(useful)).filter(|&rounds| rounds > 0)?;
        let round = u64::try_from(length / rounds).ok()?;
        let step = (round.saturating_sub(1) / unit.checked_mul(width)?).isqrt() + 1;
        let (first, marks) = (round % step, round / step);
        let mut repeater = Repeater { unit, or_fewer: false, rounds, first, step, marks, extra: 0 };
        // No bit is reached more often than once more than all higher bits together, so taking
        // each bit that still fits leaves nothing over.
        let mut over = u64::try_from(length % rounds).ok()?;
        for bit in 0..repeater.bits() {
            let times = ((rounds - 1) >> bit).div_ceil(2);
            if times <= over {
                over -= times;
                repeater.extra |= 1 << bit;
            }
        }
        Some(repeater)
    }

    /// The bits of the counter.
    pub(super) fn bits(&self) -> u32 {
        u64::BITS - (self.rounds - 1).leading_zeros()
    }

    /// The states of its loop and its chain, where a letter takes `width`.
    pub(super) fn round_states(&self, width: u64) -> u64 {
        self.step.saturating_mul(self.unit).saturating_mul(width).saturating_add(self.marks)
    }
}
