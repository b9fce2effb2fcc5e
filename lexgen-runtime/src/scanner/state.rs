//! What a scanner knows apart from its input.

use core::fmt;
use core::hash::{Hash, Hasher};

use crate::engine::{Cursor, Modes, Storage};
use crate::{Lexer, MODE_STACK_LIMIT, MaybeBoxed, Scanner};

/// With the enum's tag, this many modes fill three words.
const SHALLOW: usize = 23;

/// A scanner's mode stack and extras, from [`Scanner::state`]. It borrows nothing from the input.
///
/// `M` is the enum of modes and `X` the type of the extras. Two states are equal if their stacks
/// and extras are. Besides the extras it takes 32 bytes, and allocates only for a stack of more
/// than 23 modes. Without the feature `alloc` it has room for the whole stack, which is 1 KiB.
#[derive(Clone)]
pub struct State<M = (), X = ()> {
    /// The state for callbacks.
    pub extras: X,
    mode: M,
    depth: u16,
    stack: SavedStack,
}

/// The numbers of the modes, from the bottom up.
#[derive(Clone)]
#[allow(clippy::large_enum_variant, reason = "only without `alloc`")]
enum SavedStack {
    Shallow([u8; SHALLOW]),
    Deep(MaybeBoxed<[u8; MODE_STACK_LIMIT]>),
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
    pub(crate) fn save<S: Storage>(cursor: &Cursor<S>, modes: &[M], extras: X) -> Self {
        let mut rest = *cursor.modes();
        let (mode, depth) = (modes[rest.current() as usize], rest.depth());
        let mut stack = match depth {
            0..=SHALLOW => SavedStack::Shallow([0; SHALLOW]),
            _ => SavedStack::Deep([0; MODE_STACK_LIMIT].into()),
        };
        let numbers = match &mut stack {
            SavedStack::Shallow(numbers) => &mut numbers[..depth],
            SavedStack::Deep(numbers) => &mut numbers[..depth],
        };
        for number in numbers.iter_mut().rev() {
            *number = rest.current();
            rest.pop().unwrap_or(());
        }
        Self { extras, mode, depth: depth as u16, stack }
    }

    /// Gives `cursor` the stack, and returns the extras.
    pub(crate) fn restore<S: Storage>(self, cursor: &mut Cursor<S>) -> X {
        let (numbers, mut stack) = (self.numbers(), S::Modes::NEW);
        stack.switch(numbers[0]);
        for &number in &numbers[1..] {
            stack.push(number).expect("a saved stack is within the limit");
        }
        cursor.set_modes(stack);
        cursor.set_follow_up(false);
        self.extras
    }
}

impl<M, X> State<M, X> {
    fn numbers(&self) -> &[u8] {
        match &self.stack {
            SavedStack::Shallow(numbers) => &numbers[..self.depth as usize],
            SavedStack::Deep(numbers) => &numbers[..self.depth as usize],
        }
    }
}

impl<M, X: PartialEq> PartialEq for State<M, X> {
    fn eq(&self, other: &Self) -> bool {
        self.numbers() == other.numbers() && self.extras == other.extras
    }
}

impl<M, X: Eq> Eq for State<M, X> {}

impl<M, X: Hash> Hash for State<M, X> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.numbers().hash(hasher);
        self.extras.hash(hasher);
    }
}

impl<M: fmt::Debug, X: fmt::Debug> fmt::Debug for State<M, X> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("State")
            .field("mode", &self.mode)
            .field("stack", &self.numbers())
            .field("extras", &self.extras)
            .finish()
    }
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// The mode stack and a copy of the extras, for [`with_state`](Self::with_state).
    ///
    /// Text that [`keep_text`](Self::keep_text) holds and tokens still to come from
    /// [`then_yield`](Self::then_yield) belong to this input, and are no part of it. A scanner
    /// that has returned `None` has neither.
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
        State::save(&self.cursor, T::MODES, self.extras.clone())
    }

    /// Goes on from here with the mode stack and the extras of `state`.
    ///
    /// Tokens still to come from [`then_yield`](Self::then_yield) are dropped with the old extras.
    pub fn with_state(mut self, state: State<T::Mode, T::Extras>) -> Self {
        self.extras = state.restore(&mut self.cursor);
        self
    }
}
