//! Systems of linear constraints over the integers, and the steps that keep their solutions.
//!
//! A *row* is an affine form: its constant, then a coefficient for each variable. A *point* has
//! a 1 in place of the constant, so the value of a row at a point is their dot product.
//!
//! So the row [−3, 1, 2] is −3 + x + 2y, and its value at the point [1, 4, 5], where x = 4 and y =
//! 5, is 11. A system is *tightened* if each inequality has coprime coefficients, and no two have
//! the same ones.

use std::cmp::Ordering;

use crate::int::Int;
use crate::limits::Budget;
use crate::vector::{self, Vector};
use crate::{LinearSet, Period, Result};

pub(super) type Row = Vector;

#[derive(Clone, Debug)]
pub(super) struct System {
    /// The length of every row: one more than the number of variables.
    pub(super) width: usize,
    /// Rows that must be zero.
    pub(super) equalities: Vec<Row>,
    /// Rows that must be at least zero.
    pub(super) inequalities: Vec<Row>,
}

/// Replaces a variable by the row `form`. That row may use a new variable, which takes over the
/// column.
pub(super) struct Substitution {
    pub(super) column: usize,
    pub(super) form: Row,
}

impl System {
    /// The ranges of the multipliers of `periods`, as variables from column `first` on.
    pub(super) fn of_multipliers(
        periods: &[Period],
        first: usize,
        budget: &mut Budget,
    ) -> Result<Self> {
        let width = first + periods.len();
        budget.spend(periods.len() * (8 + width))?;
        budget.check_room(2 * periods.len(), width)?;
        let mut inequalities = Vec::new();
        for (column, period) in (first..).zip(periods) {
            inequalities.push(vector::on_axis(width, column, Int::ONE));
            if let Some(most) = &period.most {
                let mut row = vector::on_axis(width, column, Int::Small(-1));
                row[0] = most.clone();
                inequalities.push(row);
            }
        }
        Ok(Self { width, equalities: Vec::new(), inequalities })
    }

    /// Says that `periods` add up to `target`, which has a row of length `first` for each
    /// coordinate. The multipliers are the variables from column `first` on.
    pub(super) fn reaching(
        target: &[Row],
        first: usize,
        periods: &[Period],
        budget: &mut Budget,
    ) -> Result<Self> {
        let mut system = Self::of_multipliers(periods, first, budget)?;
        budget.spend(target.len() * (8 + system.width))?;
        for (coordinate, form) in target.iter().enumerate() {
            let steps = periods.iter().map(|period| -&period.step[coordinate]);
            let row: Row = form.iter().cloned().chain(steps).collect();
            if !vector::is_zero(&row) {
                system.equalities.push(row);
            }
        }
        Ok(system)
    }

    pub(super) fn rows_mut(&mut self) -> impl Iterator<Item = &mut Row> {
        self.equalities.iter_mut().chain(&mut self.inequalities)
    }

    /// Charges one pass over the system.
    pub(super) fn charge(&self, budget: &mut Budget) -> Result<()> {
        let rows = self.equalities.iter().chain(&self.inequalities);
        budget.spend(16 + rows.map(|row| 10 + vector::effort(row)).sum::<usize>())
    }

    pub(super) fn charge_substitution(
        &self,
        substitution: &Substitution,
        budget: &mut Budget,
    ) -> Result<()> {
        let rows = self.equalities.iter().chain(&self.inequalities);
        let changed = rows.clone().filter(|row| !row[substitution.column].is_zero()).count();
        budget.spend(16 + rows.count() / 2 + (3 + changed) * vector::effort(&substitution.form))
    }

    /// Solves all equalities, also those that two inequalities imply, and tightens the rest.
    /// Reports each substitution made. Returns `false` on finding a contradiction.
    pub(super) fn normalize(
        &mut self,
        mut report: impl FnMut(Substitution),
        budget: &mut Budget,
    ) -> Result<bool> {
        loop {
            while let Some(mut row) = self.equalities.pop() {
                if !divide_equality(&mut row) {
                    return Ok(false);
                }
                while let Some(column) = smallest_column(&row, 1) {
                    let substitution = Substitution::shrinking(&row, column);
                    self.charge_substitution(&substitution, budget)?;
                    substitution.apply(&mut row);
                    self.rows_mut().for_each(|other| substitution.apply(other));
                    report(substitution);
                }
            }
            self.charge(budget)?;
            if !self.tighten() {
                return Ok(false);
            }
            if self.equalities.is_empty() {
                return Ok(true);
            }
        }
    }

