//! Makes the token for an action without a branch.
//!
//! A `match` on the action compiles to a jump as soon as a variant has a field, or once it is
//! inlined into a parser, and the processor mispredicts that jump for nearly every token. So
//! constant tokens come out of a table, and a token that holds its text replaces one of them by
//! conditional moves.

#![cfg_attr(not(feature = "forbid-unsafe"), allow(unsafe_code))]

use core::mem::{ManuallyDrop, size_of};

/// An unoptimised build copies the table for each token.
const LARGEST_TABLE: usize = if cfg!(debug_assertions) { 256 } else { 16 << 10 };

/// The entry at `index` of a constant table. `by_match` makes the same entries with a `match`.
///
/// The table is passed by value, so that an entry can be taken whether or not it is `Copy`. An
/// optimised build reads it in place.
#[inline(always)]
pub fn constant_token<T, const N: usize>(
    index: usize,
    table: impl FnOnce() -> [T; N],
    by_match: impl Fn(usize) -> T,
) -> T {
    if size_of::<[T; N]>() > LARGEST_TABLE {
        return by_match(index);
    }
    #[cfg(feature = "forbid-unsafe")]
    return core::mem::replace(&mut ManuallyDrop::new(table())[index], by_match(0));
    #[cfg(not(feature = "forbid-unsafe"))]
    // SAFETY: the table is neither dropped nor used again, so the entry has one owner.
    return unsafe { core::ptr::read(&ManuallyDrop::new(table())[index]) };
}

/// `chosen` if `condition` holds, and else `other`. The one that is left over is not dropped.
#[inline(always)]
pub fn choose_token<T>(condition: bool, chosen: T, other: T) -> T {
    let (chosen, other) = (ManuallyDrop::new(chosen), ManuallyDrop::new(other));
    #[cfg(not(feature = "forbid-unsafe"))]
    if core::mem::align_of::<T>() >= size_of::<usize>() && size_of::<T>() <= size_of::<[usize; 8]>()
    {
        use core::hint::select_unpredictable;
        use core::mem::MaybeUninit;

        let (chosen, mut token) = (MaybeUninit::new(chosen), MaybeUninit::new(other));
        let from = chosen.as_ptr().cast::<MaybeUninit<usize>>();
        let to = token.as_mut_ptr().cast::<MaybeUninit<usize>>();
        // Selecting the whole token, or its words in a loop, would go through memory or a branch.
        macro_rules! select_words {
            ($($word:literal)*) => {$(
                if size_of::<[usize; $word]>() < size_of::<T>() {
                    // SAFETY: `T` is aligned to words, and so made of whole ones. This is one of
                    // them, and `MaybeUninit` keeps its padding and its pointers as they are.
                    unsafe {
                        let (from, to) = (from.add($word), to.add($word));
                        to.write(select_unpredictable(condition, from.read(), to.read()));
                    }
                }
            )*};
        }
        select_words!(0 1 2 3 4 5 6 7);
        // SAFETY: all its words are those of one of the two tokens, and the other is forgotten.
        return ManuallyDrop::into_inner(unsafe { token.assume_init() });
    }
    ManuallyDrop::into_inner(if condition { chosen } else { other })
}
