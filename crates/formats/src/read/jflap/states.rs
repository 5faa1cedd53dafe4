//! The states of a JFLAP automaton, which only their ids identify.

use grammar::internal::notation::{Source, shown};
use grammar::{Limit, ParseError};
use hashbrown::HashMap;
use pda::{PdaBuilder, StateId};

const OWN_ID: &str = "give each state a number of its own for its `id`";

/// The states by their ids in the file.
#[derive(Default)]
pub(super) struct States(HashMap<String, StateId>);

impl States {
    /// Adds a state. Names may be missing or repeated, and are then made distinct.
    pub(super) fn add(
        &mut self,
        (id, place): (&str, &str),
        name: &str,
        builder: &mut PdaBuilder,
        source: &Source<'_>,
    ) -> Result<StateId, ParseError> {
        let id = normal(id);
        if id.is_empty() {
            return Err(source.error(place, "this state has no id").with_help(OWN_ID));
        }
        source.check(place, Limit::Symbols, self.0.len() + 1)?;
        let state = match name {
            "" => builder.fresh_state(&format!("q{id}")),
            name => builder.fresh_state(name),
        };
        match self.0.insert(id.to_owned(), state) {
            Some(_) => Err(source
                .error(place, format!("two states have the id {}", shown(id)))
                .with_help(OWN_ID)),
            None => Ok(state),
        }
    }

    pub(super) fn find(
        &self,
        (id, place): (&str, &str),
        source: &Source<'_>,
    ) -> Result<StateId, ParseError> {
        self.0.get(normal(id)).copied().ok_or_else(|| {
            let message = match normal(id) {
                "" => "the id of a state is missing here".to_owned(),
                id => format!("no state has the id {}", shown(id)),
            };
            source.error(place, message).with_help("give the `id` of a state, not its name")
        })
    }
}

/// Ids are numbers, so `07` is `7`.
fn normal(id: &str) -> &str {
    let id = id.trim();
    match id.trim_start_matches('0') {
        "" if !id.is_empty() => "0",
        digits => digits,
    }
}

pub(super) fn no_initial_state(place: &str, source: &Source<'_>) -> ParseError {
    source
        .error(place, "the automaton has no initial state")
        .with_help("in JFLAP, right-click a state and mark it as initial")
}