    /// Rounds each inequality to coprime coefficients and keeps the strongest of each direction.
    /// Afterwards, rows of opposite directions are neighbours.
    fn tighten(&mut self) -> bool {
        let mut consistent = true;
        self.inequalities.retain_mut(|row| {
            let divisor = vector::content(&row[1..]);
            if divisor.is_zero() {
                consistent &= !row[0].is_negative();
            } else if !divisor.is_unit() {
                row.iter_mut().for_each(|x| *x = x.div_floor(&divisor));
            }
            !divisor.is_zero()
        });
        self.inequalities
            .sort_unstable_by(|a, b| order_of_lines(a, b).then_with(|| order_on_line(a, b)));
        self.inequalities.dedup_by(|later, earlier| later[1..] == earlier[1..]);
        for (row, slack) in slabs(&self.inequalities) {
            consistent &= !slack.is_negative();
            if slack.is_zero() {
                self.equalities.push(row.clone());
            }
        }
        consistent
    }
}

/// Each coordinate of the vectors of `part`, as a row over its multipliers.
pub(super) fn coordinates(part: &LinearSet) -> Vec<Row> {
    let row = |(i, base): (usize, &Int)| {
        [base].into_iter().chain(part.periods.iter().map(|p| &p.step[i])).cloned().collect()
    };
    part.base.iter().enumerate().map(row).collect()
}

/// The rows of a tightened system that are also bounded above, each with its greatest value.
pub(super) fn slabs(rows: &[Row]) -> impl Iterator<Item = (&Row, Int)> {
    let opposite = |pair: &&[Row]| pair[0][1..].iter().zip(&pair[1][1..]).all(|(a, b)| *a == -b);
    rows.windows(2).filter(opposite).map(|pair| (&pair[0], &pair[0][0] + &pair[1][0]))
}

fn points_down(row: &[Int]) -> bool {
    row[1..].iter().find(|x| !x.is_zero()).is_some_and(Int::is_negative)
}

/// Compares the coefficients up to sign.
fn order_of_lines(a: &[Int], b: &[Int]) -> Ordering {
    let mut signs = None;
    for (x, y) in a[1..].iter().zip(&b[1..]).filter(|(x, y)| !x.is_zero() || !y.is_zero()) {
        let (flip_x, flip_y) = *signs.get_or_insert((x.is_negative(), y.is_negative()));
        let order = match (flip_x, flip_y) {
            (false, false) => x.cmp(y),
            (true, true) => y.cmp(x),
            (true, false) => (-x).cmp(y),
            (false, true) => x.cmp(&-y),
        };
        if order.is_ne() {
            return order;
        }
    }
    Ordering::Equal
}

fn order_on_line(a: &[Int], b: &[Int]) -> Ordering {
    (points_down(a), &a[0]).cmp(&(points_down(b), &b[0]))
}

/// Makes the coefficients coprime. Returns `false` if no integers make the row zero.
fn divide_equality(row: &mut [Int]) -> bool {
    let divisor = vector::content(&row[1..]);
    if divisor.is_zero() || divisor.is_unit() {
        return divisor.is_unit() || row[0].is_zero();
    }
    let divides = row[0].div_exact(&divisor).is_some();
    row.iter_mut().for_each(|x| *x = x.div_floor(&divisor));
    divides
}

/// The column from `first` on with the smallest coefficient that is not zero; the last of equals.
pub(super) fn smallest_column(row: &[Int], first: usize) -> Option<usize> {
    (first..row.len()).rev().filter(|&i| !row[i].is_zero()).min_by_key(|&i| row[i].abs())
}

/// The row that is at least zero exactly where `row` is negative.
pub(super) fn negation(row: &[Int]) -> Row {
    shifted(&vector::scale(row, &Int::Small(-1)), &Int::Small(-1))
}

pub(super) fn shifted(row: &[Int], by: &Int) -> Row {
    let mut row = row.to_vec();
    row[0] += by;
    row
}

