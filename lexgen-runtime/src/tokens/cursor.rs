//! A parser's place in a token list.

use core::fmt;

use super::expected::{Expected, Unexpected};
use super::list::Tokens;
use crate::Span;
use crate::kind::{HasKind, Kind, Split, SplitId};

/// A parser's place in a [`TokenList`](super::TokenList), with the kinds that it has tried there.
///
/// It is cheap to clone. To backtrack, assign a clone back.
///
/// ```
/// use lexgen::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Name,
///     #[token(",")]
///     Comma,
///     #[token(";")]
///     Semicolon,
/// }
///
/// let list = Token::lexer("a, b c").collect_list();
/// let mut cursor = list.cursor();
/// while cursor.eat(Token::Name) && cursor.eat(Token::Comma) {}
/// let error = cursor.expect(Token::Semicolon).unwrap_err();
/// assert_eq!(error.to_string(), "expected `,` or `;`, found name");
/// assert_eq!(error.span(), 5..6);
/// ```
pub struct Cursor<'l, T> {
    list: &'l Tokens<T>,
    /// Where the input ends.
    end: usize,
    index: usize,
    /// The token at `index`, or what is left of it.
    next: Option<&'l T>,
    /// The latest token whose front was taken. Only its index says whether it still matters.
    cut: Cut,
    expected: Expected,
}

/// A token whose front [`Cursor::eat_part`] has taken.
#[derive(Clone, Copy)]
struct Cut {
    index: usize,
    /// The split that was made last.
    split: SplitId,
    /// The offsets in the token at which the part that was taken last starts and ends.
    taken: (u8, u8),
}

impl Cut {
    /// Its index is that of no token, and is not just before one.
    const NONE: Self = Self { index: usize::MAX - 1, split: SplitId(0), taken: (0, 0) };
}

impl<'l, T> Cursor<'l, T> {
    #[inline]
    pub(super) fn new(list: &'l Tokens<T>, end: usize) -> Self {
        let next = list.tokens.first();
        Self { list, end, index: 0, next, cut: Cut::NONE, expected: Expected::new() }
    }

    /// The next token, or `None` at the end.
    #[inline]
    pub fn peek(&self) -> Option<&'l T> {
        self.next
    }

    /// The token that comes `count` tokens after the next one.
    #[inline]
    pub fn peek_nth(&self, count: usize) -> Option<&'l T> {
        if count == 0 { self.next } else { self.list.tokens.get(self.index.checked_add(count)?) }
    }

    /// Takes the next token, whatever it is. At the end it gives `None`, and stays there.
    #[inline]
    pub fn bump(&mut self) -> Option<&'l T> {
        let token = self.next?;
        self.index += 1;
        self.next = self.list.tokens.get(self.index);
        self.expected.clear();
        Some(token)
    }

    /// The index of the next token in the list.
    #[inline]
    pub fn index(&self) -> usize {
        self.index
    }

    /// The span of the next token, or the empty span at the end of the input.
    #[inline]
    pub fn span(&self) -> Span {
        self.span_left_of(self.index)
    }

    /// The span of the last token that was taken. Before the first, it is `0..0`.
    #[inline]
    pub fn previous_span(&self) -> Span {
        if self.cut.index == self.index {
            let (start, (from, to)) = (self.list.spans.get(self.index).start, self.cut.taken);
            return start + usize::from(from)..start + usize::from(to);
        }
        self.index.checked_sub(1).map_or(0..0, |index| self.span_left_of(index))
    }

    /// The span of a token, without any front that was taken off it.
    #[inline]
    fn span_left_of(&self, index: usize) -> Span {
        let plain = self.list.spans.get_plain(index).filter(|_| self.cut.index != index);
        plain.unwrap_or_else(|| self.rare_span_left_of(index))
    }

    #[cold]
    #[inline(never)]
    fn rare_span_left_of(&self, index: usize) -> Span {
        let span = self.list.span_or(index, self.end);
        span.start + usize::from(self.taken_from(index))..span.end
    }

    #[inline]
    fn taken_from(&self, index: usize) -> u8 {
        if self.cut.index == index { self.cut.taken.1 } else { 0 }
    }
}

