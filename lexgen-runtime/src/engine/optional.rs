//! A field that only some grammars have. In the others it takes no room and no time.

/// Whether an [`Optional`] holds its value.
pub trait Presence {
    /// True for `Present`, and false for `Absent`.
    const IS_PRESENT: bool;
    /// What is stored for a `V`.
    type Slot<V>;

    /// Calls `make` only if there is room for its value.
    fn fill<V>(make: impl FnOnce() -> V) -> Self::Slot<V>;
    /// The value, which must be present.
    fn get<V>(slot: &Self::Slot<V>) -> &V;
    /// The value, which must be present.
    fn get_mut<V>(slot: &mut Self::Slot<V>) -> &mut V;
}

/// The value is stored.
pub struct Present;

impl Presence for Present {
    const IS_PRESENT: bool = true;
    type Slot<V> = V;

    #[inline(always)]
    fn fill<V>(make: impl FnOnce() -> V) -> V {
        make()
    }

    #[inline(always)]
    fn get<V>(slot: &V) -> &V {
        slot
    }

    #[inline(always)]
    fn get_mut<V>(slot: &mut V) -> &mut V {
        slot
    }
}

/// Nothing is stored.
pub struct Absent;

impl Presence for Absent {
    const IS_PRESENT: bool = false;
    type Slot<V> = ();

    #[inline(always)]
    fn fill<V>(_: impl FnOnce() -> V) {}

    fn get<V>((): &()) -> &V {
        unreachable!("this grammar has no such storage")
    }

    fn get_mut<V>((): &mut ()) -> &mut V {
        unreachable!("this grammar has no such storage")
    }
}

/// A `V`, or nothing. Callers test `IS_PRESENT` first, so that other grammars do not even compile
/// it.
#[repr(transparent)]
pub(crate) struct Optional<P: Presence, V>(P::Slot<V>);

impl<P: Presence, V> Optional<P, V> {
    #[inline(always)]
    pub(crate) fn new(make: impl FnOnce() -> V) -> Self {
        Self(P::fill(make))
    }

    #[inline(always)]
    pub(crate) fn get(&self) -> &V {
        P::get(&self.0)
    }

    #[inline(always)]
    pub(crate) fn get_mut(&mut self) -> &mut V {
        P::get_mut(&mut self.0)
    }
}

impl<P: Presence, V: Clone> Clone for Optional<P, V> {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self::new(|| self.get().clone())
    }
}