/// The consequence of a lower and an upper bound that is free of the variable in `column`.
pub(super) fn combine(lower: &[Int], upper: &[Int], column: usize) -> Row {
    let (a, b) = (&lower[column], -&upper[column]);
    lower.iter().zip(upper).map(|(x, y)| &(x * &b) + &(y * a)).collect()
}

impl Substitution {
    /// A step of Euclid's algorithm on the equality `row`: it leaves every other entry at most
    /// half that in `column`. If that is ±1, it solves the equality and the row becomes zero.
    pub(super) fn shrinking(row: &[Int], column: usize) -> Self {
        let pivot = &row[column];
        let (mut form, own): (Row, _) = match pivot.is_unit() {
            true => (vector::scale(row, &-pivot), Int::ZERO),
            false => (row.iter().map(|x| -&x.div_nearest(pivot)).collect(), Int::ONE),
        };
        form[column] = own;
        Self { column, form }
    }

    pub(super) fn apply(&self, row: &mut [Int]) {
        if !row[self.column].is_zero() {
            let factor = std::mem::replace(&mut row[self.column], Int::ZERO);
            vector::add_multiple(row, &factor, &self.form);
        }
    }

    /// Turns a point in the new variables into the same point in the old ones.
    pub(super) fn undo(&self, point: &mut [Int]) {
        point[self.column] = vector::dot(&self.form, point);
    }

    /// Turns a point in the old variables into the same point in the new ones.
    pub(super) fn redo(&self, point: &mut [Int]) {
        let old = std::mem::replace(&mut point[self.column], Int::ZERO);
        point[self.column] = &old - &vector::dot(&self.form, point);
    }
}

/// How a variable is bounded by a list of inequalities.
#[derive(Default)]
pub(super) struct Bounds {
    lower: usize,
    upper: usize,
    coarse_lower: bool,
    coarse_upper: bool,
}

impl Bounds {
    pub(super) fn of(rows: &[Row], column: usize) -> Self {
        let mut bounds = Self::default();
        for coefficient in rows.iter().map(|row| &row[column]).filter(|x| !x.is_zero()) {
            if coefficient.is_negative() {
                bounds.upper += 1;
                bounds.coarse_upper |= !coefficient.is_unit();
            } else {
                bounds.lower += 1;
                bounds.coarse_lower |= !coefficient.is_unit();
            }
        }
        bounds
    }

    pub(super) fn is_free(&self) -> bool {
        self.lower + self.upper == 0
    }

    /// Whether an integer lies between the bounds whenever a rational number does.
    pub(super) fn is_exact(&self) -> bool {
        !(self.coarse_lower && self.coarse_upper)
    }

    /// Whether eliminating the variable is exact and adds next to no rows.
    pub(super) fn is_cheap(&self) -> bool {
        self.is_exact() && self.lower * self.upper <= self.lower + self.upper + 1
    }

    /// Orders variables by how well they suit elimination.
    pub(super) fn cost(&self) -> impl Ord + use<> {
        (!self.is_exact(), self.lower * self.upper)
    }
}

/// Takes the rows that use `column` out of `rows`.
pub(super) fn take_bounds(rows: &mut Vec<Row>, column: usize) -> Vec<Row> {
    rows.extract_if(.., |row| !row[column].is_zero()).collect()
}

/// Each lower bound on the variable in `column` with each upper bound.
pub(super) fn pairs(bounds: &[Row], column: usize) -> impl Iterator<Item = (&Row, &Row)> {
    let side = move |upper| bounds.iter().filter(move |row| row[column].is_negative() == upper);
    side(false).flat_map(move |lower| side(true).map(move |upper| (lower, upper)))
}

/// Adds to `rows` what `bounds` say of the other variables: Fourier–Motzkin elimination.
pub(super) fn add_shadow(
    rows: &mut Vec<Row>,
    bounds: &[Row],
    column: usize,
    budget: &mut Budget,
) -> Result<()> {
    for (lower, upper) in pairs(bounds, column) {
        let row = combine(lower, upper, column);
        budget.spend(16 + 2 * vector::effort(&row))?;
        budget.check_room(rows.len(), row.len())?;
        rows.push(row);
    }
    Ok(())
}
