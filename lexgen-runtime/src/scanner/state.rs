//! What a scanner knows apart from its input.

use core::fmt;
use core::hash::{Hash, Hasher};

use super::LayoutSlot;
use crate::engine::{Cursor, Modes, Presence, Storage};
use crate::layout::Layout;
use crate::{Lexer, MODE_STACK_LIMIT, MaybeBoxed, Scanner};

/// With the enum's tag, this many bytes fill three words.
const SHORT: usize = 23;
const LONG: usize = MODE_STACK_LIMIT + Layout::SAVED_BYTES;

/// A scanner's mode stack and extras, from [`Scanner::state`]. It borrows nothing from the input.
/// With a `newline` token it also has the open line, margins and brackets.
///
/// `M` is the enum of modes and `X` the type of the extras. Two states are equal if all those are.
/// Besides the extras it takes 32 bytes, and allocates only for deep nesting, such as a stack of
/// more than 23 modes. Without the feature `alloc` it has room for the deepest, which is 1.5 KiB.
#[derive(Clone)]
pub struct State<M = (), X = ()> {
    /// The state for callbacks.
    pub extras: X,
    mode: M,
    depth: u16,
    has_layout: bool,
    saved: SavedBytes,
}

/// The numbers of the modes from the bottom up, then what the layout has written, and then zeros.
#[derive(Clone)]
#[allow(clippy::large_enum_variant, reason = "only without `alloc`")]
enum SavedBytes {
    Short([u8; SHORT]),
    Long(MaybeBoxed<[u8; LONG]>),
}

impl<M: Copy, X> State<M, X> {
    /// The mode in which the next token will be scanned.
    pub fn mode(&self) -> M {
        self.mode
    }

    /// How many modes are on the stack.
    pub fn mode_depth(&self) -> usize {
        self.depth as usize
    }

    #[allow(clippy::useless_conversion, reason = "only without `alloc`")]
    pub(crate) fn save<S: Storage>(
        cursor: &Cursor<S>,
        layout: &LayoutSlot<S>,
        modes: &[M],
        extras: X,
    ) -> Self {
        let mut rest = *cursor.modes();
        let (mode, depth) = (modes[rest.current() as usize], rest.depth());
        let mut length = depth;
        if S::Layout::IS_PRESENT {
            layout.get().save(&mut |part| length += part.len());
        }
        let mut saved = match length {
            0..=SHORT => SavedBytes::Short([0; SHORT]),
            _ => SavedBytes::Long([0; LONG].into()),
        };
        let bytes = match &mut saved {
            SavedBytes::Short(bytes) => &mut bytes[..],
            SavedBytes::Long(bytes) => &mut bytes[..],
        };
        for number in bytes[..depth].iter_mut().rev() {
            *number = rest.current();
            rest.pop().unwrap_or(());
        }
        if S::Layout::IS_PRESENT {
            let mut at = depth;
            layout.get().save(&mut |part| {
                bytes[at..][..part.len()].copy_from_slice(part);
                at += part.len();
            });
        }
        Self { extras, mode, depth: depth as u16, has_layout: S::Layout::IS_PRESENT, saved }
    }

    /// Gives `cursor` the stack and `layout` what is open, and returns the extras.
    pub(crate) fn restore<S: Storage>(
        self,
        cursor: &mut Cursor<S>,
        layout: &mut LayoutSlot<S>,
    ) -> X {
        let ((numbers, saved_layout), mut stack) = (self.parts(), S::Modes::NEW);
        stack.switch(numbers[0]);
        for &number in &numbers[1..] {
            stack.push(number).expect("a saved stack is within the limit");
        }
        cursor.set_modes(stack);
        cursor.set_follow_up(false);
        if S::Layout::IS_PRESENT {
            layout.get_mut().restore(saved_layout);
        }
        self.extras
    }
}

impl<M, X> State<M, X> {
    /// The bytes of the modes, and those of the layout.
    fn parts(&self) -> (&[u8], &[u8]) {
        let bytes = match &self.saved {
            SavedBytes::Short(bytes) => &bytes[..],
            SavedBytes::Long(bytes) => &bytes[..],
        };
        let (modes, rest) = bytes.split_at(self.depth as usize);
        // Not `&[]`: comparing at its dangling address is very slow on some processors.
        (modes, if self.has_layout { rest } else { &rest[..0] })
    }
}

impl<M, X: PartialEq> PartialEq for State<M, X> {
    fn eq(&self, other: &Self) -> bool {
        self.parts() == other.parts() && self.extras == other.extras
    }
}

impl<M, X: Eq> Eq for State<M, X> {}

impl<M, X: Hash> Hash for State<M, X> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.parts().hash(hasher);
        self.extras.hash(hasher);
    }
}

impl<M: fmt::Debug, X: fmt::Debug> fmt::Debug for State<M, X> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ((stack, layout), mut fields) = (self.parts(), f.debug_struct("State"));
        fields.field("mode", &self.mode).field("stack", &stack);
        if !layout.is_empty() {
            fields.field("layout", &layout);
        }
        fields.field("extras", &self.extras).finish()
    }
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// The mode stack and a copy of the extras, for [`with_state`](Self::with_state).
    ///
    /// Text that [`keep_text`](Self::keep_text) holds, and items still to come from
    /// [`then_yield`](Self::then_yield) or after a report, belong to this input and are no part of
    /// it. A scanner that has returned `None` has neither.
    ///
    /// ```
    /// use lexgen::Lexer;
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(modes(Code, Quoted))]
    /// enum Token {
    ///     #[token("'", push = Quoted)]
    ///     #[token("'", mode = Quoted, pop)]
    ///     Quote,
    ///     #[regex("[^']+", mode = Quoted)]
    ///     Text,
    /// }
    ///
    /// let mut first_line = Token::lexer("'one\n");
    /// assert_eq!(first_line.by_ref().count(), 2);
    /// let mut second_line = Token::lexer("two'").with_state(first_line.state());
    /// assert_eq!(second_line.next(), Some(Ok(Token::Text)));
    /// ```
    pub fn state(&self) -> State<T::Mode, T::Extras>
    where
        T::Extras: Clone,
    {
        State::save(&self.cursor, &self.layout, T::MODES, self.extras.clone())
    }

    /// Goes on from here with the mode stack and the extras of `state`.
    ///
    /// Tokens still to come from [`then_yield`](Self::then_yield) are dropped with the old extras.
    pub fn with_state(mut self, state: State<T::Mode, T::Extras>) -> Self {
        self.extras = state.restore(&mut self.cursor, &mut self.layout);
        self
    }
}
