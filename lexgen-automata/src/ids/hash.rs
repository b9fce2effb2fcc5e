//! Hash tables that only grow.
//!
//! The standard ones are compiled anew for each type of key, which is a tenth of this crate's
//! build. Here the keys are a plain vector, and the table that finds them is not generic.

use std::borrow::Borrow;
use std::hash::{Hash, Hasher};
use std::ops::Deref;

use super::{Id, IdVec};

/// Gives equal values one id, in order of first appearance, so that output never depends on hashing.
#[derive(Clone, Debug)]
pub struct Interner<I, T> {
    table: Table,
    values: IdVec<I, T>,
}

impl<I: Id, T: Eq + Hash> Interner<I, T> {
    pub fn intern(&mut self, value: &T) -> I
    where
        T: Clone,
    {
        match self.find(value) {
            Ok(index) => I::new(index),
            Err(hash) => self.add(hash, value.clone()),
        }
    }

    /// The index of `key`, or else its hash.
    fn find<Q: Eq + Hash + ?Sized>(&self, key: &Q) -> Result<usize, u32>
    where
        T: Borrow<Q>,
    {
        let mut hasher = QuickHasher(0);
        key.hash(&mut hasher);
        let values = self.values.0.as_slice();
        self.table.find(hasher.0 as u32, &|index| *values[index].borrow() == *key)
    }

    fn add(&mut self, hash: u32, value: T) -> I {
        self.table.add(hash, self.values.0.len());
        self.values.push(value)
    }
}

impl<I, T> Default for Interner<I, T> {
    fn default() -> Self {
        Self { table: Table(Vec::new()), values: IdVec::default() }
    }
}

impl<I, T> Deref for Interner<I, T> {
    type Target = IdVec<I, T>;

    #[inline(always)]
    fn deref(&self) -> &IdVec<I, T> {
        &self.values
    }
}

#[derive(Clone, Debug)]
pub struct QuickSet<T>(Interner<usize, T>);

impl<T: Eq + Hash> QuickSet<T> {
    /// Whether `value` is new.
    pub fn insert(&mut self, value: T) -> bool {
        let Err(hash) = self.0.find(&value) else { return false };
        self.0.add(hash, value);
        true
    }

    pub fn contains(&self, value: &T) -> bool {
        self.0.find(value).is_ok()
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }
}

impl<T> Default for QuickSet<T> {
    fn default() -> Self {
        Self(Interner::default())
    }
}

#[derive(Clone, Debug)]
pub struct QuickMap<K, V> {
    keys: Interner<usize, K>,
    values: Vec<V>,
}

impl<K: Eq + Hash, V> QuickMap<K, V> {
    pub fn get<Q: Eq + Hash + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        if let Ok(index) = self.keys.find(key) {
            Some(&self.values.as_slice()[index])
        } else {
            None
        }
    }

    /// Replaces any value that `key` had.
    pub fn insert(&mut self, key: K, value: V) {
        match self.keys.find(&key) {
            Ok(index) => self.values.as_mut_slice()[index] = value,
            Err(hash) => {
                self.keys.add(hash, key);
                self.values.push(value);
            }
        }
    }

    /// The value of `key`, which is `value` if it had none.
    pub fn get_or_insert(&mut self, key: K, value: V) -> &mut V {
        let index = match self.keys.find(&key) {
            Ok(index) => index,
            Err(hash) => {
                self.values.push(value);
                self.keys.add(hash, key)
            }
        };
        &mut self.values.as_mut_slice()[index]
    }

    pub fn len(&self) -> usize {
        self.values.len()
    }
}

impl<K, V> Default for QuickMap<K, V> {
    fn default() -> Self {
        Self { keys: Interner::default(), values: Vec::new() }
    }
}

/// Hashes and indices, by linear probing. Its length is a power of two, and at most half is used.
#[derive(Clone, Debug)]
struct Table(Vec<(u32, u32)>);

const VACANT: u32 = u32::MAX;

impl Table {
    fn find(&self, hash: u32, is_key: &dyn Fn(usize) -> bool) -> Result<usize, u32> {
        let slots = self.0.as_slice();
        if slots.is_empty() {
            return Err(hash);
        }
        let mut slot = hash as usize;
        loop {
            slot &= slots.len() - 1;
            match slots[slot] {
                (_, VACANT) => return Err(hash),
                (held, index) if held == hash && is_key(index as usize) => {
                    return Ok(index as usize);
                }
                _ => slot += 1,
            }
        }
    }

    /// `index` is the number of entries so far.
    fn add(&mut self, hash: u32, index: usize) {
        if 2 * index >= self.0.len() {
            let larger = [(0, VACANT); 16].repeat((self.0.len() / 8).max(1));
            for &(hash, index) in &std::mem::replace(&mut self.0, larger) {
                if index != VACANT {
                    self.place(hash, index);
                }
            }
        }
        self.place(hash, index as u32);
    }

    fn place(&mut self, hash: u32, index: u32) {
        let slots = self.0.as_mut_slice();
        let mut slot = hash as usize & (slots.len() - 1);
        while slots[slot].1 != VACANT {
            slot = (slot + 1) & (slots.len() - 1);
        }
        slots[slot] = (hash, index);
    }
}

/// One multiplication for each number. Unoptimised, SipHash takes a quarter of the derive's time.
struct QuickHasher(u64);

impl Hasher for QuickHasher {
    #[inline(always)]
    fn write_u64(&mut self, number: u64) {
        let product = (!self.0 ^ number) as u128 * 0x9E37_79B9_7F4A_7C15;
        self.0 = (product >> 64) as u64 ^ product as u64;
    }

    #[inline(always)]
    fn write_u32(&mut self, number: u32) {
        self.write_u64(number as u64);
    }

    #[inline(always)]
    fn write_usize(&mut self, number: usize) {
        self.write_u64(number as u64);
    }

    fn write(&mut self, mut bytes: &[u8]) {
        while let [byte, rest @ ..] = bytes {
            self.write_u64(*byte as u64);
            bytes = rest;
        }
    }

    #[inline(always)]
    fn finish(&self) -> u64 {
        self.0
    }
}
