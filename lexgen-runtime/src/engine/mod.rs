//! Finds matches. It knows tables and positions, and nothing of tokens or callbacks.
//!
//! Three ways give the same matches:
//!
//! - The *fast path* is the DFA without its keywords, as generated code or a table walk
//!   (`walk.rs`). It never backs up, but bails out to the fallback.
//! - The *fallback* (`fallback.rs`) handles every case. Its failure memo (`memo.rs`) keeps it linear.
//! - *Lanes* predict what the fast path would find, a block at a time.
//!
//! A match is a span and an [`Action`]: the number of its rule, or one of a few that stand for the
//! end, an error and the like. It is *plain* if it gives a unit variant or a skip and does no more,
//! so that no callback, payload, guard or mode change is involved.
//!
//! A [`Cursor`] takes a predicted match where it can, and `slow_path.rs` chooses among the rest.
//! Where rules have guards or there is a fallback token, `conditions.rs` confirms what they find.

pub(crate) mod conditions;
pub(crate) mod cursor;
pub(crate) mod fallback;
pub(crate) mod memo;
pub(crate) mod memo_store;
pub(crate) mod modes;
pub(crate) mod need_input;
pub(crate) mod registers;
mod slow_path;
mod text;
mod walk;

pub use self::cursor::Cursor;
pub use self::memo_store::{MemoStore, StoredMemo};
pub use self::modes::ModeStep;
pub use self::walk::walk;
use crate::Span;
use crate::kernels::Width;
use crate::lanes::Lanes;
use crate::tables::{Action, Conditions, Tables};

/// The fast path: moves the span to the next match in a mode, past any plain skips.
///
/// After [`Action::BAIL`] the span starts where the match does, and ends where reading stopped.
pub type Scan<'t> = &'t (dyn Fn(&[u8], &mut Span, u8) -> Action + Sync);

/// All that the engine knows of one lexer. Generated code has it in a `static`, and the `lexgen`
/// command makes one at run time.
#[derive(Clone, Copy)]
pub struct Grammar<'t> {
    /// For the fallback.
    pub tables: Tables<&'t [u8]>,
    /// For speculation.
    pub lanes: Lanes<'t>,
    /// The fast path.
    pub scan: Scan<'t>,
    /// For guards and fallback tokens.
    pub conditions: Option<&'t Conditions<&'t [u8]>>,
}

/// The half of a generated lexer that does not depend on the input's lifetime.
pub trait Rules: Sized {
    /// What a scanner must have room for.
    type Room: Room;

    /// Whether a variant stands for the end of input.
    const HAS_END: bool;

    /// Whether unmatched text is an error that no callback makes.
    const HAS_PLAIN_ERRORS: bool;

    /// Whether the rules' actions are few enough to be copied into the caller's loop.
    const ACTS_INLINE: bool = false;

    /// Whether some token does nothing but change the mode.
    const HAS_MODE_STEPS: bool = false;

    /// Whether the grammar has conditions, so that matches must be confirmed.
    const IS_CONDITIONAL: bool = false;

    /// The tables.
    fn grammar() -> &'static Grammar<'static>;

    /// The fast path. See `Scan`.
    fn scan(bytes: &[u8], span: &mut Span, mode: u8) -> Action;

    /// The token for an action that has no payload, callback or mode change.
    fn plain(action: Action) -> Option<Self>;

    /// The same, also for such a token. It holds only if the step can then be taken.
    #[inline(always)]
    fn with_mode_step(_: Action) -> Option<(Self, ModeStep)> {
        None
    }

    /// Whether the action's callback may read past its match.
    fn reads_ahead(action: Action) -> bool;

    /// Whether one of its groups depends on the character after the match. It then reads ahead.
    #[inline(always)]
    fn groups_look_ahead(_: Action) -> bool {
        false
    }
}

/// The parts of a cursor whose size a grammar chooses, so that a scanner needs no heap.
pub trait Room {
    /// For the mode stack.
    type Modes: Words;
    /// For the failure memo of the rules' automaton.
    type RuleMemo: MemoStore;
    /// For that of the look-aheads' automaton.
    type ContextMemo: MemoStore;
}

impl<M: Words, R: MemoStore, C: MemoStore> Room for (M, R, C) {
    type Modes = M;
    type RuleMemo = R;
    type ContextMemo = C;
}

/// An array of any length.
pub trait Words: Copy + AsRef<[u32]> + AsMut<[u32]> {
    /// All zero.
    const ZERO: Self;
}

impl<const N: usize> Words for [u32; N] {
    const ZERO: Self = [0; N];
}

/// A way of finding matches, for tests and the benchmark to force. Left alone, a scanner mixes them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strategy {
    /// The fallback alone.
    Fallback,
    /// The fast path without lanes.
    Direct,
    /// Lanes wherever they can run, whether they pay or not.
    Lanes(Width),
    /// As if left alone, but with no wider kernels for lanes than these.
    Prefer(Width),
}

impl Strategy {
    /// Those that between them run all code.
    pub const ALL: [Self; 5] = [
        Self::Fallback,
        Self::Direct,
        Self::Lanes(Width::Portable),
        Self::Lanes(Width::Narrow),
        Self::Lanes(Width::Widest),
    ];
}
