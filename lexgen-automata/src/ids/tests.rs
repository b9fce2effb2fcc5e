//! The collections against the standard library's.

use std::collections::HashMap;
use std::hash::{Hash, Hasher};

use fastrand::Rng;

use super::{Interner, QuickMap, QuickSet, sort_by_key};

/// Every four neighbouring keys have one hash.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Key(u32);

impl Hash for Key {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u32(self.0 / 4);
    }
}

#[test]
fn hash_tables_agree_with_the_standard_one() {
    let rng = &mut Rng::with_seed(1);
    let (mut values, mut numbers) = (HashMap::new(), HashMap::new());
    let (mut map, mut set) = (QuickMap::default(), QuickSet::default());
    let mut interner = Interner::<usize, Key>::default();
    for value in 0..5000 {
        let (key, fresh) = (Key(rng.u32(..2000)), numbers.len());
        assert_eq!(map.get(&key), values.get(&key));
        assert_eq!(set.contains(&key), values.contains_key(&key));
        assert_eq!(set.insert(key), !values.contains_key(&key));
        assert_eq!(interner.intern(&key), *numbers.entry(key).or_insert(fresh));
        if rng.bool() {
            map.insert(key, value);
            values.insert(key, value);
        } else {
            assert_eq!(map.get_or_insert(key, value), values.entry(key).or_insert(value));
        }
        assert_eq!((map.len(), set.len()), (values.len(), values.len()));
    }
}

#[test]
fn sorting_is_stable() {
    let rng = &mut Rng::with_seed(1);
    for length in (0..40).cycle().take(400) {
        let mut ours: Vec<_> = (0..length).map(|place| (rng.u64(..4) << 62, place)).collect();
        let mut theirs = ours.clone();
        sort_by_key(&mut ours, &|item| item.0);
        theirs.sort_by_key(|item| item.0);
        assert_eq!(ours, theirs);
    }
}
