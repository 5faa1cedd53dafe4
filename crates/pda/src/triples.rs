//! The accepting runs of a machine as a grammar, over the useful triples [state, top, exit] only.

use grammar::support::{Budget, Id, Numbering};
use grammar::{Grammar, GrammarBuilder, Limit, LimitError, Symbol, VariableId};

use crate::machine::{Machine, Op, Step, chain_ends};
use crate::reach::Reach;

/// A set of partial runs.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Part {
    /// From `state` until the cell that holds `top` is popped into `exit`.
    Triple { state: usize, top: usize, exit: usize },
    /// The forced steps from this state on.
    Chain(usize),
}

/// `left → label parts…`, over the numbers of parts.
pub(crate) struct Rule {
    pub(crate) left: usize,
    pub(crate) label: Option<usize>,
    parts: [Option<VariableId>; 3],
}

/// The grammar of accepting runs. Part 0 is the start, and every rule is used by some run.
pub(crate) struct Runs {
    pub(crate) reach: Reach,
    pub(crate) parts: Numbering<Part>,
    pub(crate) rules: Vec<Rule>,
}

impl Runs {
    pub(crate) fn of(machine: &Machine, budget: &mut Budget) -> Result<Runs, LimitError> {
        let ends = chain_ends(machine);
        let ((state, top), exit) = (machine.start, machine.end);
        let steps = |state, top, out: &mut Vec<Step>| {
            let steps = machine.steps(state, top);
            out.extend(steps.filter_map(|step| Some(Step { to: ends[step.to]?, ..step })));
        };
        let reach = Reach::explore(machine.start, steps, budget)?;
        let mut runs = Runs { reach, parts: Numbering::default(), rules: Vec::new() };
        runs.parts.number(Part::Triple { state, top, exit });
        let mut rests = Vec::new();
        while let Some((left, part)) = runs.parts.next_unvisited() {
            budget.check(Limit::States, runs.parts.len())?;
            match part {
                Part::Chain(state) => {
                    if let Some(step) = machine.forced_step(state) {
                        runs.add(left, step, &ends, [None, None], budget)?;
                    }
                }
                Part::Triple { state, top, exit } => {
                    for step in machine.steps(state, top) {
                        let Some(to) = ends[step.to] else { continue };
                        runs.rests(Step { to, ..step }, top, exit, &mut rests, budget)?;
                        for rest in rests.drain(..) {
                            runs.add(left, step, &ends, rest, budget)?;
                        }
                    }
                }
            }
        }
        Ok(runs)
    }

    /// Lists the ways in which a run that takes `step` on `top` goes on to `exit`.
    fn rests(
        &self,
        step: Step,
        top: usize,
        exit: usize,
        rests: &mut Vec<[Option<Part>; 2]>,
        budget: &mut Budget,
    ) -> Result<(), LimitError> {
        let triple = |state, top| {
            self.reach.triple(state, top, exit).map(|_| Part::Triple { state, top, exit })
        };
        match step.op {
            Op::Pop => rests.extend((step.to == exit).then_some([None, None])),
            Op::Keep => rests.extend(triple(step.to, top).map(|rest| [Some(rest), None])),
            Op::Replace(new) => rests.extend(triple(step.to, new).map(|rest| [Some(rest), None])),
            Op::Push(new) => {
                let callee = self.reach.nodes.find(&(step.to, new));
                for &middle in callee.map_or(&[][..], |callee| self.reach.exits(callee)) {
                    budget.step(4)?;
                    let above = Part::Triple { state: step.to, top: new, exit: middle };
                    rests.extend(triple(middle, top).map(|rest| [Some(above), Some(rest)]));
                }
            }
        }
        budget.step(4)
    }

    fn add(
        &mut self,
        left: usize,
        step: Step,
        ends: &[Option<usize>],
        [first, second]: [Option<Part>; 2],
        budget: &mut Budget,
    ) -> Result<(), LimitError> {
        budget.store(4)?;
        let chain = (ends[step.to] != Some(step.to)).then_some(Part::Chain(step.to));
        let parts =
            [chain, first, second].map(|part| Some(VariableId::new(self.parts.number(part?))));
        self.rules.push(Rule { left, label: step.label, parts });
        Ok(())
    }

    /// The grammar in which each label stands for `image(label)`. `builder` has the terminals,
    /// and any variables that the images use.
    pub(crate) fn to_grammar<W: IntoIterator<Item = Symbol>>(
        &self,
        mut builder: GrammarBuilder,
        mut name: impl FnMut(usize, Part) -> String,
        mut image: impl FnMut(usize) -> W,
    ) -> Grammar {
        let offset = builder.variables().len();
        for (number, &part) in self.parts.keys().enumerate() {
            builder.fresh_variable(&name(number, part));
        }
        let variable = |part: usize| VariableId::new(offset + part);
        for rule in &self.rules {
            let parts = rule.parts.iter().flatten().map(|part| variable(part.index()).into());
            builder
                .add(variable(rule.left), rule.label.into_iter().flat_map(&mut image).chain(parts));
        }
        builder.build(variable(0))
    }
}

/// A name for a part of a grammar that no one reads.
pub(crate) fn unnamed(number: usize, _: Part) -> String {
    number.to_string()
}
