//! The floor on size that the shortest word of any language gives. It is the project's own result,
//! and `docs/turns.md` proves it.

use grammar::BigUint;

/// A size that every PDA in normal form has at least, if it makes at most `turns` turns and its
/// shortest word has `shortest` letters.
///
/// For `k ≥ 1` turns and `ℓ` letters this is `√(2ℓ / (2k − 1))`, rounded up and at least 1. Without
/// a turn it is `ℓ + 1`. It never rises with `turns`, and holds even if only one run on one
/// shortest word keeps to them.
///
/// ```
/// let shortest = (1_u32 << 20).into();
/// let floors = [0, 1, 2, 16].map(|turns| lower_bounds::size_floor(&shortest, turns));
/// assert_eq!(floors, [1_048_577_u32, 1449, 837, 261].map(Into::into));
/// ```
pub fn size_floor(shortest: &BigUint, turns: u64) -> BigUint {
    if turns == 0 || *shortest == BigUint::ZERO {
        return shortest + 1_u8;
    }
    // The least `s` with `s² · paths > 2ℓ − 1`.
    let paths = 2 * u128::from(turns) - 1;
    ((shortest * 2_u8 - 1_u8) / paths).sqrt() + 1_u8
}
