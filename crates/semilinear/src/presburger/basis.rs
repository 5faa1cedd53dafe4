//! Changing variables so that coefficients become small.
//!
//! Solving equalities leaves long, nearly parallel columns. Subtracting columns from each other,
//! as in Gauss's reduction of a lattice basis, keeps the integer solutions, keeps the numbers
//! within a machine word, and tends to turn thin directions into variables.

use super::rows::{Substitution, System};
use crate::Result;
use crate::int::Int;
use crate::limits::Budget;
use crate::vector;

/// Systems with no coefficient above this are left alone, as ±1 is worth keeping.
const SMALL: Int = Int::Small(12);
const MOST_SWEEPS: usize = 64;

/// Shortens the columns of a system of inequalities, and reports each substitution made. Tells
/// whether there was one.
pub(super) fn reduce(
    system: &mut System,
    mut report: impl FnMut(Substitution),
    budget: &mut Budget,
) -> Result<bool> {
    if system.inequalities.iter().all(|row| row[1..].iter().all(|x| x.abs() <= SMALL)) {
        return Ok(false);
    }
    for sweep in 0..MOST_SWEEPS {
        let mut changed = false;
        for column in 1..system.width {
            system.charge(budget)?;
            // The inner product of this column with each column.
            let mut products = vector::zero(system.width);
            for row in system.inequalities.iter().filter(|row| !row[column].is_zero()) {
                vector::add_multiple(&mut products, &row[column], row);
            }
            let norm = products[column].clone();
            let shortens = |product: &Int| (product + product).abs() > norm;
            let factor =
                |product| if shortens(product) { -&product.div_nearest(&norm) } else { Int::ZERO };
            let mut form: Vec<Int> = products.iter().map(factor).collect();
            form[column] = Int::ZERO;
            if !vector::is_zero(&form) {
                form[column] = Int::ONE;
                let substitution = Substitution { column, form };
                system.rows_mut().for_each(|row| substitution.apply(row));
                report(substitution);
                changed = true;
            }
        }
        if !changed {
            return Ok(sweep > 0);
        }
    }
    Ok(true)
}
