//! The interface of logos 0.16 on lexgen's engine, with the same items and spans.
//!
//! ```toml
//! logos = { package = "lexgen-logos", path = "../lexgen/lexgen-logos" }
//! ```
//!
//! ```
//! use logos::Logos;
//!
//! #[derive(Logos, Debug, PartialEq)]
//! #[logos(skip " +")]
//! enum Token {
//!     #[token("let")]
//!     Let,
//!     #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
//!     Byte(u8),
//! }
//!
//! let items: Vec<_> = Token::lexer("let 7 700").spanned().collect();
//! assert_eq!(items, [(Ok(Token::Let), 0..3), (Ok(Token::Byte(7)), 4..5), (Err(()), 6..9)]);
//! ```
//!
//! `docs/from-logos.md`, in lexgen's repository and in the package `lexgen-rs`, lists what differs
//! from logos, and shows how to move on to lexgen's own interface.

#![no_std]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]

mod iterate;
mod lexer;
pub mod source;

use core::fmt::Debug;

use lexgen::__private::{Action, Outcome, Rules};
pub use lexgen::{Filter, FilterResult, Skip, Span};
#[cfg(feature = "export_derive")]
pub use lexgen_macro::Logos;

pub use iterate::SpannedIter;
pub use lexer::Lexer;
pub use source::Source;

/// A token type. It comes from `#[derive(Logos)]`, and cannot be implemented by hand.
pub trait Logos<'source>: Sized {
    /// State for callbacks, from `#[logos(extras = …)]`. The default is `()`.
    type Extras;
    /// `str`, or `[u8]` with `#[logos(utf8 = false)]`.
    type Source: Source + ?Sized + 'source;
    /// From `#[logos(error = …)]`. The default is `()`.
    type Error: Default + Clone + PartialEq + Debug + 'source;

    /// The next item of `lexer`.
    #[inline]
    fn lex(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>> {
        lexer.next()
    }

    /// A lexer at the start of `source`.
    #[inline]
    fn lexer(source: &'source Self::Source) -> Lexer<'source, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// A lexer at the start of `source`, with the given state for callbacks.
    #[inline]
    fn lexer_with_extras(
        source: &'source Self::Source,
        extras: Self::Extras,
    ) -> Lexer<'source, Self> {
        Lexer::with_extras(source, extras)
    }

    /// Always `Self`. As a supertrait, `Rules` could clash with the names in a user's generic code.
    ///
    /// Every token type has the same storage. Generic code can thus see that a lexer is `Send`, and
    /// that dropping one does not touch its input.
    #[doc(hidden)]
    type __Rules: Rules<ScannerStorage = __private::LogosStorage> + Into<Self>;

    #[doc(hidden)]
    fn __bytes(source: &Self::Source) -> &[u8];

    /// The token for an action that needs no code, whose match is at `span`.
    #[doc(hidden)]
    #[inline(always)]
    fn __simple_token(action: Action, _: &'source Self::Source, _: Span) -> Self {
        Self::__Rules::constant_token(action).into()
    }

    /// Carries out an action that makes no plain token.
    #[doc(hidden)]
    fn __act(action: Action, lexer: &mut Lexer<'source, Self>) -> Outcome<Self, Self::Error>;

    #[doc(hidden)]
    fn __error(lexer: &mut Lexer<'source, Self>) -> Self::Error;
}

/// A callback that drops the match: `#[regex(" +", logos::skip)]`.
#[inline]
pub fn skip<'source, Token: Logos<'source>>(_: &mut Lexer<'source, Token>) -> Skip {
    Skip
}

/// For generated code: the runtime's items, with this crate's in the place of those for a scanner.
#[doc(hidden)]
pub mod __private {
    pub use core::convert::AsRef;

    pub use lexgen::__private::*;

    pub use crate::{Lexer as Scanner, Logos as Lexer, Logos};

    /// One mode, no look-aheads and no groups. Without a heap, the failure memo is in the lexer.
    pub type LogosStorage =
        (OneMode, Memos<{ if cfg!(feature = "std") { MEMO_LIMIT } else { 64 } }, 0>, ());

    /// Runs a closure, which gives its parameter its type. The result may borrow from the lexer.
    #[inline(always)]
    pub fn call<'l, 's, T: Logos<'s>, R>(
        lexer: &'l mut Scanner<'s, T>,
        callback: impl FnOnce(&'l mut Scanner<'s, T>) -> R,
    ) -> R {
        callback(lexer)
    }
}
