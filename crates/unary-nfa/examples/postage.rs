//! Which amounts can be paid with stamps of some values, and the greatest that cannot.
//!
//! Run it as `cargo run -p unary-nfa --example postage -- 6 9 20`.

#![expect(clippy::print_stdout, reason = "the answer is this program's product")]

use std::num::NonZeroU16;

use grammar::Limits;
use unary_nfa::UnaryNfaBuilder;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let values = std::env::args().skip(1).map(|value| value.parse::<NonZeroU16>());
    let mut values = values.map(|value| value.map(u16::from)).collect::<Result<Vec<_>, _>>()?;
    if values.is_empty() {
        values = vec![6, 9, 20];
    }

    // One cycle through the initial state for each stamp.
    let mut builder = UnaryNfaBuilder::default();
    let paid = builder.state();
    builder.set_final(paid);
    for &value in &values {
        let mut state = paid;
        for unit in 1..=value {
            let next = if unit == value { paid } else { builder.state() };
            builder.add_letter_move(state, next);
            state = next;
        }
    }

    let dfa = builder.build(paid).to_minimal_dfa(&Limits::default())?;
    println!("With stamps of {values:?}, one can pay every multiple of {}", dfa.period());
    match dfa.tail() {
        0 => println!("and nothing else."),
        tail => println!("above {0}, but not {0} itself.", tail - 1),
    }
    Ok(())
}
