//! Sorting, sets and collecting that are quick to compile.
//!
//! The macros are compiled in every user's build. Each use of the standard sort or of a B-tree is
//! some forty more functions for rustc to make, and each `collect` a dozen, for fast paths that
//! unoptimized code gains nothing from. Together those would be half of the macros' code.

/// `collect` for a `Vec`, as one plain loop.
pub trait CollectVec: Iterator + Sized {
    /// All the items, in order.
    #[expect(clippy::while_let_on_iterator, reason = "`for` is one more function for each type")]
    fn collect_vec(mut self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        while let Some(item) = self.next() {
            items.push(item);
        }
        items
    }
}

impl<I: Iterator> CollectVec for I {}

/// Sorts `items` by ascending `rank`, and keeps the order of equal ones.
pub fn sort_by_rank<T>(items: &mut [T], rank: impl Fn(&T) -> usize) {
    let mut order = Vec::with_capacity(items.len());
    for (index, item) in items.iter().enumerate() {
        order.push((rank(item), index));
    }
    permute(order, &mut |a, b| items.swap(a, b));
}

/// A rank that orders costs and chances, which are never negative.
pub fn rank_of(value: f64) -> usize {
    (value as f32).to_bits() as usize
}

fn permute(mut order: Vec<(usize, usize)>, swap: &mut dyn FnMut(usize, usize)) {
    order.sort_unstable();
    for start in 0..order.len() {
        // Each cycle is followed once, and its places then point at themselves.
        let mut place = start;
        loop {
            let source = std::mem::replace(&mut order[place].1, place);
            if source == start {
                break;
            }
            swap(place, source);
            place = source;
        }
    }
}

/// A set of a few values, in a sorted list.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct SmallSet<T>(Vec<T>);

impl<T: Ord> SmallSet<T> {
    /// The empty set.
    pub const fn new() -> Self {
        Self(Vec::new())
    }

    /// Adds `value`, unless it is there.
    pub fn insert(&mut self, value: T) {
        if let Err(place) = self.0.binary_search(&value) {
            self.0.insert(place, value);
        }
    }
}

impl<T: Ord> Default for SmallSet<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> std::ops::Deref for SmallSet<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T: Ord> FromIterator<T> for SmallSet<T> {
    fn from_iter<I: IntoIterator<Item = T>>(values: I) -> Self {
        let mut set = Self::new();
        for value in values {
            set.insert(value);
        }
        set
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_the_standard_stable_sort() {
        let mut rng = fastrand::Rng::with_seed(1);
        for len in 0..100 {
            let mut items: Vec<_> = (0..len).map(|index| (rng.usize(..10), index)).collect();
            let mut expected = items.clone();
            expected.sort_by_key(|item| item.0);
            sort_by_rank(&mut items, |item| item.0);
            assert_eq!(items, expected);
        }
    }
}
