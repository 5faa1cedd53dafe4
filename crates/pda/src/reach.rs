//! Which states a machine reaches with which top symbols, and where it goes on popping them.

use grammar::support::{Budget, Numbering};
use grammar::{Limit, LimitError};

use crate::machine::{Op, Step};

/// The result of saturation. A *node* is a reachable pair of a state and a top symbol, and an
/// *exit* of a node is a state in which the machine can be just after that cell is popped.
pub(crate) struct Reach {
    pub(crate) nodes: Numbering<(usize, usize)>,
    /// The pairs of a node and one of its exits.
    pub(crate) triples: Numbering<(usize, usize)>,
    exits: Vec<Vec<usize>>,
    /// For each node, the nodes that have all its exits.
    heirs: Vec<Vec<usize>>,
    /// For each node, the nodes that enter it by a push.
    callers: Vec<Vec<usize>>,
}

impl Reach {
    /// Saturates from `start`, asking `steps(state, top, out)` once for each node. Takes time
    /// cubic in the states at worst.
    pub(crate) fn explore(
        start: (usize, usize),
        mut steps: impl FnMut(usize, usize, &mut Vec<Step>),
        budget: &mut Budget,
    ) -> Result<Reach, LimitError> {
        let (nodes, triples) = Default::default();
        let mut reach =
            Reach { nodes, triples, exits: Vec::new(), heirs: Vec::new(), callers: Vec::new() };
        reach.node(start);
        let mut found = Vec::new();
        loop {
            if let Some((_, (node, exit))) = reach.triples.next_unvisited() {
                reach.spread(node, exit, budget)?;
            } else if let Some((node, (state, top))) = reach.nodes.next_unvisited() {
                steps(state, top, &mut found);
                for step in found.drain(..) {
                    reach.follow(node, top, step, budget)?;
                }
            } else {
                return Ok(reach);
            }
            budget.check(Limit::States, reach.nodes.len())?;
        }
    }

    pub(crate) fn exits(&self, state: usize, top: usize) -> &[usize] {
        self.nodes.find(&(state, top)).map_or(&[], |node| &self.exits[node])
    }

    /// The number of the triple, if the machine in `state` can pop `top` into `exit`.
    pub(crate) fn triple(&self, state: usize, top: usize, exit: usize) -> Option<usize> {
        self.triples.find(&(self.nodes.find(&(state, top))?, exit))
    }

    fn node(&mut self, key: (usize, usize)) -> usize {
        let node = self.nodes.number(key);
        if node == self.exits.len() {
            self.exits.push(Vec::new());
            self.heirs.push(Vec::new());
            self.callers.push(Vec::new());
        }
        node
    }

    fn follow(
        &mut self,
        node: usize,
        top: usize,
        step: Step,
        budget: &mut Budget,
    ) -> Result<(), LimitError> {
        budget.step(Budget::LOOKUP)?;
        match step.op {
            Op::Keep => self.inherit(node, (step.to, top), budget)?,
            Op::Replace(symbol) => self.inherit(node, (step.to, symbol), budget)?,
            Op::Pop => _ = self.triples.number((node, step.to)),
            Op::Push(symbol) => {
                let callee = self.node((step.to, symbol));
                self.callers[callee].push(node);
                for index in 0..self.exits[callee].len() {
                    self.inherit(node, (self.exits[callee][index], top), budget)?;
                }
            }
        }
        Ok(())
    }

    fn inherit(
        &mut self,
        heir: usize,
        from: (usize, usize),
        budget: &mut Budget,
    ) -> Result<(), LimitError> {
        let from = self.node(from);
        budget.store(1)?;
        budget.step(Budget::LOOKUP + 4 * self.exits[from].len())?;
        self.heirs[from].push(heir);
        for &exit in &self.exits[from] {
            self.triples.number((heir, exit));
        }
        Ok(())
    }

    fn spread(&mut self, node: usize, exit: usize, budget: &mut Budget) -> Result<(), LimitError> {
        budget.store(4)?;
        budget.step(Budget::LOOKUP + 4 * self.heirs[node].len())?;
        self.exits[node].push(exit);
        for &heir in &self.heirs[node] {
            self.triples.number((heir, exit));
        }
        for index in 0..self.callers[node].len() {
            let caller = self.callers[node][index];
            self.inherit(caller, (exit, self.nodes.key(caller).1), budget)?;
        }
        Ok(())
    }
}
