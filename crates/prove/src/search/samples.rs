//! Sample words of forms, and a parser for short words. The search drops goals that they refute.

use std::rc::Rc;

use fastrand::Rng;
use grammar::support::{Budget, Id, Numbering};
use grammar::{LimitError, Symbol, VariableId};
use hashbrown::HashMap;
use support::random::below;

use crate::check::{Form, Theory};

/// The places of a word are bits, so none is longer than this.
const LONGEST: usize = 63;
/// Only a shortest word of a form may be longer than this.
const LONG: usize = 20;
/// A variable keeps so many of its shortest words, and so many others.
const SHORT_WORDS: usize = 8;
const OTHER_WORDS: usize = 5;

/// Words and forms are numbered together, and a form is parsed like a word in which each variable
/// stands for itself.
#[derive(Clone)]
pub(super) struct Samples {
    pub(super) forms: Numbering<Form>,
    /// Without samples every goal looks true. That is for testing the checker.
    is_on: bool,
    of_variable: HashMap<VariableId, Vec<Form>>,
    of_form: HashMap<usize, Rc<[usize]>>,
    charts: HashMap<usize, Chart>,
    rng: Rng,
}

/// For some variables and each place of a word, the places at which a word of that variable ends.
#[derive(Clone, Default)]
struct Chart {
    /// For each variable, where its places begin in `ends`, or 0.
    starts: Vec<u32>,
    ends: Vec<u64>,
}

impl Samples {
    pub(super) fn new(is_on: bool) -> Self {
        let (forms, of_variable, of_form, charts) = Default::default();
        Samples { forms, is_on, of_variable, of_form, charts, rng: Rng::with_seed(1) }
    }

    /// Some words of the form numbered `form`, shortest first.
    pub(super) fn of(
        &mut self,
        form: usize,
        theory: &mut Theory,
    ) -> Result<Rc<[usize]>, LimitError> {
        if let Some(known) = self.of_form.get(&form) {
            return Ok(known.clone());
        }
        let symbols = self.forms.key(form).clone();
        let mut words = Vec::new();
        if self.is_on {
            self.sample_variables(&symbols, theory)?;
            words = self.combined(&symbols, 18, 8, &mut theory.budget)?;
        }
        let numbers: Rc<[usize]> = words.into_iter().map(|word| self.forms.number(word)).collect();
        self.of_form.insert(form, numbers.clone());
        Ok(numbers)
    }

    /// Keeps `word` as a further sample of `form`, and tells whether it is new.
    pub(super) fn learn(&mut self, form: usize, word: Form) -> bool {
        let (is_short, word) = (word.len() <= LONGEST, self.forms.number(word));
        let known = self.of_form.entry(form).or_default();
        let is_new = is_short && self.is_on && !known.contains(&word);
        if is_new {
            *known = [word].into_iter().chain(known.iter().copied()).collect();
        }
        is_new
    }

    /// A sample of `left` that none of `right` has.
    pub(super) fn breaking(
        &mut self,
        left: usize,
        right: &[usize],
        theory: &mut Theory,
    ) -> Result<Option<usize>, LimitError> {
        for &word in self.of(left, theory)?.iter() {
            if !self.any_derives(right, word, theory)? {
                return Ok(Some(word));
            }
        }
        Ok(None)
    }

    pub(super) fn any_derives(
        &mut self,
        forms: &[usize],
        word: usize,
        theory: &mut Theory,
    ) -> Result<bool, LimitError> {
        forms.iter().try_fold(false, |any, &form| Ok(any || self.derives(form, word, theory)?))
    }

    /// Whether `form` derives the word or form numbered `word`. One that is too long counts as not.
    pub(super) fn derives(
        &mut self,
        form: usize,
        word: usize,
        theory: &mut Theory,
    ) -> Result<bool, LimitError> {
        let (symbols, letters) = (self.forms.key(form), self.forms.key(word));
        if letters.len() > LONGEST {
            return Ok(form == word);
        }
        theory.budget.step(Budget::LOOKUP + 2 * symbols.len())?;
        let (chart, mut places) = (self.charts.entry(word).or_default(), 1);
        for symbol in symbols {
            if let Some(variable) = symbol.variable().filter(|&variable| chart.start(variable) == 0)
            {
                chart.fill(variable, letters, theory)?;
            }
            places = chart.after(places, *symbol, letters);
            if places == 0 {
                break;
            }
        }
        Ok(places >> letters.len() == 1)
    }

