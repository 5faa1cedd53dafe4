//! Membership that always terminates, with a run as evidence.
//!
//! The word is parsed with the grammar of the accepting runs, so a loop that pushes without
//! reading costs nothing. Where that grammar is large, the PDA is [run directly](crate::direct).

use std::sync::OnceLock;

use grammar::support::Budget;
use grammar::{GrammarBuilder, LimitError, Limits, Recognizer, Symbol, TerminalId};
use support::routes::apart;

use crate::machine::Machine;
use crate::routes::SMALL_GRAMMAR;
use crate::triples::{Runs, unnamed};
use crate::{DirectRunner, Pda, StackId, StateId, Transition};

/// Tests words against a PDA and finds their runs. Build it once for many words.
///
/// A word costs what it costs a [`Recognizer`] of the PDA's grammar: cubic time at worst. A large
/// grammar is built only for a word that is too long to do without it.
#[derive(Clone, Debug)]
pub struct Simulator {
    direct: DirectRunner,
    /// What a small share of the limits could build.
    small: Option<Recognizer>,
    /// What all of them could, once a word has needed it.
    large: OnceLock<Result<Recognizer, LimitError>>,
    limits: Limits,
}

/// For the grammar of the runs. Its first productions stand for the transitions, one each.
fn recognizer(pda: &Pda, limits: &Limits) -> Result<Recognizer, LimitError> {
    let mut budget = Budget::new("the runs of the PDA", limits);
    let runs = Runs::of(&Machine::of_general(pda, &budget)?, &mut budget)?;
    let mut builder = GrammarBuilder::over(&pda.terminals);
    let mut taken = Vec::new();
    for (index, transition) in pda.transitions.iter().enumerate() {
        let variable = builder.fresh_variable(&format!("move {index}"));
        builder.add(variable, transition.read.iter().copied().map(Symbol::from));
        taken.push(Symbol::from(variable));
    }
    Ok(Recognizer::new(&runs.to_grammar(builder, unnamed, |label| [taken[label]])))
}

impl Simulator {
    /// Prepares `pda`, at about the cost of [`Pda::to_grammar`] or a tenth of `limits`, whichever
    /// is less.
    ///
    /// # Errors
    /// If its transitions are too long for `limits`.
    pub fn new(pda: &Pda, limits: &Limits) -> Result<Self, LimitError> {
        let direct = DirectRunner::new(pda, limits)?;
        let small = SMALL_GRAMMAR.attempt(limits, |limits| recognizer(pda, limits)).ok();
        Ok(Simulator { direct, small, large: OnceLock::new(), limits: *limits })
    }

    /// Whether the PDA accepts `word`.
    ///
    /// # Errors
    /// If the work passes a limit.
    pub fn accepts(&self, word: &[TerminalId], limits: &Limits) -> Result<bool, LimitError> {
        self.answer(|parser| parser.accepts(word, limits), || self.direct.accepts(word, limits))
    }

    /// An accepting run on `word`, or `None` if there is none.
    ///
    /// # Errors
    /// If the run or the work passes a limit.
    pub fn run(&self, word: &[TerminalId], limits: &Limits) -> Result<Option<Run>, LimitError> {
        let count = self.direct.pda().transitions.len();
        let parse = |parser: &Recognizer| {
            Ok(parser.derivation(word, limits)?.map(|derivation| {
                derivation.productions().iter().copied().filter(|&index| index < count).collect()
            }))
        };
        let transitions = self.answer(parse, || self.direct.run(word, limits))?;
        Ok(transitions.map(|transitions| Run { transitions }))
    }

    /// Each way stands behind the other, and the one that needs no more preparation comes first.
    fn answer<T>(
        &self,
        parse: impl FnOnce(&Recognizer) -> Result<T, LimitError>,
        run: impl FnOnce() -> Result<T, LimitError>,
    ) -> Result<T, LimitError> {
        if let Some(small) = &self.small {
            return parse(small).or_else(|stop| run().map_err(|_| stop));
        }
        let build = || apart(&self.limits, || recognizer(self.direct.pda(), &self.limits));
        run().or_else(|stop| parse(self.large.get_or_init(build).as_ref().map_err(|_| stop)?))
    }
}

/// The moves of a run. One from a [`Simulator`] accepts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Run {
    pub(crate) transitions: Vec<usize>,
}

/// Where a [`Run`] is between two moves.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Configuration {
    /// The state.
    pub state: StateId,
    /// How many letters have been read.
    pub read: usize,
    /// The stack, bottom first.
    pub stack: Vec<StackId>,
    /// Whether the move that led here was a turn.
    pub turned: bool,
}

impl Run {
    /// The moves in order, as indices into [`Pda::transitions`].
    pub fn transitions(&self) -> &[usize] {
        &self.transitions
    }

    /// Whether each move applies in turn from the start of `pda`, as it does in the PDA that made
    /// the run. Takes time linear in what the moves pop and push.
    pub fn fits(&self, pda: &Pda) -> bool {
        let (mut state, mut stack) = (pda.initial, vec![pda.bottom]);
        for &index in &self.transitions {
            let Some(Transition { from, pop, push, to, .. }) = pda.transitions.get(index) else {
                return false;
            };
            if *from != state || !pop.iter().all(|&top| stack.pop() == Some(top)) {
                return false;
            }
            stack.extend(push.iter().rev());
            state = *to;
        }
        true
    }

    /// The first configuration, then the one after each move. There are none unless the run
    /// [fits](Self::fits) `pda`.
    ///
    /// Each has a copy of the stack, so all of them together can take quadratic time.
    pub fn configurations<'a>(&'a self, pda: &'a Pda) -> impl Iterator<Item = Configuration> + 'a {
        let count = if self.fits(pda) { 1 + self.transitions.len() } else { 0 };
        let mut now =
            Configuration { state: pda.initial, read: 0, stack: vec![pda.bottom], turned: false };
        let mut rising = false;
        let first = now.clone();
        let later = self.transitions.iter().map(move |&index| {
            let transition = &pda.transitions[index];
            let (popped, pushed) = (transition.pop.len(), transition.push.len());
            now.state = transition.to;
            now.read += transition.read.len();
            now.stack.truncate(now.stack.len() - popped);
            now.stack.extend(transition.push.iter().rev());
            now.turned = rising && pushed < popped;
            rising = pushed > popped || (rising && pushed == popped);
            now.clone()
        });
        std::iter::once(first).chain(later).take(count)
    }
}
