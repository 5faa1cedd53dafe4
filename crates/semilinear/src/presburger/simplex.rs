//! The simplex method over the rationals, exact and free of fractions.
//!
//! All entries share one denominator, and pivoting divides the old one out (Edmonds), so entries
//! stay the size of subdeterminants. Every choice takes the least index, so no sequence of pivots
//! repeats (Bland).

use super::rows::{Row, System};
use crate::Result;
use crate::int::Int;
use crate::limits::Budget;
use crate::vector::{self, Vector};

/// A vertex of a polyhedron, with every constraint and variable written in terms of the
/// constraints that are tight there.
#[derive(Clone)]
pub(super) struct Tableau {
    /// The inequalities, and then the variables.
    rows: Vec<Row>,
    constraints: usize,
    /// For each column, the constraint that it stands for, or `None` if nothing bounds it.
    tight: Vec<Option<usize>>,
    denominator: Int,
}

impl Tableau {
    /// A tableau for the inequalities of `system`, or `None` if they have no rational solution.
    pub(super) fn new(system: &System, budget: &mut Budget) -> Result<Option<Self>> {
        let constraints = system.inequalities.len();
        budget.check_room(constraints + system.width, system.width)?;
        let variables = (1..system.width).map(|i| vector::on_axis(system.width, i, Int::ONE));
        let rows = system.inequalities.iter().cloned().chain(variables).collect();
        let mut tableau =
            Self { rows, constraints, tight: vec![None; system.width], denominator: Int::ONE };
        for column in 1..system.width {
            let users = (0..constraints).filter(|&row| !tableau.rows[row][column].is_zero());
            if let Some(row) = users.min_by_key(|&row| tableau.rows[row][column].abs()) {
                tableau.pivot(row, column, budget)?;
            }
        }
        Ok(tableau.restore(budget)?.then_some(tableau))
    }

    /// The tableau in which each constraint must be at least its margin, if that can be.
    pub(super) fn shrunk(&self, margins: &[Int], budget: &mut Budget) -> Result<Option<Self>> {
        budget.spend(self.rows.len() * (8 + 2 * self.tight.len()))?;
        let margin = |tight: &Option<usize>| tight.map_or(Int::ZERO, |row| margins[row].clone());
        let shift: Vector = self.tight.iter().map(margin).collect();
        let mut shrunk = self.clone();
        for row in &mut shrunk.rows {
            let moved = vector::dot(row, &shift);
            row[0] += &moved;
        }
        for (row, margin) in shrunk.rows.iter_mut().zip(margins) {
            row[0] -= &(margin * &self.denominator);
        }
        Ok(shrunk.restore(budget)?.then_some(shrunk))
    }

    /// The vertex, times its denominator.
    pub(super) fn numerators(&self) -> Vector {
        self.rows[self.constraints..].iter().map(|row| row[0].clone()).collect()
    }

    /// The integer point nearest to the vertex.
    pub(super) fn rounded(&self) -> Vector {
        let values =
            self.rows[self.constraints..].iter().map(|row| row[0].div_nearest(&self.denominator));
        [Int::ONE].into_iter().chain(values).collect()
    }

    /// The least and greatest integer within the range of a row, unless the range has no end.
    /// Rows are numbered as the inequalities, and then the variables.
    pub(super) fn range(&mut self, row: usize, budget: &mut Budget) -> Result<Option<(Int, Int)>> {
        if !self.push(row, true, budget)? {
            return Ok(None);
        }
        let high = self.rows[row][0].div_floor(&self.denominator);
        let bounded = self.push(row, false, budget)?;
        Ok(bounded.then(|| (-&(-&self.rows[row][0]).div_floor(&self.denominator), high)))
    }

    /// Moves to a vertex where `goal` is greatest or least. Returns `false` if there is none.
    fn push(&mut self, goal: usize, up: bool, budget: &mut Budget) -> Result<bool> {
        loop {
            budget.spend(self.rows.len())?;
            let helps = |&column: &usize| {
                let slope = &self.rows[goal][column];
                !slope.is_zero() && (slope.is_negative() != up || self.tight[column].is_none())
            };
            let Some(column) = (1..self.tight.len()).filter(helps).min_by_key(|&i| self.tight[i])
            else {
                return Ok(true);
            };
            let falling = (0..self.constraints).filter(|&row| self.rows[row][column].is_negative());
            let first_to_stop = falling.min_by(|&a, &b| {
                let (a, b) = (&self.rows[a], &self.rows[b]);
                (&b[0] * &a[column]).cmp(&(&a[0] * &b[column]))
            });
            let Some(row) = first_to_stop else { return Ok(false) };
            self.pivot(row, column, budget)?;
        }
    }

    /// Pivots until no constraint is negative. Returns `false` if one must be.
    fn restore(&mut self, budget: &mut Budget) -> Result<bool> {
        while let Some(row) = (0..self.constraints).find(|&row| self.rows[row][0].is_negative()) {
            let raising =
                (1..self.tight.len()).filter(|&column| self.rows[row][column] > Int::ZERO);
            let Some(column) = raising.min_by_key(|&column| self.tight[column]) else {
                return Ok(false);
            };
            self.pivot(row, column, budget)?;
        }
        Ok(true)
    }

    /// Makes `column` stand for the constraint `leaving`.
    fn pivot(&mut self, leaving: usize, column: usize, budget: &mut Budget) -> Result<()> {
        let source = self.rows[leaving].clone();
        budget.spend(8 + self.rows.len())?;
        let old = std::mem::replace(&mut self.denominator, source[column].abs());
        let rescales = old != self.denominator;
        for row in self.rows.iter_mut().filter(|row| rescales || !row[column].is_zero()) {
            let factor =
                if source[column].is_negative() { -&row[column] } else { row[column].clone() };
            for (entry, pivot_entry) in row.iter_mut().zip(&source) {
                *entry =
                    Int::cross_quotient([entry, &self.denominator], [&factor, pivot_entry], &old);
            }
            row[column] = factor;
            // Half a step for a machine word, and several operations for a large number.
            budget.spend(3 * vector::effort(row) / 2 - row.len())?;
        }
        self.tight[column] = Some(leaving);
        Ok(())
    }
}
