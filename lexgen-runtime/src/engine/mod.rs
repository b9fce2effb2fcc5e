//! Finds matches. It knows tables and positions, and nothing of tokens or callbacks.
//!
//! Three ways give the same matches:
//!
//! - The *fast path* is the DFA without its keywords, as generated code or a table walk
//!   (`walk.rs`). It never backs up: where it would have to, it *bails out* to the full search.
//! - The *full search* (`search.rs`) handles every case. Its failure memo (`memo.rs`) keeps it linear.
//! - *Lanes* predict what the fast path would find, a block at a time.
//!
//! A match is a span and an [`Action`]: the number of its rule, or one of a few numbers that stand
//! for the end of the input, an error and the like. A match is *plain* if it gives a token or a
//! skip and does nothing else: no callback, guard or mode change is involved.
//!
//! A [`Cursor`] chooses among the three ways.

mod closers;
mod cursor;
mod memo;
mod memo_store;
mod modes;
mod need_input;
mod optional;
mod reads;
mod search;
pub(crate) mod steps;
mod text;
mod walk;

pub use self::closers::{Body, BodyStore, CloserSearch, Closing, FindCloser};
pub(crate) use self::closers::{Factors, Progress};
pub use self::cursor::{Cursor, Request};
pub(crate) use self::cursor::{Mark, is_tentative};
pub use self::memo_store::{MemoStore, Memos};
pub use self::modes::{MODE_STACK_LIMIT, ModeStack, ModeStep, Modes, OneMode};
pub use self::need_input::NeedInput;
pub(crate) use self::optional::Optional;
pub use self::optional::{Absent, Presence, Present};
pub(crate) use self::reads::{ReadLog, Reads};
pub use self::search::Input;
pub use self::walk::walk;
use crate::Span;
use crate::kernels::Width;
use crate::lanes::Lanes;
use crate::role::LayoutStep;
use crate::tables::{Action, Conditions, Tables};

/// The fast path: moves the span to the next match in a mode, past any plain skips.
///
/// After [`Action::BAIL`] the span starts where the match does, and ends where reading stopped.
pub type Scan<'t> = &'t (dyn Fn(&[u8], &mut Span, u8) -> Action + Sync);

/// All that the engine knows of one lexer. Generated code has it in a `static`, and the
/// interpreter makes one at run time.
#[derive(Clone, Copy)]
pub struct Grammar<'t> {
    /// For the full search.
    pub tables: Tables<&'t [u8]>,
    /// For predicting tokens.
    pub lanes: Lanes<'t>,
    /// The fast path.
    pub scan: Scan<'t>,
    /// For guards and fallback tokens.
    pub conditions: Option<&'t Conditions<&'t [u8]>>,
    /// For rules with `until`.
    pub closers: Option<&'t dyn FindCloser>,
}

/// The half of a generated lexer that does not depend on the input's lifetime.
pub trait Rules: Sized {
    /// The parts of a scanner whose size depends on these rules.
    type ScannerStorage: Storage;

    /// Whether a variant stands for the end of input.
    const HAS_END: bool;

    /// Whether unmatched text is an error that no callback makes.
    const HAS_PLAIN_ERRORS: bool;

    /// Whether the rules' actions are few enough to be copied into the caller's loop.
    const ACTS_INLINE: bool = false;

    /// The first action whose token is plain, and the one after the last.
    const PLAIN_ACTIONS: [u32; 2] = [0; 2];

    /// The first action whose rule has `until`, and the one after the last.
    const OPENER_ACTIONS: [u32; 2] = [0; 2];

    /// By action, what each token that needs no code does to the mode. It is empty if none does
    /// anything.
    const MODE_STEPS: &'static [ModeStep] = &[];

    /// Whether the grammar has guards or a fallback token, so that matches must be confirmed.
    const IS_CONDITIONAL: bool = false;

    /// Whether some tokens wait behind other items: those of `report`, or of the layout.
    const HAS_QUEUE: bool = <Self::ScannerStorage as Storage>::Queue::IS_PRESENT;

    /// Whether there is a `newline` token.
    const HAS_LAYOUT: bool = <Self::ScannerStorage as Storage>::Layout::IS_PRESENT;

    /// Whether there are `indent` and `dedent` tokens too.
    const HAS_INDENTATION: bool = false;

    /// With a layout: by action, the role of each token that needs no code.
    const LAYOUT_STEPS: &'static [LayoutStep] = &[];

    /// The tables.
    fn grammar() -> &'static Grammar<'static>;

    /// The fast path. See `Scan`.
    fn scan(bytes: &[u8], span: &mut Span, mode: u8) -> Action;

