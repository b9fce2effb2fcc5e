//! The trait that a token type gets from its rules.

use core::fmt::Debug;

use crate::callback::Outcome;
use crate::engine::Rules;
use crate::kind::SplitId;
use crate::layout::LayoutToken;
use crate::role::Role;
use crate::tables::Action;
use crate::{Scanner, Source, Span};

/// A token type that can be scanned from input of lifetime `'s`.
///
/// It comes from `#[derive(Lexer)]` or a build script, and is not for implementing by hand.
pub trait Lexer<'s>: Rules {
    /// `str`, or `[u8]` with `#[lexer(utf8 = false)]`.
    type Source: Source + ?Sized;
    /// State for callbacks, from `#[lexer(extras = …)]`. The default is `()`.
    type Extras;
    /// From `#[lexer(error = …)]`. The default is [`Error`](crate::Error).
    type Error;
    /// The enum that `#[lexer(modes(…))]` declares, or else `()`.
    type Mode: Copy + Eq + Debug + 'static;

    /// A scanner at the start of `source`.
    #[inline]
    fn lexer(source: &'s Self::Source) -> Scanner<'s, Self>
    where
        Self::Extras: Default,
    {
        Scanner::new(source)
    }

    /// A scanner at the start of `source`, with the given state for callbacks.
    #[inline]
    fn lexer_with_extras(source: &'s Self::Source, extras: Self::Extras) -> Scanner<'s, Self> {
        Scanner::with_extras(source, extras)
    }

    /// What to call this kind of token in a message.
    ///
    /// It is the variant's `#[lexer(name = "…")]`, or else the text of its one `#[token]` in
    /// backticks, or else its name in lower-case words.
    ///
    /// ```
    /// use lexgen::Lexer;
    ///
    /// #[derive(Lexer)]
    /// enum Token {
    ///     #[token(")")]
    ///     Close,
    ///     #[regex("[a-z]+")]
    ///     Identifier,
    /// }
    ///
    /// let (wanted, found) = (Token::Close.kind_name(), Token::Identifier.kind_name());
    /// assert_eq!(format!("expected {wanted}, found {found}"), "expected `)`, found identifier");
    /// ```
    fn kind_name(&self) -> &'static str;

    #[doc(hidden)]
    const MODES: &'static [Self::Mode];

    #[doc(hidden)]
    fn __mode_number(mode: Self::Mode) -> u8;

    /// Whether some token has [`Role::Trivia`].
    #[doc(hidden)]
    const __HAS_TRIVIA: bool = false;

    /// How many numbers [`Role::Open`] and [`Role::Close`] can hold.
    #[doc(hidden)]
    const __BRACKET_PAIRS: usize = 0;

    #[doc(hidden)]
    #[inline(always)]
    fn __role(&self) -> Role {
        Role::Other
    }

    /// Whether a document may need to know what a callback has asked of its scanner.
    #[doc(hidden)]
    const __IS_WATCHED: bool = true;

    /// The error as the default `Error`, or `None` if the enum names its own error type.
    #[doc(hidden)]
    #[inline(always)]
    fn __as_default_error(_: &mut Self::Error) -> Option<&mut crate::Error> {
        None
    }

    /// If this token's kind has several texts, a split of the text that is at the span.
    #[doc(hidden)]
    #[inline(always)]
    fn __split(&self, _: &[u8], _: Span) -> Option<SplitId> {
        None
    }

    #[doc(hidden)]
    fn __layout_token(_: LayoutToken) -> Self {
        unreachable!("these rules have no such token")
    }

    /// Whether all that can wait in the queue is `Clone`, so that the next two functions work.
    #[doc(hidden)]
    const __CAN_COPY_ITEMS: bool = true;

    #[doc(hidden)]
    fn __copy_token(&self) -> Self {
        unreachable!("no token of these rules waits")
    }

    #[doc(hidden)]
    fn __copy_error(_: &Self::Error) -> Self::Error {
        unreachable!("no error of these rules waits")
    }

    /// The token for an action that needs no code, whose match is at `span`.
    #[doc(hidden)]
    #[inline(always)]
    fn __simple_token(action: Action, _: &'s Self::Source, _: Span) -> Self {
        Self::constant_token(action)
    }

    /// Carries out an action that is not plain.
    #[doc(hidden)]
    fn __act(action: Action, scanner: &mut Scanner<'s, Self>) -> Outcome<Self, Self::Error>;

    /// Asks the guard of the action's rule, if it has one.
    #[doc(hidden)]
    #[inline(always)]
    fn __allows(_: Action, _: &Self::Extras) -> bool {
        true
    }

    /// The function of `#[lexer(on_token = …)]`.
    #[doc(hidden)]
    #[inline(always)]
    fn __on_token(_: &mut Self::Extras, _: &Self) {}

    /// The error for the scanner's span and [`Scanner::error_kind`].
    #[doc(hidden)]
    fn __error(scanner: &mut Scanner<'s, Self>) -> Self::Error;
}
