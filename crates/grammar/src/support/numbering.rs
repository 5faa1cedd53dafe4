//! A work list that numbers what it meets.

use std::hash::Hash;

use hashbrown::DefaultHashBuilder;
use indexmap::IndexSet;

/// Numbers keys in the order of their discovery and hands each out once for processing.
///
/// This is the loop of every "reachable states only" construction:
///
/// ```
/// use grammar::support::Numbering;
///
/// let mut states = Numbering::default();
/// states.number(1);
/// while let Some((_, state)) = states.next_unvisited() {
///     states.number(state * 2 % 7);
/// }
/// assert_eq!(states.keys().copied().collect::<Vec<_>>(), [1, 2, 4]);
/// ```
#[derive(Clone, Debug)]
pub struct Numbering<K> {
    keys: IndexSet<K, DefaultHashBuilder>,
    visited: usize,
}

impl<K> Default for Numbering<K> {
    fn default() -> Self {
        Numbering { keys: IndexSet::default(), visited: 0 }
    }
}

impl<K: Clone + Eq + Hash> Numbering<K> {
    /// The number of `key`; a new key gets the next one and waits to be visited.
    pub fn number(&mut self, key: K) -> usize {
        self.keys.insert_full(key).0
    }

    /// The number of `key`, if it has one.
    pub fn find(&self, key: &K) -> Option<usize> {
        self.keys.get_index_of(key)
    }

    /// The key with this number.
    ///
    /// # Panics
    /// If no key has it.
    pub fn key(&self, number: usize) -> &K {
        &self.keys[number]
    }

    /// The oldest key not handed out yet, with its number.
    pub fn next_unvisited(&mut self) -> Option<(usize, K)> {
        let key = self.keys.get_index(self.visited)?.clone();
        self.visited += 1;
        Some((self.visited - 1, key))
    }

    /// All keys, by number.
    pub fn keys(&self) -> impl ExactSizeIterator<Item = &K> + DoubleEndedIterator {
        self.keys.iter()
    }

    /// How many keys have a number.
    pub fn len(&self) -> usize {
        self.keys.len()
    }

    /// Whether no key has a number.
    pub fn is_empty(&self) -> bool {
        self.keys.is_empty()
    }
}
