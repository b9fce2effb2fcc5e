//! Stands in for the lanes in a build without them. Scanners then use the fast path alone.

use crate::Span;
use crate::coming::Coming;
use crate::kernels::Width;
use crate::tables::{Action, Keywords, LaneTable, LookClass};

/// Takes no room.
pub struct LaneCache;

impl LaneCache {
    /// For a `static`.
    pub const fn empty() -> Self {
        Self
    }
}

/// Keeps nothing, so that the tables stay out of the binary.
#[derive(Clone, Copy)]
pub struct Lanes<'t>(core::marker::PhantomData<&'t ()>);

impl Lanes<'_> {
    /// Drops its arguments.
    pub const fn new(_: &[LaneTable<&[u8]>], _: &[LaneCache], _: &[Keywords<&[u8]>]) -> Self {
        Self(core::marker::PhantomData)
    }
}

/// With no pool of blocks, a failure memo's entries are all in the scanner.
#[derive(Clone)]
pub struct Overflow<const N: usize>([u32; N]);

impl<const N: usize> Overflow<N> {
    pub(crate) fn new() -> Self {
        Self([0; N])
    }

    pub(crate) fn load(&self, words: &mut [u32]) {
        words.copy_from_slice(&self.0[..words.len()]);
    }

    pub(crate) fn store(&mut self, words: &[u32]) -> bool {
        self.0[..words.len()].copy_from_slice(words);
        true
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Bookmark;

/// Never following, and never due.
#[derive(Clone)]
pub(crate) struct Speculation;

macro_rules! constant_methods {
    ($(fn $name:ident($($parameter:tt)*) $(-> $result:ty)? = $value:expr;)*) => {$(
        #[inline(always)]
        pub(crate) fn $name($($parameter)*) $(-> $result)? { $value }
    )*};
}

impl Speculation {
    constant_methods! {
        fn new(_: usize, _: usize) -> Self = Self;
        fn successor(&self, _: usize) -> Self = Self;
        fn force(&mut self, _: Width, _: bool) = ();
        fn due(&self) -> usize = usize::MAX;
        fn is_following(&self) -> bool = false;
        fn suspend(&mut self) = ();
        fn peek(&self, _: &mut Span) -> Action = Action::NONE;
        fn take(&mut self, _: &mut Span) -> Action = Action::NONE;
        fn check_mode(&mut self, _: usize, _: u8) = ();
        fn mode_at(&self, _: usize) -> u8 = 0;
        fn changes_modes_often(&self) -> bool = false;
        fn coming(&self) -> Coming<'_> = Coming::default();
        fn pass(&mut self, _: usize, _: &mut Span) = ();
        fn bookmark(&self) -> Bookmark = Bookmark;
        fn after_next(&self) -> Bookmark = Bookmark;
        fn resume(&mut self, _: Bookmark) = ();
        fn return_to(&mut self, _: Bookmark, _: usize) = ();
        fn join(&mut self, _: usize, _: u8, _: usize) -> bool = false;
        fn wants_block(&mut self, _: usize, _: bool) -> bool = false;
        fn predict(&mut self, _: &Lanes<'_>, _: &[u8], _: usize, _: (u8, Option<u8>), _: LookClass)
            -> bool = false;
        fn keep_within(&mut self, _: usize) = ();
        fn shift(&mut self, _: usize) = ();
    }
}
