//! Where balanced computations lead, by saturation from one state and level.

use grammar::support::{Budget, Numbering};
use grammar::{Limit, LimitError, TerminalId};
use hashbrown::HashSet;
use pda::{Action, Move, NormalPda, StackId, StateId};

/// A *node* is a reachable pair of a state and a level; node 0 is the start. An *end* of a node is
/// a state that a balanced computation from it reaches, and that pops the level or is a goal.
pub(super) struct Search<'a> {
    pda: &'a NormalPda,
    pub(super) nodes: Numbering<(StateId, StackId)>,
    pub(super) links: Vec<Links>,
    ends: Numbering<(usize, StateId)>,
    inherited: HashSet<(usize, usize)>,
}

#[derive(Default)]
pub(super) struct Links {
    pub(super) ends: Vec<StateId>,
    /// The moves that leave the stack alone: what each reads, and the node that it enters.
    pub(super) flat: Vec<(Option<TerminalId>, usize)>,
    pub(super) strong: Vec<Strong>,
    /// The nodes that have all the ends of this one.
    heirs: Vec<usize>,
    /// The nodes that enter this one by a push.
    callers: Vec<usize>,
}

/// Strong computations: a push into the node `inner`, a way to its `end`, and a pop into `after`.
#[derive(Clone, Copy)]
pub(super) struct Strong {
    pub(super) inner: usize,
    pub(super) end: StateId,
    pub(super) after: usize,
}

impl<'a> Search<'a> {
    pub(super) fn run(
        pda: &'a NormalPda,
        start: (StateId, StackId),
        is_goal: impl Fn(StateId) -> bool,
        budget: &mut Budget,
    ) -> Result<Self, LimitError> {
        let (nodes, links, ends, inherited) = Default::default();
        let mut search = Search { pda, nodes, links, ends, inherited };
        search.node(start);
        loop {
            if let Some((_, (node, end))) = search.ends.next_unvisited() {
                search.spread(node, end, budget)?;
            } else if let Some((node, (state, level))) = search.nodes.next_unvisited() {
                if (level == start.1 && is_goal(state)) || !pops(pda, state, level).is_empty() {
                    search.ends.number((node, state));
                }
                search.follow_moves(node, budget)?;
            } else {
                return Ok(search);
            }
            budget.check(Limit::States, search.nodes.len())?;
        }
    }

    pub(super) fn has_end(&self, node: usize, end: StateId) -> bool {
        self.ends.find(&(node, end)).is_some()
    }

    fn node(&mut self, key: (StateId, StackId)) -> usize {
        let node = self.nodes.number(key);
        self.links.resize_with(self.nodes.len(), Links::default);
        node
    }

    fn follow_moves(&mut self, node: usize, budget: &mut Budget) -> Result<(), LimitError> {
        let (state, level) = *self.nodes.key(node);
        budget.store(12)?;
        for step in keeping_moves(self.pda, state, level) {
            budget.step(4 * Budget::LOOKUP)?;
            budget.store(3)?;
            if let Action::Push(symbol) = step.action {
                let inner = self.node((step.to, symbol));
                self.links[inner].callers.push(node);
                for index in 0..self.links[inner].ends.len() {
                    self.come_back(node, inner, self.links[inner].ends[index], budget)?;
                }
            } else {
                let read = if let Action::Read(letter) = step.action { Some(letter) } else { None };
                let next = self.node((step.to, level));
                self.links[node].flat.push((read, next));
                self.inherit(node, next, budget)?;
            }
        }
        Ok(())
    }

    /// Records the strong computations of `caller` that pop at the `end` of `inner`.
    fn come_back(
        &mut self,
        caller: usize,
        inner: usize,
        end: StateId,
        budget: &mut Budget,
    ) -> Result<(), LimitError> {
        budget.step(Budget::LOOKUP)?;
        for pop in pops(self.pda, end, self.nodes.key(inner).1) {
            budget.step(2 * Budget::LOOKUP)?;
            budget.store(3)?;
            let after = self.node((pop.to, self.nodes.key(caller).1));
            self.links[caller].strong.push(Strong { inner, end, after });
            self.inherit(caller, after, budget)?;
        }
        Ok(())
    }

    fn inherit(&mut self, heir: usize, node: usize, budget: &mut Budget) -> Result<(), LimitError> {
        if self.inherited.insert((heir, node)) {
            budget.step(Budget::LOOKUP * self.links[node].ends.len())?;
            self.links[node].heirs.push(heir);
            for &end in &self.links[node].ends {
                self.ends.number((heir, end));
            }
        }
        Ok(())
    }

    fn spread(&mut self, node: usize, end: StateId, budget: &mut Budget) -> Result<(), LimitError> {
        budget.store(4)?;
        budget.step(Budget::LOOKUP * (1 + self.links[node].heirs.len()))?;
        self.links[node].ends.push(end);
        for &heir in &self.links[node].heirs {
            self.ends.number((heir, end));
        }
        for index in 0..self.links[node].callers.len() {
            self.come_back(self.links[node].callers[index], node, end, budget)?;
        }
        Ok(())
    }
}

/// The moves of `state` whose key is `wanted`. Moves are sorted by test and then by action, so
/// this is a range, and a state that pops many symbols is not scanned for each of them.
fn moves_with<K: Ord>(
    pda: &NormalPda,
    state: StateId,
    wanted: K,
    key: impl Fn(&Move) -> K,
) -> &[Move] {
    let moves = pda.moves_from(state);
    let moves = &moves[moves.partition_point(|step| key(step) < wanted)..];
    &moves[..moves.partition_point(|step| key(step) == wanted)]
}

fn pops(pda: &NormalPda, state: StateId, level: StackId) -> &[Move] {
    moves_with(pda, state, (None, Action::Pop(level)), |step| (step.top, step.action))
}

/// The moves from `state` that apply on `level` and do not pop it.
fn keeping_moves(pda: &NormalPda, state: StateId, level: StackId) -> impl Iterator<Item = &Move> {
    let key = |step: &Move| (step.top, matches!(step.action, Action::Pop(_)));
    [None, Some(level)].into_iter().flat_map(move |top| moves_with(pda, state, (top, false), key))
}
