//! One exercise, and the comparisons that its attempts share.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use decide::{Comparison, Contrast, Given, Reference, Relation};
use grammar::{LimitError, Limits};
use hashbrown::HashMap;
use pda::Language;
use report::Form;
use support::routes::apart;

use crate::canonical;

/// A larger attempt is compared as it is, and not kept.
const LARGEST_SHARED: usize = 20_000;

/// A language, the forms that an answer must have, and what it is worth.
#[derive(Debug)]
pub struct Exercise {
    pub(crate) name: String,
    /// The language as the teacher wrote it, or the name of its file.
    pub(crate) task: String,
    pub(crate) reference: Reference,
    pub(crate) forms: Vec<Form>,
    pub(crate) points: f64,
    /// By the text of the canonical grammar.
    known: Mutex<HashMap<String, Arc<OnceLock<Outcome>>>>,
}

type Outcome = Result<Arc<Compared>, LimitError>;

/// How the language of an attempt relates to that of the exercise.
#[derive(Debug)]
pub(crate) struct Compared {
    pub(crate) comparison: Comparison,
    pub(crate) contrast: Contrast,
    /// The attempt, unless it is large.
    pub(crate) language: Option<Given>,
}

impl Compared {
    pub(crate) fn differs(&self) -> bool {
        !matches!(self.comparison.relation(), Relation::Equal | Relation::Undecided)
    }
}

impl Exercise {
    /// An exercise that is worth one point, and takes `language` in any form.
    ///
    /// # Errors
    /// If the grammar of a PDA passes a limit.
    pub fn new(name: &str, language: Given, limits: &Limits) -> Result<Self, LimitError> {
        let (name, reference) = (name.to_owned(), Reference::of(language, limits)?);
        Ok(Exercise {
            name,
            task: String::new(),
            reference,
            forms: Vec::new(),
            points: 1.0,
            known: Mutex::default(),
        })
    }

    /// The right language is wrong unless it has these forms too.
    #[must_use]
    pub fn require(mut self, forms: impl IntoIterator<Item = Form>) -> Self {
        self.forms.extend(forms);
        self
    }

    /// What a correct attempt scores.
    #[must_use]
    pub fn worth(self, points: f64) -> Self {
        Exercise { points, ..self }
    }

    /// Its name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// What is compared is the canonical grammar, under a budget of its own. So the outcome does not
    /// depend on which attempt came first.
    pub(crate) fn compare(&self, attempt: &Given, limits: &Limits) -> Outcome {
        let size = |language: &Language| match language {
            Language::Grammar(grammar) => grammar.symb(),
            other => 8 * other.to_pda().transitions().len(),
        };
        let grammar = match attempt {
            Given::Language(language) if size(language) <= LARGEST_SHARED => {
                canonical::of(language, limits)?
            }
            _ => return self.compare_anew(attempt, matches!(attempt, Given::Set(_)), limits),
        };
        if grammar.symb() > LARGEST_SHARED {
            return self.compare_anew(&grammar.into(), false, limits);
        }
        let cell = Arc::clone(
            self.known
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .entry(grammar.to_string())
                .or_default(),
        );
        cell.get_or_init(|| apart(limits, || self.compare_anew(&grammar.into(), true, limits)))
            .clone()
    }

    fn compare_anew(&self, attempt: &Given, keeps: bool, limits: &Limits) -> Outcome {
        let comparison = self.reference.compare_given(attempt, limits)?;
        let contrast = Contrast::of(self.reference.given(), attempt, &comparison, limits);
        Ok(Arc::new(Compared { comparison, contrast, language: keeps.then(|| attempt.clone()) }))
    }
}
