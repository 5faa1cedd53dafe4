//! From a grammar to a PDA.

use grammar::support::{Budget, Id};
use grammar::{Grammar, Limit, LimitError, Limits, Symbol};
use hashbrown::HashMap;

use crate::{
    Acceptance, Action, Move, NormalPda, NormalPdaBuilder, Pda, PdaBuilder, StackId, Transition,
};

impl Pda {
    /// The textbook PDA of `grammar`: one state, which expands the variable or matches the
    /// terminal on top of the stack, and accepts by empty stack. Takes linear time.
    ///
    /// Matching a terminal is a pop, so it rarely has a bound on its turns.
    pub fn from_grammar(grammar: &Grammar) -> Pda {
        let mut builder = PdaBuilder::over(grammar.terminals());
        let state = builder.state("q");
        for name in grammar.variables().iter().chain(grammar.terminals().iter()) {
            builder.fresh_stack_symbol(name);
        }
        let stacked = |symbol: Symbol| match symbol {
            Symbol::Variable(variable) => StackId::new(variable.index()),
            Symbol::Terminal(letter) => StackId::new(grammar.var() + letter.index()),
        };
        let mut add = |read, top: Symbol, push| {
            builder.add(Transition { from: state, read, pop: vec![stacked(top)], push, to: state });
        };
        for production in grammar.productions() {
            add(
                Vec::new(),
                production.left.into(),
                production.right.iter().copied().map(stacked).collect(),
            );
        }
        for letter in grammar.terminals().ids() {
            add(vec![letter], letter.into(), Vec::new());
        }
        builder.build(state, stacked(grammar.start().into()), Acceptance::Empty)
    }
}

impl NormalPda {
    /// A PDA for `grammar` that has at most [rank](Grammar::rank) turns on every run, so finitely
    /// many if the grammar is ultralinear, and none if it is right-linear.
    ///
    /// The current variable is kept in the state. A production reads up to its first variable,
    /// pushes the rest and goes to that variable; the rest is popped in the state `return`. It
    /// has `O(Symb)` states and moves, and is built in linear time.
    ///
    /// ```
    /// use grammar::{Limits, Maximum};
    /// use pda::NormalPda;
    ///
    /// let limits = Limits::default();
    /// let pda = NormalPda::from_grammar(&"S -> A A\nA -> a A b | ε".parse()?, &limits)?;
    /// assert_eq!(pda.turns(&limits)?, Maximum::Finite(2));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If it has more states than the limit.
    #[doc(alias = "Theorem 1")]
    pub fn from_grammar(grammar: &Grammar, limits: &Limits) -> Result<NormalPda, LimitError> {
        let budget = Budget::new("the PDA of the grammar", limits);
        let mut builder = NormalPdaBuilder::over(grammar.terminals());
        let entries: Vec<_> = grammar.variables().iter().map(|name| builder.state(name)).collect();
        let done = builder.fresh_state("return");
        builder.set_final(done);
        let mut stacked: HashMap<Symbol, StackId> = HashMap::new();
        for production in grammar.productions() {
            // All symbols but two need a state each, so a long rule is refused before it is cut up.
            let needed = builder.states().len() + production.right.len().saturating_sub(2);
            budget.check(Limit::States, needed)?;
            let mut actions: Vec<Action> =
                production.right.iter().map_while(|s| s.terminal()).map(Action::Read).collect();
            let mut rest = production.right[actions.len()..].iter();
            let target =
                rest.next().and_then(|first| first.variable()).map_or(done, |v| entries[v]);
            for &symbol in rest.rev() {
                actions.push(Action::Push(*stacked.entry(symbol).or_insert_with(|| {
                    let cell = builder.fresh_stack_symbol(grammar.name(symbol));
                    match symbol {
                        Symbol::Variable(v) => {
                            builder.add(Move::new(done, Action::Pop(cell), entries[v]))
                        }
                        Symbol::Terminal(a) => {
                            builder.add_path(done, [Action::Pop(cell), Action::Read(a)], done)
                        }
                    }
                    cell
                })));
            }
            builder.add_path(entries[production.left], actions, target);
            budget.check(Limit::States, builder.states().len())?;
        }
        Ok(builder.build(entries[grammar.start()]))
    }
}