    fn sample_variables(&mut self, form: &[Symbol], theory: &mut Theory) -> Result<(), LimitError> {
        if form
            .iter()
            .filter_map(|symbol| symbol.variable())
            .all(|variable| self.of_variable.contains_key(&variable))
        {
            return Ok(());
        }
        let mut new = theory.reached(form);
        new.retain(|variable| !self.of_variable.contains_key(variable));
        new.iter().for_each(|&variable| _ = self.of_variable.insert(variable, Vec::new()));
        // Until each has a word, and then a few rounds more.
        let mut rounds = 3;
        while rounds > 0 {
            let mut has_begun = false;
            for &variable in new.iter().rev() {
                let mut words = self.of_variable[&variable].clone();
                let had_none = words.is_empty();
                for at in 0..theory.rules(variable).len() {
                    let rule = theory.rules(variable)[at].clone();
                    words.extend(self.combined(&rule, 6, 3, &mut theory.budget)?);
                }
                shortest_first(&mut words);
                let most = SHORT_WORDS.max(theory.rules(variable).len().min(4 * SHORT_WORDS));
                while words.len() > most + OTHER_WORDS {
                    words.remove(most + below(words.len() - most, &mut self.rng));
                }
                has_begun |= had_none && !words.is_empty();
                self.of_variable.insert(variable, words);
            }
            rounds -= usize::from(!has_begun);
        }
        Ok(())
    }

    /// A shortest word of `form`, up to `varied` that differ from it in the word of one variable, and
    /// so many `random` ones.
    fn combined(
        &mut self,
        form: &[Symbol],
        varied: usize,
        random: usize,
        budget: &mut Budget,
    ) -> Result<Vec<Form>, LimitError> {
        let choices: Vec<Option<&Vec<Form>>> =
            form.iter().map(|symbol| symbol.variable().map(|v| &self.of_variable[&v])).collect();
        if choices.iter().flatten().any(|words| words.is_empty()) {
            return Ok(Vec::new());
        }
        let word = |pick: &mut dyn FnMut(usize, usize) -> usize| {
            let mut word = Form::new();
            for (at, words) in choices.iter().enumerate() {
                word.extend_from_slice(
                    words.map_or(&form[at..=at], |words| &words[pick(at, words.len())]),
                );
            }
            word
        };
        let mut words = vec![word(&mut |_, _| 0)];
        let longest = (words[0].len() + 8).clamp(LONG, LONGEST);
        let others =
            (1..5 * SHORT_WORDS).flat_map(|rank| (0..form.len()).map(move |place| (rank, place)));
        for (rank, place) in others
            .filter(|&(rank, place)| choices[place].is_some_and(|words| rank < words.len()))
            .take(varied)
        {
            words.push(word(&mut |at, _| if at == place { rank } else { 0 }));
        }
        if words.len() > 1 {
            words.extend((0..random).map(|_| word(&mut |_, count| below(count, &mut self.rng))));
        }
        budget.step(words.iter().map(|word| 2 * Budget::LOOKUP + word.len()).sum())?;
        words.retain(|word| word.len() <= longest);
        shortest_first(&mut words);
        Ok(words)
    }
}

fn shortest_first(words: &mut Vec<Form>) {
    words.sort_unstable_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    words.dedup();
}

impl Chart {
    fn start(&self, variable: VariableId) -> usize {
        self.starts.get(variable.index()).map_or(0, |&start| start as usize)
    }

    /// The places that `symbol` leads to from `places`.
    fn after(&self, mut places: u64, symbol: Symbol, word: &[Symbol]) -> u64 {
        let (mut next, start) = (0, symbol.variable().map(|variable| self.start(variable)));
        while places != 0 {
            let place = places.trailing_zeros() as usize;
            next |= start.map_or(0, |start| self.ends[start + place])
                | u64::from(word.get(place) == Some(&symbol)) << place << 1;
            places &= places - 1;
        }
        next
    }

    /// Adds `variable`, and those below it that are missing.
    fn fill(
        &mut self,
        variable: VariableId,
        word: &[Symbol],
        theory: &mut Theory,
    ) -> Result<(), LimitError> {
        let (mut new, mut pending, mut size) = (Vec::new(), vec![variable], 0);
        self.ends.resize(self.ends.len().max(1), 0);
        self.starts.resize(theory.variables(), 0);
        while let Some(variable) = pending.pop() {
            if self.starts[variable] == 0 {
                self.starts[variable] = u32::try_from(self.ends.len()).unwrap_or(0);
                self.ends.resize(self.ends.len() + word.len() + 1, 0);
                pending.extend(
                    theory.rules(variable).iter().flatten().filter_map(|symbol| symbol.variable()),
                );
                size += theory.rules(variable).iter().map(|rule| 2 + rule.len() / 2).sum::<usize>();
                new.push(variable);
            }
        }
        theory.budget.store((new.len() * (word.len() + 1) + self.starts.len() / 8) / 4)?;
        for place in (0..=word.len()).rev() {
            let mut changed = true;
            while std::mem::take(&mut changed) {
                theory.budget.step(size)?;
                for &variable in new.iter().rev() {
                    let (mut ends, at) = (0, self.start(variable) + place);
                    for rule in theory.rules(variable) {
                        ends |= rule
                            .iter()
                            .try_fold(1 << place, |places, &s| {
                                Some(self.after(places, s, word)).filter(|&next| next != 0)
                            })
                            .unwrap_or(0);
                    }
                    changed |= std::mem::replace(&mut self.ends[at], ends) != ends;
                }
            }
        }
        Ok(())
    }
}

/// The letters numbered as in an alphabet of `count`.
pub(super) fn letters(count: usize) -> impl Iterator<Item = Symbol> + Clone {
    (0..count).map(|letter| Symbol::Terminal(Id::new(letter)))
}
