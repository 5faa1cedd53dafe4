//! Cutting a long set of lengths into factors of about its square root.
//!
//! A *stretch* is a step times a count. One loop reads `step` letters for each mark on the stack,
//! and one chain of states counts the marks, so it takes `step + count` states, not their product.

use grammar::BigUint;
use semilinear::{LinearSet, Period, SemilinearSet};

use super::unary::LONG;

/// The lengths `step × least`, …, `step × most`.
#[derive(Clone, Copy)]
pub(super) struct Stretch {
    pub(super) step: u64,
    pub(super) least: u64,
    pub(super) most: u64,
}

/// A linear set of lengths as a sum.
pub(super) struct Factors {
    pub(super) stretches: Vec<Stretch>,
    /// What is short enough for an NFA.
    pub(super) rest: SemilinearSet,
    /// Long periods that are repeated as a whole, up to a number of times or without end.
    pub(super) repeats: Vec<(Factors, Option<u64>)>,
}

/// The largest number that `set` asks an NFA to count to.
pub(super) fn reach(set: &SemilinearSet) -> BigUint {
    let of_period = |period: &Period| &period.vector()[0] * period.most().unwrap_or(1_u8.into());
    let of_part =
        |part: &LinearSet| part.periods().iter().map(of_period).sum::<BigUint>() + &part.base()[0];
    set.parts().iter().map(of_part).max().unwrap_or_default()
}

/// `None` if a number needs more than 64 bits, where its root is past any limit too.
pub(super) fn factors(part: &LinearSet) -> Option<Factors> {
    let (mut stretches, base) = split(u64::try_from(&part.base()[0]).ok()?);
    let (mut periods, mut repeats) = (Vec::new(), Vec::new());
    for period in part.periods() {
        let length = u64::try_from(&period.vector()[0]).ok()?;
        let most = period.most().map(u64::try_from).transpose().ok()?;
        // Each copy of a repeated period needs its own mark, so copies cost their square.
        let few = |most: u64| most.saturating_mul(most).saturating_mul(2 * length.isqrt()) < length;
        match most {
            _ if length.saturating_mul(most.unwrap_or(1)) < LONG => periods.push(period),
            Some(most) if !few(most) => {
                let group = (most / length).isqrt().max(1);
                let groups = (most - (group - 1)) / group;
                stretches.push(Stretch {
                    step: length.checked_mul(group)?,
                    least: 0,
                    most: groups,
                });
                periods.push(Period::bounded(period.vector(), (most - group * groups).into()));
            }
            _ => repeats.push((factors(&LinearSet::new(period.vector(), Vec::new()).ok()?)?, most)),
        }
    }
    Some(Factors {
        stretches,
        rest: LinearSet::new(vec![base.into()], periods).ok()?.into(),
        repeats,
    })
}

/// `length` as a stretch and a remainder, with the least sum of the three numbers.
fn split(length: u64) -> (Vec<Stretch>, u64) {
    const STEPS_TRIED: u64 = 1000;
    let root = length.isqrt();
    let steps = (root..=root + root.min(STEPS_TRIED)).filter(|_| length >= LONG);
    match steps.min_by_key(|step| step + length / step + length % step) {
        Some(step) => {
            (vec![Stretch { step, least: length / step, most: length / step }], length % step)
        }
        None => (Vec::new(), length),
    }
}
