//! The floor on size from the shortest word.

use lower_bounds::size_floor;
use oracle::{any_normal_pda, for_seeds, words_within_turns};

#[test]
fn the_floor_is_rounded_up_exactly() {
    for length in 0..200_u64 {
        assert_eq!(size_floor(&length.into(), 0), (length + 1).into());
        for turns in 1..40 {
            let least = (1..).find(|size: &u64| size * size * (2 * turns - 1) >= 2 * length);
            assert_eq!(size_floor(&length.into(), turns), least.unwrap().into());
        }
    }
    assert_eq!(size_floor(&(1_u128 << 100).into(), u64::MAX), ((1_u32 << 18) + 1).into());
}

#[test]
fn no_random_pda_is_below_the_floor() {
    let mut near = 0;
    for_seeds(300, |rng| {
        let symbols = rng.usize(1..3);
        let (pda, turns) = (any_normal_pda(rng, "ab", symbols), rng.u64(..5));
        if let Some(length) = words_within_turns(&pda, turns, 6).iter().map(String::len).min() {
            let floor = size_floor(&length.into(), turns);
            assert!(floor <= pda.size().into(), "{pda}");
            near += usize::from(floor * 3_u8 >= pda.size().into());
        }
    });
    assert!(near > 0, "no PDA came near the floor");
}
