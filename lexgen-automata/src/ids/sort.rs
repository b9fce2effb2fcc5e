//! One sort for every type of item.

/// A stable sort. `slice::sort` is compiled anew for each type and each key; this shares one copy.
pub fn sort_by_key<T: Clone>(items: &mut [T], key: &dyn Fn(&T) -> u64) {
    if items.len() < 2 {
        return;
    }
    let mut order: Vec<u128> = Vec::with_capacity(items.len());
    let (mut index, mut last, mut is_sorted) = (0, 0, true);
    while index < items.len() {
        let key = key(&items[index]);
        order.push((key as u128) << 64 | index as u128);
        (index, last, is_sorted) = (index + 1, key, is_sorted && last <= key);
    }
    if is_sorted {
        return;
    }
    let (order, unsorted) = (order.as_mut_slice(), items.to_vec());
    order.sort_unstable();
    while index > 0 {
        index -= 1;
        items[index] = unsorted.as_slice()[order[index] as u64 as usize].clone();
    }
}

/// Sorts `ids` and drops the repeats.
pub fn sort_and_dedup<I: super::Id + PartialEq>(ids: &mut Vec<I>) {
    sort_by_key(ids, &|id| id.index() as u64);
    ids.dedup();
}
