//! Makes the token for an action by indexing a table, where the token type allows it.
//!
//! A `match` that does the same usually compiles to a table too. But once it is inlined into a
//! parser it may become a jump instead, which the processor mispredicts for nearly every token.
//!
//! Only a `Copy` type can be taken out of a table, and the derive cannot see whether it is one. So
//! it calls a method that [`TokenTable`] has for such types, and reaches through `Deref` for others.

use core::marker::PhantomData;
use core::ops::Deref;

/// The methods for a type that is `Copy`.
pub struct TokenTable<T>(PhantomData<T>);

/// The methods for any other.
pub struct NoTokenTable;

impl<T> TokenTable<T> {
    /// What generated code calls the methods on.
    pub const NEW: Self = Self(PhantomData);
}

impl<T: Copy> TokenTable<T> {
    /// The entry at `index`, if there is one.
    #[inline(always)]
    pub fn get(&self, table: &[T], index: u32, _: impl FnOnce() -> Option<T>) -> Option<T> {
        if (index as usize) < table.len() { Some(table[index as usize]) } else { None }
    }
}

impl NoTokenTable {
    /// What `by_match` makes.
    #[inline(always)]
    pub fn get<T>(&self, _: &[T], _: u32, by_match: impl FnOnce() -> Option<T>) -> Option<T> {
        by_match()
    }
}

impl<T> Deref for TokenTable<T> {
    type Target = NoTokenTable;

    #[inline(always)]
    fn deref(&self) -> &NoTokenTable {
        &NoTokenTable
    }
}
