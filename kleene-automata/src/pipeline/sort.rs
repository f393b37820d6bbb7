//! One sort for all lists.
//!
//! The macros are compiled in every user's build, and each use of the standard sort or of a B-tree
//! is some forty more functions for rustc to make. Those were a quarter of the macros' code.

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
        while let source = std::mem::replace(&mut order[place].1, place)
            && source != start
        {
            swap(place, source);
            place = source;
        }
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
