//! The best results so far, where there is more than one way to be best.

use super::Allowance;
use super::journal::{self, Outcome};

/// A result with its two costs. For a PDA, the rank is its turns.
#[derive(Clone, Debug)]
pub struct Candidate<T> {
    /// The result.
    pub value: T,
    /// The cost that a caller may or may not be willing to pay.
    pub rank: u64,
    /// The cost that is always better low.
    pub size: u64,
}

/// How many states a candidate may take before it is given up, as it is not going to win.
#[derive(Clone, Copy, Debug)]
pub struct Room {
    /// So many times the size of the one to beat,
    pub times: u64,
    /// and so many more.
    pub plus: u64,
}

impl Room {
    /// No candidate is given up.
    pub const ANY: Room = Room { times: 0, plus: u64::MAX };
}

/// The candidates that no other beats in both rank and size. Of two equal ones, the first stays.
///
/// A candidate is only ever held against those of its rank or a lower one. So the best result
/// within a rank does not depend on what is offered above it.
#[derive(Debug)]
pub struct Front<T, L: Allowance> {
    room: Room,
    /// By rising rank, and so by falling size.
    members: Vec<(Candidate<T>, Origin)>,
    running: Origin,
    has_offered: bool,
    stop_of_route: Option<L::Stop>,
    first_stop: Option<L::Stop>,
}

/// The name of a route, and its place in the journal.
type Origin = (&'static str, Option<usize>);

impl<T, L: Allowance> Front<T, L> {
    /// A front with no candidate yet.
    pub fn new(room: Room) -> Self {
        let (members, running, has_offered, stop_of_route, first_stop) = Default::default();
        Front { room, members, running, has_offered, stop_of_route, first_stop }
    }

    /// Builds a candidate whose rank is expected to be `rank`, and keeps it unless it is beaten.
    /// `build` may return `None` for one that turns out to be of no use.
    pub fn offer(
        &mut self,
        rank: u64,
        limits: &L,
        build: impl FnOnce(&L) -> Result<Option<Candidate<T>>, L::Stop>,
    ) {
        self.has_offered = true;
        let Room { times, plus } = self.room;
        let room = |rival: &Candidate<T>| rival.size.saturating_mul(times).saturating_add(plus);
        let tight = self.smallest_within(rank).and_then(|rival| limits.with_room(room(rival)));
        match build(tight.as_ref().unwrap_or(limits)) {
            Ok(Some(new)) => self.insert(new),
            Ok(None) => {}
            Err(stop) if tight.is_some() && L::is_for_room(&stop) => {}
            Err(stop) => _ = self.stop_of_route.get_or_insert(stop),
        }
    }

    fn insert(&mut self, new: Candidate<T>) {
        if self.smallest_within(new.rank).is_none_or(|rival| new.size < rival.size) {
            self.members.retain(|(old, _)| old.rank < new.rank || old.size < new.size);
            let place = self.members.partition_point(|(old, _)| old.rank < new.rank);
            self.members.insert(place, (new, self.running));
        }
    }

    /// The candidates, by rising rank and falling size.
    pub fn candidates(&self) -> impl DoubleEndedIterator<Item = &Candidate<T>> {
        self.members.iter().map(|(candidate, _)| candidate)
    }

    /// The smallest candidate whose rank is at most `rank`.
    pub fn smallest_within(&self, rank: u64) -> Option<&Candidate<T>> {
        self.candidates().rfind(|candidate| candidate.rank <= rank)
    }

    /// Takes that candidate out as the answer, with the name of its route.
    pub fn take(&mut self, rank: u64) -> Option<(Candidate<T>, &'static str)> {
        let place = self.members.iter().rposition(|(candidate, _)| candidate.rank <= rank)?;
        let (candidate, (route, entry)) = self.members.remove(place);
        journal::amend(entry, |entry| entry.outcome = Outcome::Answered);
        Some((candidate, route))
    }

    /// The name of the route that is making offers.
    pub fn running(&self) -> &'static str {
        self.running.0
    }

    /// Why the first route that a limit stopped was stopped.
    pub fn stop(&self) -> Option<&L::Stop> {
        self.first_stop.as_ref()
    }

    pub(super) fn begin(&mut self, route: &'static str, entry: Option<usize>) {
        (self.running, self.has_offered) = ((route, entry), false);
    }

    pub(super) fn end(&mut self, result: Result<(), L::Stop>) -> Outcome {
        match self.stop_of_route.take().or(result.err()) {
            Some(stop) => {
                let outcome = Outcome::stopped(&stop);
                self.first_stop.get_or_insert(stop);
                outcome
            }
            None if self.has_offered => Outcome::Beaten,
            None => Outcome::Silent,
        }
    }
}
