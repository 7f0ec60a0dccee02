//! Sorting short lists, with one copy of the sorting algorithm for the whole program.
//!
//! The standard sorts are compiled anew for each type and key, which makes them a large part of a
//! build. Use those only where sorting is a large part of the work. Equal items keep their order here too.

use std::cmp::Ordering;

/// The indices below `count`, in the order that `compare` gives them.
fn ascending_indices(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices: Vec<usize> = (0..count).collect();
    indices.sort_by(|&left, &right| compare(left, right));
    indices
}

/// Moves the item at `sources[k]` to place k, for every k.
fn rearrange(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..sources.len() {
        let mut place = start;
        // Each place on a cycle takes its item in turn, and is then marked as its own source.
        while sources[place] != start {
            let source = std::mem::replace(&mut sources[place], place);
            swap(place, source);
            place = source;
        }
        sources[place] = place;
    }
}

pub(crate) trait Order<T> {
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    fn order_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        self.order_by(|left, right| key(left).cmp(&key(right)));
    }
}

impl<T> Order<T> for [T] {
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        let sources =
            ascending_indices(self.len(), &|left, right| compare(&self[left], &self[right]));
        rearrange(sources, &mut |left, right| self.swap(left, right));
    }
}

pub(crate) trait Ordered: Iterator + Sized {
    fn ordered_by_key<K: Ord>(
        self,
        key: impl Fn(&Self::Item) -> K,
    ) -> std::vec::IntoIter<Self::Item> {
        let mut items: Vec<Self::Item> = self.collect();
        items.order_by_key(key);
        items.into_iter()
    }
}

impl<I: Iterator> Ordered for I {}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;

    #[test]
    fn every_short_list_is_ordered_as_the_standard_sort_orders_it() {
        for list in (0..7u32).permutations(7) {
            let key = |item: &u32| item / 2;
            let expected = list.iter().copied().sorted_by_key(key);
            assert!(list.into_iter().ordered_by_key(key).eq(expected));
        }
    }
}
