//! Chomsky normal form.
//!
//! Right sides are shortened before empty rules are removed, which keeps the growth quadratic.
//! The paper leaves the empty word out; here a flag keeps it.
//!
//! For example, `S → a S b | ε` is first cut into `S → T_a D1 | ε` and `D1 → S T_b`, with `T_a → a`
//! and `T_b → b`. As `S` can vanish, `D1` also gets the right side of `T_b`, and the empty rule
//! goes.

use hashbrown::HashMap;

use crate::support::Budget;
use crate::{Grammar, GrammarBuilder, Limit, LimitError, Limits, Symbol, TerminalId, VariableId};

/// The right side of a production in Chomsky normal form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CnfBody {
    /// `A → B C`.
    Pair(VariableId, VariableId),
    /// `A → a`.
    Letter(TerminalId),
}

/// A trim grammar in Chomsky normal form, and whether the empty word is in the language too.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CnfGrammar {
    rules: Grammar,
    accepts_empty: bool,
}

impl CnfGrammar {
    /// The productions, which generate the language without the empty word.
    pub fn rules(&self) -> &Grammar {
        &self.rules
    }

    /// Whether the empty word is in the language.
    pub fn accepts_empty(&self) -> bool {
        self.accepts_empty
    }

    /// The right sides of `variable`, in the order of [`Grammar::productions_of`].
    pub fn bodies(&self, variable: VariableId) -> impl Iterator<Item = CnfBody> + Clone + '_ {
        self.rules.productions_of(variable).filter_map(|production| match *production.right {
            [Symbol::Terminal(letter)] => Some(CnfBody::Letter(letter)),
            [Symbol::Variable(left), Symbol::Variable(right)] => Some(CnfBody::Pair(left, right)),
            _ => None,
        })
    }

    /// The whole language as a grammar. The empty word comes from one empty rule, of a start
    /// variable that is on no right side.
    pub fn to_grammar(&self) -> Grammar {
        self.rules.with_empty_word(self.accepts_empty)
    }
}

impl Grammar {
    /// If that `is_wanted`, with an empty rule of a start variable that is on no right side.
    pub(crate) fn with_empty_word(&self, is_wanted: bool) -> Grammar {
        if !is_wanted {
            return self.clone();
        }
        let mut builder =
            GrammarBuilder::with_names(self.variables.clone(), self.terminals.clone());
        let mut start = self.start;
        if self.symbols.contains(&start.into()) {
            start = builder.fresh_variable(&format!("{}0", self.name(start)));
            for production in self.productions_of(self.start) {
                builder.add(start, production.right.iter().copied());
            }
        }
        for production in self.productions() {
            builder.add(production.left, production.right.iter().copied());
        }
        builder.add(start, []);
        builder.build(start)
    }

    /// The same language in Chomsky normal form. A trim grammar in that form stays as it is.
    ///
    /// The result has at most Symb variables and `O(Symb²)` productions.
    ///
    /// ```
    /// use grammar::{Grammar, Limits};
    ///
    /// let cnf = "S -> a S b | ε".parse::<Grammar>()?.to_cnf(&Limits::default())?;
    /// assert!(cnf.accepts_empty());
    /// assert_eq!(cnf.rules().var(), 4);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the result or the work passes a limit.
    pub fn to_cnf(&self, limits: &Limits) -> Result<CnfGrammar, LimitError> {
        let mut budget = Budget::new("Chomsky normal form", limits);
        let short = self.trimmed().in_pairs(&budget)?;
        budget.check(Limit::States, short.var())?;
        let nullable: Vec<bool> = short.nullable().iter().map(Option::is_some).collect();
        let rules = short.without_empty_and_unit_rules(&nullable, &mut budget)?;
        let accepts_empty = nullable[short.start];
        drop(short);
        Ok(CnfGrammar { rules: rules.trimmed().into_owned(), accepts_empty })
    }

    /// Makes each right side of two or more symbols a pair of variables; equal tails are shared.
    fn in_pairs(&self, budget: &Budget) -> Result<Grammar, LimitError> {
        let mut builder =
            GrammarBuilder::with_names(self.variables.clone(), self.terminals.clone());
        let mut letters = vec![None; self.terminals.len()];
        let mut tails: HashMap<[Symbol; 2], VariableId> = HashMap::new();
        for production in self.productions() {
            let [first, middle @ .., last] = production.right else {
                builder.add(production.left, production.right.iter().copied());
                continue;
            };
            let mut wrap = |builder: &mut GrammarBuilder, symbol: Symbol| match symbol {
                Symbol::Variable(_) => symbol,
                Symbol::Terminal(letter) => *letters[letter].get_or_insert_with(|| {
                    let wrapper = builder.fresh_variable(&format!("T_{}", self.name(letter)));
                    builder.add(wrapper, [symbol]);
                    wrapper.into()
                }),
            };
            let head = wrap(&mut builder, *first);
            let mut tail = wrap(&mut builder, *last);
            for &symbol in middle.iter().rev() {
                let pair = [wrap(&mut builder, symbol), tail];
                let number = tails.len() + 1;
                tail = Symbol::from(*tails.entry(pair).or_insert_with(|| {
                    let rest = builder.fresh_variable(&format!("D{number}"));
                    builder.add(rest, pair);
                    rest
                }));
                budget.check(Limit::States, builder.variables().len())?;
            }
            builder.add(production.left, [head, tail]);
        }
        Ok(builder.build(self.start))
    }

    /// Removes empty and unit rules from a grammar in pairs. Where `A ⇒* B`, by unit rules or
    /// because the other half of a pair vanishes, `A` gets the letters and pairs of `B`. This is
    /// done only for the variables that the result reaches.
    fn without_empty_and_unit_rules(
        &self,
        nullable: &[bool],
        budget: &mut Budget,
    ) -> Result<Grammar, LimitError> {
        let mut builder =
            GrammarBuilder::with_names(self.variables.clone(), self.terminals.clone());
        let mut needed = vec![false; self.var()];
        needed[self.start] = true;
        let mut lefts = vec![self.start];
        let mut visited_for = vec![None; self.var()];
        let mut alone = Vec::new();
        while let Some(left) = lefts.pop() {
            alone.push(left);
            while let Some(variable) = alone.pop() {
                if visited_for[variable].replace(left) == Some(left) {
                    continue;
                }
                for production in self.productions_of(variable) {
                    budget.step(2)?;
                    match *production.right {
                        [] => continue,
                        [Symbol::Variable(callee)] => {
                            alone.push(callee);
                            continue;
                        }
                        [Symbol::Variable(first), Symbol::Variable(second)] => {
                            for (kept, erased) in [(first, second), (second, first)] {
                                if nullable[erased] {
                                    alone.push(kept);
                                }
                                if !needed[kept] {
                                    needed[kept] = true;
                                    lefts.push(kept);
                                }
                            }
                        }
                        _ => {}
                    }
                    budget.store(2 + production.right.len())?;
                    builder.add(left, production.right.iter().copied());
                }
            }
        }
        Ok(builder.build(self.start))
    }
}
