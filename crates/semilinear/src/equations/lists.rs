//! Items grouped by a small number.

/// A list of items for each key in `0..keys`, in one allocation.
pub(super) struct Lists<T> {
    starts: Vec<usize>,
    items: Vec<T>,
}

impl<T: Copy> Lists<T> {
    pub(super) fn new(keys: usize, pairs: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        let mut starts = vec![0; keys + 2];
        let mut items = Vec::new();
        for (key, item) in pairs.clone() {
            starts[key + 2] += 1;
            items.push(item);
        }
        for key in 2..starts.len() {
            starts[key] += starts[key - 1];
        }
        for (key, item) in pairs {
            items[starts[key + 1]] = item;
            starts[key + 1] += 1;
        }
        Self { starts, items }
    }

    pub(super) fn of(&self, key: usize) -> &[T] {
        &self.items[self.starts[key]..self.starts[key + 1]]
    }
}
