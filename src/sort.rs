//! One stable sort for lists of every type.
//!
//! The standard library's sorts are compiled anew for each call, at about 7 kB each. That came to a twelfth of the
//! library's code. They are quicker on long lists, so use them where that counts.

use std::cmp::Ordering;

/// Sorts the items, and keeps equal ones in their order.
pub fn ascending<T: Ord>(items: &mut [T]) {
    let order = order_of(items.len(), &|one, other| items[one].cmp(&items[other]));
    rearrange(order, &mut |one, other| items.swap(one, other));
}

/// The same by a key of each item.
pub fn by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    let order = order_of(items.len(), &|one, other| key(&items[one]).cmp(&key(&items[other])));
    rearrange(order, &mut |one, other| items.swap(one, other));
}

/// Sorts the items, and keeps each only once.
pub fn distinct<T: Ord>(items: &mut Vec<T>) {
    ascending(items);
    items.dedup();
}

/// For each place, the index of the item that belongs there.
fn order_of(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order: Vec<usize> = (0..count).collect();
    order.sort_by(|&one, &other| compare(one, other));
    order
}

/// Follows each cycle of `order`, and marks a place as done by giving it its own index.
fn rearrange(mut order: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..order.len() {
        let mut place = start;
        loop {
            let source = std::mem::replace(&mut order[place], place);
            if source == start {
                break;
            }
            swap(place, source);
            place = source;
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(256))]

        #[test]
        fn both_agree_with_the_standard_stable_sort(mut items in prop::collection::vec((0..5_u8, any::<u8>()), 0..60)) {
            let mut expected = items.clone();
            expected.sort_by_key(|&(key, _)| key);
            super::by_key(&mut items, |&(key, _)| key);
            prop_assert_eq!(&items, &expected);
            expected.sort();
            super::ascending(&mut items);
            prop_assert_eq!(items, expected);
        }
    }
}
