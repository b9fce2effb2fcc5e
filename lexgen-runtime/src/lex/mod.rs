//! What scanners from `.l` files are made of.
//!
//! The code that is generated from a file names a [`Scanner`] for its rules `Scanner`, and an
//! [`Action`] for them `Yy`.

mod action;
mod automaton;
pub(crate) mod lines;
mod reject;
mod scanner;
mod split;

use core::fmt::{Debug, Display, Write};

pub use action::Action;
#[doc(hidden)]
pub use automaton::Automaton;
#[doc(hidden)]
pub use reject::{Choices, choose};
pub use scanner::{Scanner, SpannedIter};
#[doc(hidden)]
pub use split::{Split, cut_after, cut_off};

use crate::callback::Outcome;
use crate::{Error, ErrorKind, Lexer, Span};
use lines::LineCounter;

/// The rules of one `.l` file. Only generated code implements this.
pub trait Rules<'s>: Lexer<'s, Source = [u8], Extras = State<Self::Extra>> {
    /// What actions return: `%option token-type`.
    type Token;
    /// The type of `yyextra`: `%option extra-type`.
    type Extra;

    /// The code above the first rule.
    #[doc(hidden)]
    const ENTRY: Option<Code<'s, Self>>;

    /// Whether some code calls `yy_set_bol`.
    #[doc(hidden)]
    const SETS_LINE_START: bool;

    #[doc(hidden)]
    fn wrap(token: Self::Token) -> Self;

    #[doc(hidden)]
    fn into_token(self) -> Self::Token;

    /// The `<<EOF>>` action, and whether it runs again after it has returned a token.
    #[doc(hidden)]
    fn at_end(condition: Self::Mode) -> Option<(Code<'s, Self>, bool)>;
}

/// An action, with its failure made into the scanner's error.
#[doc(hidden)]
pub type Code<'s, R> = fn(&mut crate::Scanner<'s, R>) -> Outcome<R, <R as Lexer<'s>>::Error>;

/// What a scanner keeps for its actions.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct State<X> {
    pub extra: X,
    lines: LineCounter,
    /// What `yy_set_bol` has said of the next match.
    line_start: Option<bool>,
    /// What it had said of the current one.
    given_line_start: Option<bool>,
    /// The last text that `yymore` kept.
    kept: Span,
    /// Where the scan ended, once it has.
    stopped_at: Option<usize>,
    /// How often `<<EOF>>` actions have changed the start condition.
    moves_at_end: usize,
}

impl<X> State<X> {
    fn new(extra: X) -> Self {
        Self {
            extra,
            lines: LineCounter::new(0, 1),
            line_start: None,
            given_line_start: None,
            kept: 0..0,
            stopped_at: None,
            moves_at_end: 0,
        }
    }
}

/// What trailing context and `REJECT` need of a `yy`, whether it scans a slice or a reader.
#[doc(hidden)]
pub trait Match<'s> {
    /// How many bytes came from `yymore`, and the text that the rule itself has matched.
    fn parts(&self) -> (usize, &'s [u8]);

    /// The start condition's number, and whether `^` held for this match.
    fn origin(&self) -> (u8, bool);

    /// `yyless`.
    fn shorten(&mut self, length: usize);

    /// Undoes what the action did to the input, and takes `length` bytes after `kept` as the match.
    fn retry(&mut self, kept: usize, length: usize);
}

/// How an action ends.
#[doc(hidden)]
#[derive(Debug)]
pub enum Next<T> {
    Continue,
    Token(T),
    Stop,
    Reject,
}

impl<T> Next<T> {
    /// A call, as `yyterminate()` is.
    #[inline]
    pub fn stop() -> Self {
        Self::Stop
    }
}

/// The failure of an action in a file with no `error-type`.
///
/// It must not be `Debug`, or it could not be made from all that is. The parameter gives it an
/// unused form that is, which satisfies `missing_debug_implementations` in a generated file.
#[doc(hidden)]
pub struct Rejected<const UNUSED: bool = false>;

impl Debug for Rejected<true> {
    fn fmt(&self, formatter: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        formatter.write_str("Rejected")
    }
}

impl<E: Debug> From<E> for Rejected {
    #[inline]
    fn from(_: E) -> Self {
        Self
    }
}

/// The failure of an action in a file whose `error-type` is `String`.
///
/// It must not be `Display`, or it could not be made from all that is.
#[doc(hidden)]
#[derive(Debug)]
pub struct Message<S>(pub S);

impl<S: Default + Write> Message<S> {
    pub fn text(error: impl Display) -> S {
        let mut text = S::default();
        // A string takes any text, so this fails only if `error` gives up, and then keeps its part.
        _ = write!(text, "{error}");
        text
    }
}

impl<S: Default + Write, E: Display> From<E> for Message<S> {
    fn from(error: E) -> Self {
        Self(Self::text(error))
    }
}

/// Any other `error-type`. It is `From<Error>`, with a better message for a type that is not.
#[doc(hidden)]
#[diagnostic::on_unimplemented(
    message = "the `error-type` `{Self}` cannot hold the scanner's own errors",
    note = "use a type of your own that implements `From<lexgen::Error>`, \
            or write `%option error-type=\"String\"`"
)]
pub trait ErrorType {
    fn from_scanner(error: Error) -> Self;
}

#[diagnostic::do_not_recommend]
impl<E: From<Error>> ErrorType for E {
    fn from_scanner(error: Error) -> Self {
        error.into()
    }
}

/// Runs an action on the current match.
#[doc(hidden)]
#[inline(always)]
pub fn run<'s, R: Rules<'s>, F>(
    scanner: &mut crate::Scanner<'s, R>,
    action: impl FnOnce(&mut Action<'_, 's, R>) -> Result<Next<R::Token>, F>,
    make_error: impl FnOnce(F, &crate::Scanner<'s, R>) -> R::Error,
) -> Outcome<R, R::Error> {
    let mut yy = Action { scanner, keeps_text: false };
    let next = action(&mut yy);
    if let Ok(Next::Stop) = next {
        scanner.extras.stopped_at = Some(scanner.span().end);
        scanner.bump(scanner.remainder().len());
    } else if yy.keeps_text {
        scanner.extras.kept = scanner.span();
        scanner.keep_text();
    }
    match next {
        Ok(Next::Token(token)) => Outcome::Emit(R::wrap(token)),
        Ok(Next::Continue | Next::Stop) => Outcome::Skip,
        Ok(Next::Reject) => {
            scanner.cursor.set_fault(ErrorKind::Unmatched);
            Outcome::Failed(R::__error(scanner))
        }
        Err(failure) => Outcome::Failed(make_error(failure, scanner)),
    }
}
