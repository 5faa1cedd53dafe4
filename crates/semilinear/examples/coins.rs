//! Which amounts can be paid with some coins, and does a new coin add any?
//!
//! `cargo run -p semilinear --example coins -- 6 9 20 43` takes the last coin as the new one.

use std::error::Error;
use std::io::Write;

use semilinear::{BigUint, Limits, LinearSet, Period, SemilinearSet};

fn main() -> Result<(), Box<dyn Error>> {
    let mut coins: Vec<BigUint> =
        std::env::args().skip(1).map(|coin| coin.parse()).collect::<Result<_, _>>()?;
    if coins.is_empty() {
        coins = [6u8, 9, 20, 43].map(BigUint::from).into();
    }
    let limits = Limits::default();
    let (before, after) = (payable(&coins[..coins.len() - 1])?, payable(&coins)?);

    let mut out = std::io::stdout().lock();
    writeln!(out, "payable before: {}", before.simplified(&limits)?)?;
    writeln!(out, "payable after:  {}", after.simplified(&limits)?)?;
    match after.least_outside(&before, &[1], &limits)? {
        Some(amount) => writeln!(out, "the least new amount is {}", amount[0])?,
        None => writeln!(out, "the new coin adds nothing")?,
    }
    Ok(())
}

fn payable(coins: &[BigUint]) -> semilinear::Result<SemilinearSet> {
    let periods = coins.iter().map(|coin| Period::new(vec![coin.clone()])).collect();
    Ok(LinearSet::new(vec![BigUint::ZERO], periods)?.into())
}
