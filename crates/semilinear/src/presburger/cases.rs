//! Between linear sets and the [cases](crate::formula::Case) of a formula.
//!
//! A linear set is covered by its [cells](super::cell). If every quotient of a cell is exact, it is
//! an affine function of the vector, so it can be substituted away. What stays of it is a
//! congruence: q = (x − 1)/3 and q ≥ 2 become "x − 1 is a multiple of 3" and x − 7 ≥ 0.

use super::cell::{self, Cell, Quotients};
use super::feasibility::{self, Aim};
use super::region::Region;
use super::rows::{self, Row, System};
use super::simplex::Tableau;
use crate::formula::{Case, Condition, Test};
use crate::int::Int;
use crate::limits::Budget;
use crate::membership::locate;
use crate::vector::{self, Vector};
use crate::{LinearSet, Result};

/// Cases whose union is that of `parts`.
pub(crate) fn cases(parts: &[LinearSet], budget: &mut Budget) -> Result<Vec<Case>> {
    let mut cases: Vec<Case> = Vec::new();
    for part in parts.iter().rev() {
        let mut regions = Vec::from_iter(Region::of(part, budget)?);
        // Only cases of this part are taken out of it. Those of others would cut it to pieces.
        let first = cases.len();
        while let Some(region) = regions.pop() {
            let vector = region.vector_at(&region.sample);
            budget.spend(cases[first..].iter().map(|case| case.len() * vector.len()).sum())?;
            let holds = |case: &Case| case.iter().all(|condition| condition.holds(&vector));
            let case = match cases[first..].iter().find(|case| holds(case)) {
                Some(known) => known,
                None => {
                    cases.push(around(&vector, part, budget)?);
                    &cases[cases.len() - 1]
                }
            };
            budget.check_room(regions.len() + cases.len(), region.size())?;
            let variables = region.sample.len() - 1;
            let own: Case = case.iter().map(|c| c.substituted(&region.image, variables)).collect();
            regions.extend(region.without(to_cell(&own, variables), budget)?);
        }
    }
    cases.sort();
    cases.dedup();
    Ok(cases)
}

/// A case within `host` that holds `vector`, which is in `host`.
fn around(vector: &[Int], host: &LinearSet, budget: &mut Budget) -> Result<Case> {
    let width = 1 + vector.len();
    let found = locate(std::slice::from_ref(host), vector, budget)?;
    let multipliers = found.expect("a region lies within its linear set").1;
    let identity: Vec<Row> = (1..width).map(|i| vector::on_axis(width, i, Int::ONE)).collect();
    let point = [&[Int::ONE], vector].concat();
    let cell = cell::around(&point, &identity, (host, &multipliers), Quotients::Exact, budget)?;

    let mut definitions: Vec<(usize, Row)> = Vec::new();
    let mut case = Case::new();
    for condition in cell.conditions {
        let (mut row, test) = match condition {
            cell::Condition::AtLeastZero(row) => (row, Some(Test::AtLeastZero)),
            cell::Condition::Zero(row) => (row, Some(Test::Zero)),
            cell::Condition::Quotient { row, .. } => (row, None),
        };
        for (column, definition) in &definitions {
            budget.spend(2 * vector::effort(&row))?;
            let pivot = &definition[*column];
            let factor = if pivot.is_negative() { row[*column].clone() } else { -&row[*column] };
            if !factor.is_zero() {
                row = vector::advance(&vector::scale(&row, &pivot.abs()), &factor, definition);
            }
        }
        let own = (width..row.len()).find(|&column| !row[column].is_zero());
        let test = match own {
            Some(column) => {
                definitions.push((column, row.clone()));
                Test::MultipleOf(row[column].abs())
            }
            None => test.expect("a quotient has a column of its own"),
        };
        row.truncate(width);
        case.extend(in_lowest_terms(Condition { test, row }));
    }
    case.sort();
    case.dedup();
    for at in (0..case.len()).rev() {
        if case[at].test == Test::AtLeastZero {
            let mut opposite = case.clone();
            opposite[at].row = rows::negation(&case[at].row);
            if solution(&opposite, vector.len(), budget)?.is_none() {
                case.remove(at);
            }
        }
    }
    Ok(case)
}

