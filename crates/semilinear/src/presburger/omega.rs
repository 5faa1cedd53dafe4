//! Integer feasibility by the Omega test (W. Pugh, 1991), extended to return a solution.
//!
//! Variables are eliminated one at a time. Where that is not exact over the integers, the search
//! tries the real shadow, which every solution projects into; then the dark shadow, over which
//! there is always one; and then the finitely many planes that hold all other solutions.

use super::rows::{self, Bounds, Row, Substitution, System};
use crate::Result;
use crate::int::Int;
use crate::limits::Budget;
use crate::vector::{self, Vector};

/// Which solution to prefer.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Aim {
    /// One on the boundary, where numbers are small.
    Edge,
    /// One away from the boundary, which is typical of the whole.
    Inside,
}

/// An integer point that satisfies `system`, if there is one.
pub(super) fn solve(mut system: System, aim: Aim, budget: &mut Budget) -> Result<Option<Vector>> {
    let mut trail = Vec::new();
    let mut point = loop {
        if !system.normalize(|step| trail.push(Step::Substituted(step)), budget)? {
            return Ok(None);
        }
        let Some((column, exact)) = next_variable(&system) else {
            break vector::on_axis(system.width, 0, Int::ONE);
        };
        if !exact {
            match solve_inexact(&system, column, aim, budget)? {
                Some(point) => break point,
                None => return Ok(None),
            }
        }
        let bounds = rows::take_bounds(&mut system.inequalities, column);
        rows::add_shadow(&mut system.inequalities, &bounds, column, budget)?;
        trail.push(Step::Eliminated(column, bounds));
    };
    for step in trail.iter().rev() {
        match step {
            Step::Substituted(substitution) => substitution.undo(&mut point),
            Step::Eliminated(column, bounds) => {
                let placed = place(&mut point, *column, bounds, aim);
                debug_assert!(placed, "an exact elimination leaves room for an integer");
            }
        }
    }
    Ok(Some(point))
}

enum Step {
    Substituted(Substitution),
    Eliminated(usize, Vec<Row>),
}

/// The variable that is cheapest to eliminate, and whether that is exact.
fn next_variable(system: &System) -> Option<(usize, bool)> {
    let all = (1..system.width).map(|column| (Bounds::of(&system.inequalities, column), column));
    let used = all.filter(|(bounds, _)| !bounds.is_free());
    let (bounds, column) = used.min_by_key(|(bounds, _)| (!bounds.is_exact(), bounds.pairs()))?;
    Some((column, bounds.is_exact()))
}

/// Gives the variable in `column` a value within `bounds`; tells whether there is one.
fn place(point: &mut [Int], column: usize, bounds: &[Row], aim: Aim) -> bool {
    point[column] = Int::ZERO;
    let (mut low, mut high) = (None::<Int>, None::<Int>);
    for row in bounds {
        let reach = vector::dot(row, point).div_floor(&row[column].abs());
        if row[column].is_negative() {
            high = high.into_iter().chain([reach]).min();
        } else {
            low = low.max(Some(-&reach));
        }
    }
    // Different margins keep the point off the diagonals, too.
    let margin = if aim == Aim::Inside { Int::from(5 + 2 * (column % 8)) } else { Int::ZERO };
    point[column] = match (low, high) {
        (Some(low), Some(high)) if low > high => return false,
        (Some(low), Some(high)) if aim == Aim::Inside => (&low + &high).div_floor(&Int::Small(2)),
        (Some(low), _) => &low + &margin,
        (None, Some(high)) => &high - &margin,
        (None, None) => margin,
    };
    true
}

fn solve_inexact(
    system: &System,
    column: usize,
    aim: Aim,
    budget: &mut Budget,
) -> Result<Option<Vector>> {
    system.charge(budget)?;
    let mut real = system.clone();
    let bounds = rows::take_bounds(&mut real.inequalities, column);
    let kept = real.inequalities.len();
    rows::add_shadow(&mut real.inequalities, &bounds, column, budget)?;
    let mut dark = real.clone();
    let Some(mut point) = solve(real, aim, budget)? else { return Ok(None) };
    if place(&mut point, column, &bounds, aim) {
        return Ok(Some(point));
    }
    for (row, (lower, upper)) in
        dark.inequalities[kept..].iter_mut().zip(rows::pairs(&bounds, column))
    {
        row[0] += &(&(&lower[column] - &Int::ONE) * &(&upper[column] + &Int::ONE));
    }
    if let Some(mut point) = solve(dark, aim, budget)?
        && place(&mut point, column, &bounds, aim)
    {
        return Ok(Some(point));
    }
    for (row, count) in splinters(system, &bounds, column) {
        let mut value = Int::ZERO;
        while value < count {
            system.charge(budget)?;
            let mut plane = system.clone();
            plane.equalities.push(rows::shifted(row, &-&value));
            if let Some(point) = solve(plane, aim, budget)? {
                return Ok(Some(point));
            }
            value += &Int::ONE;
        }
    }
    Ok(None)
}

/// Rows with counts, such that at each solution outside the dark shadow one of the rows is less
/// than its count. Either side of the variable gives such a list, and so does any slab.
fn splinters<'a>(system: &'a System, bounds: &'a [Row], column: usize) -> Vec<(&'a Row, Int)> {
    let (upper, lower): (Vec<_>, Vec<_>) = bounds.iter().partition(|row| row[column].is_negative());
    let near = |side: &[&'a Row], facing: &[&Row]| {
        let widest = facing.iter().map(|row| row[column].abs()).max().unwrap_or(Int::ONE);
        let count = |own: Int| (&(&own * &widest) - &own).div_floor(&widest);
        side.iter().map(|&row| (row, count(row[column].abs()))).collect()
    };
    let slabs = rows::slabs(&system.inequalities).map(|(row, most)| vec![(row, &most + &Int::ONE)]);
    let total = |planes: &Vec<(&Row, Int)>| planes.iter().fold(Int::ZERO, |sum, (_, n)| &sum + n);
    slabs.chain([near(&lower, &upper), near(&upper, &lower)]).min_by_key(total).unwrap_or_default()
}
