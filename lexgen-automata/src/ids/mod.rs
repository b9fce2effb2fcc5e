//! Typed indices, and the collections they index.
//!
//! Cargo builds the derive unoptimised, and every user compiles it. So accessors are
//! `inline(always)`, and the collections leave little code to instantiate for each type.

mod hash;
mod sort;
#[cfg(test)]
mod tests;

use std::marker::PhantomData;
use std::ops::{Deref, Index, IndexMut};

pub use hash::{Interner, QuickMap, QuickSet};
pub use sort::{sort_and_dedup, sort_by_key};

/// An index with a type of its own, made by [`define_id`].
pub trait Id: Copy {
    fn new(index: usize) -> Self;
    fn index(self) -> usize;
}

#[macro_export]
macro_rules! define_id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub struct $name(u32);

        impl ::std::hash::Hash for $name {
            #[inline(always)]
            fn hash<H: ::std::hash::Hasher>(&self, state: &mut H) {
                state.write_u32(self.0);
            }

            fn hash_slice<H: ::std::hash::Hasher>(mut ids: &[Self], state: &mut H) {
                while let [id, rest @ ..] = ids {
                    state.write_u32(id.0);
                    ids = rest;
                }
            }
        }

        impl $crate::ids::Id for $name {
            #[inline(always)]
            fn new(index: usize) -> Self {
                Self(index as u32)
            }

            #[inline(always)]
            fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}
pub use crate::define_id;

define_id! {
    /// A rule's place in the order of listing.
    RuleId
}

/// The first `count` ids.
pub fn ids<I: Id>(count: usize) -> Ids<I> {
    Ids { start: 0, end: count, id: PhantomData }
}

/// Consecutive ids.
#[derive(Clone)]
pub struct Ids<I> {
    start: usize,
    end: usize,
    id: PhantomData<I>,
}

impl<I: Id> Iterator for Ids<I> {
    type Item = I;

    fn next(&mut self) -> Option<I> {
        if self.start == self.end {
            return None;
        }
        self.start += 1;
        Some(I::new(self.start - 1))
    }
}

impl<I: Id> DoubleEndedIterator for Ids<I> {
    fn next_back(&mut self) -> Option<I> {
        if self.start == self.end {
            return None;
        }
        self.end -= 1;
        Some(I::new(self.end))
    }
}

/// The items of an [`IdVec`], with their ids.
pub struct Entries<'a, I, T>(Ids<I>, &'a [T]);

impl<'a, I: Id, T> Iterator for Entries<'a, I, T> {
    type Item = (I, &'a T);

    fn next(&mut self) -> Option<Self::Item> {
        let id = self.0.next()?;
        Some((id, &self.1[id.index()]))
    }
}

/// A vector that only ids of type `I` can index.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IdVec<I, T>(Vec<T>, PhantomData<I>);

impl<I: Id, T> IdVec<I, T> {
    pub fn filled(value: T, count: usize) -> Self
    where
        T: Clone,
    {
        Self(vec![value; count], PhantomData)
    }

    pub fn push(&mut self, value: T) -> I {
        self.0.push(value);
        I::new(self.0.len() - 1)
    }

    pub fn as_mut_slice(&mut self) -> &mut [T] {
        &mut self.0
    }

    pub fn ids(&self) -> Ids<I> {
        ids(self.0.len())
    }

    pub fn entries(&self) -> Entries<'_, I, T> {
        Entries(self.ids(), &self.0)
    }
}

impl<I, T> Default for IdVec<I, T> {
    fn default() -> Self {
        Self(Vec::new(), PhantomData)
    }
}

impl<I, T> Deref for IdVec<I, T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<I: Id, T> Index<I> for IdVec<I, T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, id: I) -> &T {
        &self.0.as_slice()[id.index()]
    }
}

impl<I: Id, T> IndexMut<I> for IdVec<I, T> {
    #[inline(always)]
    fn index_mut(&mut self, id: I) -> &mut T {
        &mut self.0.as_mut_slice()[id.index()]
    }
}

impl<I, T> FromIterator<T> for IdVec<I, T> {
    fn from_iter<Items: IntoIterator<Item = T>>(items: Items) -> Self {
        // `Vec::from_iter` would bring several more functions for each type of iterator.
        let mut all = Vec::new();
        for item in items {
            all.push(item);
        }
        Self(all, PhantomData)
    }
}

impl Id for usize {
    #[inline(always)]
    fn new(index: usize) -> Self {
        index
    }

    #[inline(always)]
    fn index(self) -> usize {
        self
    }
}
