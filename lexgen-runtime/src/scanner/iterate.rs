//! A scanner as an iterator, and as a host of the token loop.

use core::fmt;
use core::ops::{Deref, DerefMut};

use crate::callback::Outcome;
use crate::engine::{Cursor, Reads, Request, is_opener, is_plain};
use crate::layout::LayoutToken;
use crate::queue::Queue;
use crate::role::Role;
use crate::tables::Action;
use crate::token_loop::{Host, LayoutParts, SliceHost, next_inline};
use crate::{Lexer, Scanner, Span};

impl<'s, T: Lexer<'s>> Iterator for Scanner<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        next_inline(self)
    }

    #[inline]
    fn fold<B, F: FnMut(B, Self::Item) -> B>(self, start: B, mut add: F) -> B {
        self.fold_spanned(start, |folded, item, _| add(folded, item))
    }
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// An iterator over each item with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'s, T> {
        self.note(Reads::OFFSET);
        SpannedIter(self)
    }
}

impl<'s, T: Lexer<'s>> Host for Scanner<'s, T> {
    type Storage = T::ScannerStorage;
    type Token = T;
    type Error = T::Error;

    const HAS_QUEUE: bool = T::HAS_QUEUE;

    #[inline(always)]
    fn cursor(&mut self) -> &mut Cursor<T::ScannerStorage> {
        &mut self.cursor
    }

    #[inline(always)]
    fn has_end_token(&self) -> bool {
        T::HAS_END
    }

    #[inline(always)]
    fn is_conditional(&self) -> bool {
        T::IS_CONDITIONAL
    }

    #[inline(always)]
    fn is_opener(&self, action: Action) -> bool {
        is_opener::<T>(action)
    }

    #[inline(always)]
    fn allows(&self, action: Action) -> bool {
        T::__allows(action, &self.extras)
    }

    #[inline]
    fn advance(&mut self, found: Action) -> Option<Action> {
        let (request, extras) = (Request::new(T::grammar(), self.bytes()), &self.extras);
        let allows = &|action| T::__allows(action, extras);
        self.cursor.advance(found, &Request { allows, ..request }).ok()
    }

    #[inline(always)]
    fn act(&mut self, action: Action) -> Option<Outcome<T, T::Error>> {
        Some(match is_plain::<T>(action) {
            true => Outcome::Emit(self.simple_token(action, self.cursor.span())),
            false if T::HAS_QUEUE => self.shielded(action, |scanner| T::__act(action, scanner)),
            false => T::__act(action, self),
        })
    }

    #[inline]
    fn error(&mut self) -> Option<T::Error> {
        Some(if T::HAS_QUEUE { self.shielded(Action::FAULT, T::__error) } else { T::__error(self) })
    }

    #[inline]
    fn follow_up(&mut self) -> Option<T> {
        self.follow_up?(&mut self.extras)
    }

    #[inline(always)]
    fn on_token(&mut self, token: &T) {
        T::__on_token(&mut self.extras, token);
    }

    #[inline(always)]
    fn queue(&mut self) -> &mut Queue<T, T::Error> {
        self.queue.get_mut()
    }

    #[inline(always)]
    fn layout(&mut self) -> Option<LayoutParts<'_>> {
        if T::HAS_LAYOUT { Some((self.layout.get_mut(), self.source.as_ref())) } else { None }
    }

    #[inline(always)]
    fn role(&self, token: &T) -> Role {
        token.__role()
    }

    #[inline(always)]
    fn layout_token(&self, token: LayoutToken) -> T {
        T::__layout_token(token)
    }
}

impl<'s, T: Lexer<'s>> SliceHost for Scanner<'s, T> {
    type Rules = T;

    #[inline(always)]
    fn parts(&mut self) -> (&mut Cursor<T::ScannerStorage>, &[u8]) {
        (&mut self.cursor, self.source.as_ref())
    }

    #[inline(always)]
    fn simple_token(&self, action: Action, span: Span) -> T {
        T::__simple_token(action, self.source, span)
    }
}

/// An iterator over items and their spans, made by [`Scanner::spanned`].
///
/// It dereferences to its scanner.
#[must_use = "a scanner does nothing until it is iterated"]
pub struct SpannedIter<'s, T: Lexer<'s>>(Scanner<'s, T>);

impl<'s, T: Lexer<'s>> Iterator for SpannedIter<'s, T> {
    type Item = (Result<T, T::Error>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.0.next()?;
        Some((item, self.0.item_span()))
    }

    #[inline]
    fn fold<B, F: FnMut(B, Self::Item) -> B>(self, start: B, mut add: F) -> B {
        self.0.fold_spanned(start, |folded, item, span| add(folded, (item, span)))
    }
}

impl<'s, T: Lexer<'s>> Deref for SpannedIter<'s, T> {
    type Target = Scanner<'s, T>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'s, T: Lexer<'s>> DerefMut for SpannedIter<'s, T> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl<'s, T: Lexer<'s>> Clone for SpannedIter<'s, T>
where
    T::Extras: Clone,
{
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'s, T: Lexer<'s>> fmt::Debug for SpannedIter<'s, T>
where
    T::Extras: fmt::Debug,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SpannedIter").field(&self.0).finish()
    }
}