    /// The token for an action that needs no code, unless that token holds its text.
    fn constant_token(_: Action) -> Self {
        unreachable!("these rules have no constant token")
    }

    /// Whether the action's callback may read past its match.
    fn reads_ahead(action: Action) -> bool;

    /// Whether a group of the action's rule depends on the character after the match. If so,
    /// `reads_ahead` is true too.
    #[inline(always)]
    fn groups_look_ahead(_: Action) -> bool {
        false
    }
}

/// Whether `action` gives a token and does nothing else.
#[inline(always)]
pub fn is_plain<T: Rules>(action: Action) -> bool {
    let [first, end] = T::PLAIN_ACTIONS;
    action.0.wrapping_sub(first) < end - first
}

/// Whether the rule of `action` has `until`.
#[inline(always)]
pub(crate) fn is_opener<T: Rules>(action: Action) -> bool {
    let [first, end] = T::OPENER_ACTIONS;
    action.0.wrapping_sub(first) < end - first
}

/// The parts of a scanner that only some grammars need. The others use zero-sized types.
pub trait Storage {
    /// The mode stack.
    type Modes: Modes;
    /// The failure memos.
    type Memos: MemoStore;
    /// The groups of the match whose callback is running.
    type Groups: GroupStore;
    /// Whether there is a queue of items.
    type Queue: Presence;
    /// Whether there are open lines, brackets and margins.
    type Layout: Presence;
}

impl<M: Modes, F: MemoStore, G: GroupStore> Storage for (M, F, G) {
    type Modes = M;
    type Memos = F;
    type Groups = G;
    type Queue = Absent;
    type Layout = Absent;
}

/// The storage `S` with a queue, and with a layout if `L` says so.
pub struct WithQueue<S, L>(core::marker::PhantomData<(S, L)>);

impl<S: Storage, L: Presence> Storage for WithQueue<S, L> {
    type Modes = S::Modes;
    type Memos = S::Memos;
    type Groups = S::Groups;
    type Queue = Present;
    type Layout = L;
}

/// Gives the span of a group, from the input, the pattern's match in it, the end of any body
/// after that match, and the group's name.
pub type FindGroup = fn(&[u8], Span, usize, &str) -> Span;

/// A match, and how to find its groups.
#[derive(Clone, Copy)]
pub struct Groups {
    pub(crate) find: FindGroup,
    pub(crate) start: usize,
    pub(crate) end: usize,
}

/// An `Option<Groups>`, or `()` for a grammar in which no callback has groups. If a rule has
/// `until`, it is paired with a [`Body`].
pub trait GroupStore: Copy {
    /// What the cursor keeps of its current match.
    type Body: BodyStore;

    /// Stores `groups`, if it has room.
    fn new(groups: Option<Groups>) -> Self;
    /// What it has stored.
    fn get(self) -> Option<Groups>;

    /// Also stores `body`, if it has room.
    #[inline(always)]
    fn with_body(self, _: Body) -> Self {
        self
    }

    /// The body that it has stored.
    #[inline(always)]
    fn body(self) -> Body {
        Body::default()
    }
}

impl<G: GroupStore> GroupStore for (G, Body) {
    type Body = Body;

    #[inline]
    fn new(groups: Option<Groups>) -> Self {
        (G::new(groups), Body::default())
    }

    #[inline]
    fn get(self) -> Option<Groups> {
        self.0.get()
    }

    #[inline]
    fn with_body(self, body: Body) -> Self {
        (self.0, body)
    }

    #[inline]
    fn body(self) -> Body {
        self.1
    }
}

impl GroupStore for () {
    type Body = ();

    fn new(_: Option<Groups>) {}

    fn get(self) -> Option<Groups> {
        None
    }
}

impl GroupStore for Option<Groups> {
    type Body = ();

    #[inline]
    fn new(groups: Self) -> Self {
        groups
    }

    #[inline]
    fn get(self) -> Self {
        self
    }
}

/// A way of finding matches, for tests and the benchmark to force. Left alone, a scanner mixes
/// them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strategy {
    /// The full search alone.
    FullSearch,
    /// The fast path without lanes.
    Direct,
    /// Lanes wherever they can run, whether they pay or not.
    Lanes(Width),
    /// The default mix, but the lanes' kernels are no wider than this.
    Prefer(Width),
}

impl Strategy {
    /// Strategies that together exercise every code path.
    pub const ALL: [Self; 5] = [
        Self::FullSearch,
        Self::Direct,
        Self::Lanes(Width::Portable),
        Self::Lanes(Width::Narrow),
        Self::Lanes(Width::Widest),
    ];
}