/// For a condition that has a solution. `None` if everything is one.
fn in_lowest_terms(Condition { mut test, mut row }: Condition) -> Option<Condition> {
    if let Test::MultipleOf(modulus) = &test {
        row.iter_mut().for_each(|x| *x = &*x - &(&x.div_nearest(modulus) * modulus));
    }
    let mut divisor = vector::content(&row[1..]);
    let falls = row[1..].iter().find(|x| !x.is_zero())?.is_negative();
    if let Test::MultipleOf(modulus) = &mut test {
        divisor = divisor.gcd(modulus);
        *modulus = modulus.div_floor(&divisor);
    }
    if falls && test != Test::AtLeastZero {
        divisor = -&divisor;
    }
    Some(Condition { test, row: row.iter().map(|x| x.div_floor(&divisor)).collect() })
}

/// Each congruence gets a quotient, as a further variable.
fn to_cell(case: &[Condition], variables: usize) -> Cell {
    let is_congruence = |condition: &&Condition| matches!(condition.test, Test::MultipleOf(_));
    let width = 1 + variables + case.iter().filter(is_congruence).count();
    let mut column = variables;
    let conditions = case.iter().map(|Condition { test, row }| {
        let mut row = row.clone();
        row.resize(width, Int::ZERO);
        match test {
            Test::Zero => cell::Condition::Zero(row),
            Test::AtLeastZero => cell::Condition::AtLeastZero(row),
            Test::MultipleOf(divisor) => {
                column += 1;
                row[column] = -divisor;
                cell::Condition::Quotient { row, divisor: divisor.clone(), exact: true }
            }
        }
    });
    Cell { width, conditions: conditions.collect() }
}

fn to_system(case: &[Condition], variables: usize) -> System {
    let Cell { width, conditions } = to_cell(case, variables);
    let mut system = System { width, equalities: Vec::new(), inequalities: Vec::new() };
    for condition in conditions {
        match condition {
            cell::Condition::AtLeastZero(row) => system.inequalities.push(row),
            cell::Condition::Zero(row) | cell::Condition::Quotient { row, .. } => {
                system.equalities.push(row);
            }
        }
    }
    system
}

/// A vector that meets the conditions.
pub(crate) fn solution(
    case: &[Condition],
    variables: usize,
    budget: &mut Budget,
) -> Result<Option<Vector>> {
    let point = feasibility::solve(to_system(case, variables), Aim::Edge, budget)?;
    Ok(point.map(|point| point[1..=variables].to_vec()))
}

/// The values of the rows `image` at the solutions of `case`.
pub(crate) fn image(
    case: &[Condition],
    variables: usize,
    image: &[Row],
    budget: &mut Budget,
) -> Result<Vec<LinearSet>> {
    let region = Region::new(to_system(case, variables), image, budget)?;
    region.map_or(Ok(Vec::new()), |region| region.to_parts(budget))
}

/// As [`crate::formula::direction`].
pub(crate) fn direction(
    weak: &[Vector],
    strict: &[Int],
    budget: &mut Budget,
) -> Result<Option<Vector>> {
    let row = |constant: i64, normal: &[Int]| [&[Int::Small(constant)], normal].concat();
    let inequalities = weak.iter().map(|normal| row(0, normal)).chain([row(-1, strict)]).collect();
    let system = System { width: 1 + strict.len(), equalities: Vec::new(), inequalities };
    Ok(Tableau::new(&system, budget)?.map(|tableau| {
        let vertex = tableau.numerators();
        let divisor = vector::content(&vertex);
        vertex.iter().map(|x| x.div_floor(&divisor)).collect()
    }))
}
