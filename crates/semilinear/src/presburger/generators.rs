//! From a region back to linear sets.
//!
//! The *slack* of a point is the list of the values of the inequalities there. If one point has at
//! most the slack of another in each entry, their difference is a direction in which the region has
//! no end. So the points of least slack are the bases, and the directions of least slack the periods.
//! Both are finitely many, by Dickson's lemma.
//!
//! That would list each point of 0 ≤ x ≤ 1000. So a variable that is bounded on both sides, whatever
//! the others are, is first taken out as a bounded period.

use super::feasibility::{self, Aim};
use super::rows::{self, Row, Substitution, System};
use crate::int::Int;
use crate::limits::Budget;
use crate::periods::Periods;
use crate::vector::{self, Vector};
use crate::{LinearSet, Period, Result};

/// The values of the rows `image` on a tightened system that has a solution, as linear sets with
/// the same periods.
pub(super) fn parts(
    mut system: System,
    mut image: Vec<Row>,
    budget: &mut Budget,
) -> Result<Vec<LinearSet>> {
    drop_implied(&mut system, budget)?;
    untangle(&mut system, &mut image, budget)?;
    let mut periods = take_ranges(&mut system, &mut image);
    let at =
        |point: &[Int]| -> Vector { image.iter().map(|row| vector::dot(row, point)).collect() };

    let mut cone = system.clone();
    cone.inequalities.iter_mut().for_each(|row| row[0] = Int::ZERO);
    let rows = cone.inequalities.clone();
    let total = rows.iter().fold(vector::zero(cone.width), |sum, row| vector::add(&sum, row));
    cone.inequalities.push(rows::shifted(&total, &Int::Small(-1)));
    for mut direction in least_points(cone, &rows, budget)? {
        direction[0] = Int::ZERO;
        periods.push(Period::of(at(&direction), None));
    }
    let periods = Periods::reduced(periods, budget)?;
    let bases = least_points(system.clone(), &system.inequalities, budget)?;
    Ok(bases.iter().map(|point| LinearSet { base: at(point), periods: periods.clone() }).collect())
}

/// Drops the inequalities that follow from the others.
fn drop_implied(system: &mut System, budget: &mut Budget) -> Result<()> {
    for at in (0..system.inequalities.len()).rev() {
        system.charge(budget)?;
        let mut opposite = system.clone();
        opposite.inequalities[at] = rows::negation(&system.inequalities[at]);
        if feasibility::solve(opposite, Aim::Edge, budget)?.is_none() {
            system.inequalities.remove(at);
        }
    }
    Ok(())
}

/// The variable of a row that has just one.
fn only_variable(row: &[Int]) -> Option<usize> {
    vector::axis(&row[1..]).map(|axis| 1 + axis)
}

/// Changes the variables so that more inequalities have only one: with x ≥ 0 and y − x ≥ 0, the
/// difference y − x takes the place of y.
fn untangle(system: &mut System, image: &mut [Row], budget: &mut Budget) -> Result<()> {
    loop {
        system.charge(budget)?;
        let rows = &system.inequalities;
        let taken: Vec<usize> = rows.iter().filter_map(|row| only_variable(row)).collect();
        let spare = |row: &Row| (1..row.len()).find(|i| row[*i].is_unit() && !taken.contains(i));
        let Some((row, column)) = rows.iter().find_map(|row| Some((row, spare(row)?))) else {
            return Ok(());
        };
        let mut form = vector::scale(row, &-&row[column]);
        form[column] = row[column].clone();
        let substitution = Substitution { column, form };
        system.rows_mut().chain(&mut *image).for_each(|row| substitution.apply(row));
    }
}

/// Fixes each variable that runs through a range of its own, and returns the bounded periods that
/// stand for them.
fn take_ranges(system: &mut System, image: &mut [Row]) -> Vec<Period> {
    let mut periods = Vec::new();
    for column in 1..system.width {
        let bounds: Vec<&Row> =
            system.inequalities.iter().filter(|r| !r[column].is_zero()).collect();
        let side = |sign: i64| {
            let is_side =
                |row: &&&Row| only_variable(row).is_some() && row[column] == Int::Small(sign);
            bounds.iter().find(is_side).map(|row| row[0].clone())
        };
        let (2, Some(minus_low), Some(high)) = (bounds.len(), side(1), side(-1)) else { continue };
        let step: Vector = image.iter().map(|row| row[column].clone()).collect();
        let (first, step) = match step.iter().any(Int::is_negative) {
            false => (-&minus_low, step),
            true => (high.clone(), vector::scale(&step, &Int::Small(-1))),
        };
        if !step.iter().any(Int::is_negative) {
            rows::take_bounds(&mut system.inequalities, column);
            let fixed = Substitution { column, form: vector::on_axis(system.width, 0, first) };
            image.iter_mut().for_each(|row| fixed.apply(row));
            periods.push(Period::of(step, Some(&high + &minus_low)));
        }
    }
    periods
}

/// Solutions of `system` such that every solution has at least the slack of one of them in `rows`,
/// which are among its inequalities.
fn least_points(system: System, rows: &[Row], budget: &mut Budget) -> Result<Vec<Vector>> {
    let total = rows.iter().fold(vector::zero(system.width), |sum, row| vector::add(&sum, row));
    let (mut pending, mut found) = (vec![system], Vec::new());
    while let Some(mut system) = pending.pop() {
        let Some(point) = least_point(&system, &total, budget)? else { continue };
        // What is left has less slack in some row: in the first, or else in the second, and so on.
        for row in rows {
            let at_least = rows::shifted(row, &-&vector::dot(row, &point));
            if at_least != *row {
                system.charge(budget)?;
                let mut less = system.clone();
                less.inequalities.push(rows::negation(&at_least));
                pending.push(less);
                system.inequalities.push(at_least);
            }
        }
        budget.check_room(found.len() + pending.len() * system.inequalities.len(), system.width)?;
        found.push(point);
    }
    Ok(found)
}

/// A solution at which `row`, which is never negative, is least.
fn least_point(system: &System, row: &[Int], budget: &mut Budget) -> Result<Option<Vector>> {
    let Some(mut best) = feasibility::solve(system.clone(), Aim::Edge, budget)? else {
        return Ok(None);
    };
    let mut floor = Int::ZERO;
    while floor < vector::dot(row, &best) {
        let middle = (&floor + &vector::dot(row, &best)).div_floor(&Int::Small(2));
        let mut lower = system.clone();
        lower.inequalities.push(rows::shifted(&vector::scale(row, &Int::Small(-1)), &middle));
        match feasibility::solve(lower, Aim::Edge, budget)? {
            Some(point) => best = point,
            None => floor = &middle + &Int::ONE,
        }
    }
    Ok(Some(best))
}
