//! Stands in for the lanes in a build without them. Scanners then use the fast path alone.

use core::iter::{Empty, empty};

use crate::Span;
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
        fn for_callback(_: usize) -> Self = Self;
        fn hand_over(self, _: usize, _: &Lanes<'_>) -> Self = Self;
        fn force(&mut self, _: Width, _: bool) = ();
        fn forbid(&mut self) = ();
        fn due(&self) -> usize = usize::MAX;
        fn is_following(&self) -> bool = false;
        fn suspend(&mut self) = ();
        fn peek(&self) -> (Action, Span) = (Action::NONE, 0..0);
        fn predicted_tokens(&self, _: usize) -> Empty<(Action, Span)> = empty();
        fn count_within(&self, _: core::ops::Range<u32>) -> usize = 0;
        fn skip_warm_up(&mut self, _: usize, _: usize) = ();
        fn pass(&mut self, _: usize) = ();
        fn check_mode(&mut self, _: usize, _: u8) = ();
        fn mode_at(&self, _: usize) -> u8 = 0;
        fn changes_modes_often(&self) -> bool = false;
        fn bookmark(&self) -> Bookmark = Bookmark;
        fn after_next(&self) -> Bookmark = Bookmark;
        fn resume(&mut self, _: Bookmark) = ();
        fn return_to(&mut self, _: Bookmark, _: usize) = ();
        fn join(&mut self, _: &Lanes<'_>, _: usize, _: u8, _: usize) -> bool = false;
        fn wants_block(&mut self, _: &Lanes<'_>, _: usize, _: bool) -> bool = false;
        fn restart(&mut self, _: usize) = ();
        fn release(&mut self, _: usize) = ();
        fn predict(&mut self, _: &Lanes<'_>, _: &[u8], _: usize, _: (u8, Option<u8>), _: LookClass)
            -> bool = false;
        fn keep_within(&mut self, _: usize) = ();
        fn shift(&mut self, _: usize) = ();
    }
}
