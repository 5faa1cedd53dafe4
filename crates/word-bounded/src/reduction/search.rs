//! Which variables `[A,i,l,r,j]` derive a word, and by which productions.

use grammar::support::{Budget, Numbering};
use grammar::{CnfBody, CnfGrammar, Limit, LimitError, TerminalId, VariableId};

use super::homomorphism::Point;
use super::{Homomorphism, Mark};

/// The right side of a production of `G′`.
pub(super) enum Right {
    Symbol(TerminalId),
    Unit(Mark),
    Pair([Mark; 2]),
}

/// Finds the points at which each variable can end, from each point at which it is *called*.
pub(super) struct Search<'a> {
    cnf: &'a CnfGrammar,
    phi: &'a Homomorphism,
    calls: Numbering<(VariableId, Point)>,
    found: Numbering<(usize, Point)>,
    ends: Vec<Vec<Point>>,
    /// For each call, the calls that wait for it, and the variable that each goes on with.
    waiting: Vec<Vec<(usize, Option<VariableId>)>>,
}

impl<'a> Search<'a> {
    pub(super) fn run(
        cnf: &'a CnfGrammar,
        phi: &'a Homomorphism,
        budget: &mut Budget,
    ) -> Result<Self, LimitError> {
        let (calls, found) = Default::default();
        let mut search =
            Search { cnf, phi, calls, found, ends: vec![Vec::new()], waiting: vec![Vec::new()] };
        search.calls.number((cnf.rules().start(), Point::origin(phi)));
        // Each task is a call, a variable that it derives next from a point, and one to follow.
        let mut tasks = Vec::new();
        loop {
            if let Some((caller, callee, then)) = tasks.pop() {
                let call = search.calls.number(callee);
                search.ends.resize_with(search.calls.len(), Vec::new);
                search.waiting.resize_with(search.calls.len(), Vec::new);
                search.waiting[call].push((caller, then));
                budget.store(3)?;
                budget.check(Limit::States, search.calls.len())?;
                budget.step(Budget::LOOKUP * (4 + search.ends[call].len()))?;
                for &end in &search.ends[call] {
                    resume((caller, then), end, &mut search.found, &mut tasks);
                }
            } else if let Some((_, (call, end))) = search.found.next_unvisited() {
                search.ends[call].push(end);
                budget.store(4)?;
                budget.step(Budget::LOOKUP * (1 + search.waiting[call].len()))?;
                for &waiter in &search.waiting[call] {
                    resume(waiter, end, &mut search.found, &mut tasks);
                }
            } else if let Some((call, (variable, from))) = search.calls.next_unvisited() {
                let Some(next) = from.symbol(phi) else {
                    tasks.extend(onward(from, phi).map(|from| (call, (variable, from), None)));
                    continue;
                };
                for body in cnf.bodies(variable) {
                    budget.step(1)?;
                    match body {
                        CnfBody::Pair(left, right) => tasks.push((call, (left, from), Some(right))),
                        CnfBody::Letter(symbol) if symbol != next => {}
                        CnfBody::Letter(_) => _ = search.found.number((call, from.next())),
                    }
                }
            } else {
                return Ok(search);
            }
        }
    }

    fn derives_a_word(&self, mark: Mark) -> bool {
        let call = self.calls.find(&(mark.variable, mark.from));
        call.and_then(|call| self.found.find(&(call, mark.to))).is_some()
    }

    pub(super) fn rights(&self, mark: Mark, budget: &mut Budget) -> Result<Vec<Right>, LimitError> {
        let Mark { variable, from, to } = mark;
        let unit = |mark| self.derives_a_word(mark).then_some(Right::Unit(mark));
        if to.read == 0 {
            let whole = unit(Mark { to: Point::end_of(to.word, self.phi), ..mark });
            let earlier =
                to.word.checked_sub(1).map(|word| Mark { to: Point { word, read: 0 }, ..mark });
            return Ok(whole.into_iter().chain(earlier.map(Right::Unit)).collect());
        }
        let Some(next) = from.symbol(self.phi) else {
            return Ok(onward(from, self.phi)
                .filter_map(|from| unit(Mark { from, ..mark }))
                .collect());
        };
        let mut rights = Vec::new();
        for body in self.cnf.bodies(variable) {
            budget.step(Budget::LOOKUP)?;
            match body {
                CnfBody::Letter(symbol) => {
                    if symbol == next && to == from.next() {
                        rights.push(Right::Symbol(next));
                    }
                }
                CnfBody::Pair(left, right) => {
                    let cuts =
                        self.calls.find(&(left, from)).map_or(&[][..], |call| &self.ends[call]);
                    budget.step(2 * Budget::LOOKUP * cuts.len())?;
                    let pairs = cuts.iter().map(|&cut| {
                        [
                            Mark { variable: left, from, to: cut },
                            Mark { variable: right, from: cut, to },
                        ]
                    });
                    rights
                        .extend(pairs.filter(|pair| self.derives_a_word(pair[1])).map(Right::Pair));
                }
            }
        }
        Ok(rights)
    }
}

type Task = (usize, (VariableId, Point), Option<VariableId>);

/// Lets a call go on, now that the variable it waited for has ended at `end`.
fn resume(
    (call, then): (usize, Option<VariableId>),
    end: Point,
    found: &mut Numbering<(usize, Point)>,
    tasks: &mut Vec<Task>,
) {
    match then {
        Some(variable) => tasks.push((call, (variable, end), None)),
        None => _ = found.number((call, end)),
    }
}

/// Where productions (4) and (6) lead from the end of a word: to its start, and to the next end.
fn onward(end: Point, phi: &Homomorphism) -> impl Iterator<Item = Point> {
    let points = [Point { read: 0, ..end }, Point::end_of(end.word + 1, phi)];
    points.into_iter().filter(|point| point.word < phi.words.len())
}