/// Asking for a kind. Each of these that fails notes that the kind was expected here.
impl<'l, T> Cursor<'l, T> {
    /// Whether the next token is of this kind.
    #[inline]
    pub fn at(&mut self, kind: T::Kind) -> bool
    where
        T: HasKind,
    {
        const { assert!(T::Kind::__NAMES.len() <= 1 << 16, "a cursor knows at most 65,536 kinds") };
        let is_there = self.next.is_some_and(|token| token.__kind_index() == kind.index());
        if !is_there {
            self.expected.add(kind.index() as u16);
        }
        is_there
    }

    /// Takes the next token if it is of this kind, and says whether it did.
    #[inline]
    pub fn eat(&mut self, kind: T::Kind) -> bool
    where
        T: HasKind,
    {
        self.at(kind) && self.bump().is_some()
    }

    /// Takes the next token, which must be of this kind.
    ///
    /// # Errors
    ///
    /// [`unexpected`](Self::unexpected), if it is not. The cursor stays where it is.
    #[inline]
    pub fn expect(&mut self, kind: T::Kind) -> Result<&'l T, Unexpected>
    where
        T: HasKind,
    {
        let token = if self.at(kind) { self.bump() } else { None };
        token.ok_or_else(|| self.unexpected())
    }

    /// Like [`eat`](Self::eat), but it also takes the front of a longer `#[token]` if the rest is a
    /// `#[token]` too. The rest then comes next, at the same [`index`](Self::index).
    ///
    /// The rest must be a variant without fields, or have a `value`. A token with letters that
    /// ignores case is never cut.
    ///
    /// ```
    /// use lexgen::Lexer;
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[token(">")]
    ///     Greater,
    ///     #[token(">=")]
    ///     AtLeast,
    ///     #[token(">>=")]
    ///     ShiftAssign,
    /// }
    ///
    /// let list = Token::lexer(">>=").collect_list();
    /// let mut cursor = list.cursor();
    /// assert!(cursor.eat_part(Token::Greater));
    /// assert_eq!((cursor.peek(), cursor.span()), (Some(&Token::AtLeast), 1..3));
    /// ```
    pub fn eat_part(&mut self, kind: T::Kind) -> bool
    where
        T: HasKind,
    {
        let wanted = kind.index();
        self.eat(kind) || self.take_front(wanted).is_some()
    }

    fn take_front(&mut self, wanted: usize) -> Option<()>
    where
        T: HasKind,
    {
        let token = self.next?;
        let id = T::__SPLITS.iter().position(|split| {
            split.front_kind == wanted && split.kind == token.__kind_index() && self.has_text(split)
        })?;
        let from = self.taken_from(self.index);
        let taken = (from, from + T::__SPLITS[id].front_length as u8);
        self.cut = Cut { index: self.index, split: SplitId(id as u16), taken };
        self.next = Some(token.__rest(id));
        self.expected.clear();
        Some(())
    }

    /// Whether the next token, which has the kind of `split`, has its text too.
    fn has_text(&self, split: &Split) -> bool
    where
        T: HasKind,
    {
        let with_id = |SplitId(id)| &T::__SPLITS[usize::from(id)];
        if self.cut.index == self.index {
            let last = with_id(self.cut.split);
            last.text[last.front_length..] == *split.text
        } else if split.is_only_text {
            // A callback may have moved the token's end.
            self.span().len() == split.text.len()
        } else {
            self.list.spans.split(self.index).is_some_and(|id| with_id(id).text == split.text)
        }
    }

    /// The error for the next token. It names the kinds that were tried since the last one was
    /// taken.
    #[cold]
    pub fn unexpected(&self) -> Unexpected
    where
        T: HasKind,
    {
        let names = T::Kind::__NAMES;
        let found = self.next.map_or("end of input", |token| names[token.__kind_index()]);
        Unexpected { expected: self.expected.names(names), found, span: self.span() }
    }
}

impl<T> Clone for Cursor<'_, T> {
    #[inline]
    fn clone(&self) -> Self {
        Self { expected: self.expected.clone(), ..*self }
    }
}

impl<T: fmt::Debug> fmt::Debug for Cursor<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cursor")
            .field("index", &self.index)
            .field("next", &self.next)
            .field("span", &self.span())
            .finish_non_exhaustive()
    }
}
