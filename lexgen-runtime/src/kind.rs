//! Kinds of token, which generated code describes for the token list. They are here, as a build may
//! have no token list.

/// A kind of token: a value of the enum that `#[lexer(kind = …)]` declares, or the token itself if
/// its enum has no fields and no such option.
///
/// The derive implements it. The index suits tables and bit sets, and libraries that number kinds.
///
/// ```
/// use lexgen::Lexer;
/// use lexgen::tokens::Kind;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token {
///     #[regex("[a-z]+")]
///     Name,
///     #[token(",")]
///     Comma,
/// }
///
/// assert_eq!((Token::Comma.name(), Token::Comma.index()), ("`,`", 1));
/// assert_eq!((Token::from_index(0), Token::from_index(2)), (Some(Token::Name), None));
/// ```
pub trait Kind: Sized {
    /// The name of each kind, by index.
    #[doc(hidden)]
    const __NAMES: &'static [&'static str];

    /// What a message calls it, as [`kind_name`](crate::Lexer::kind_name) does.
    #[inline]
    fn name(&self) -> &'static str {
        Self::__NAMES[Kind::index(self)]
    }

    /// The place of its variant in the enum, from 0. Explicit discriminants do not change it.
    fn index(&self) -> usize;

    /// The kind with this index, if there is one.
    fn from_index(index: usize) -> Option<Self>;
}

/// A token that has a [`Kind`]. The derive implements it.
#[diagnostic::on_unimplemented(
    message = "the tokens of `{Self}` have no kinds for a cursor to ask for",
    label = "a token is its own kind only if no variant has a field",
    note = "add `#[lexer(kind = Kind)]` to the enum, and ask for a variant of `Kind`"
)]
pub trait HasKind {
    /// The enum that `#[lexer(kind = …)]` declares, or else `Self`.
    type Kind: Kind;

    /// Every way to cut a `#[token]` in two.
    #[doc(hidden)]
    const __SPLITS: &'static [Split] = &[];

    /// The index of this token's kind.
    #[doc(hidden)]
    fn __kind_index(&self) -> usize;

    /// The token that is left after the front of the split with this index.
    #[doc(hidden)]
    fn __rest(&self, _: usize) -> &Self {
        unreachable!("these rules have no splits")
    }
}

/// A `#[token]` whose text is that of two others, as `>>=` is `>` and `>=`.
pub struct Split {
    /// The whole text.
    pub text: &'static [u8],
    /// The index of the whole token's kind.
    pub kind: usize,
    /// Whether only this text gives that kind. If not, the token list notes which text it was.
    pub is_only_text: bool,
    /// The index of the front token's kind.
    pub front_kind: usize,
    /// The length of the front token, in bytes.
    pub front_length: usize,
}

/// An index into [`HasKind::__SPLITS`]. The token list has 15 bits for one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SplitId(pub u16);
