//! Moving a scanner other than token by token.

use core::fmt;

use super::queued::{QueueOf, copy_queue};
use super::{FollowUp, LayoutSlot};
use crate::engine::{Mark, Reads};
use crate::queue::Queue;
use crate::tables::Action;
use crate::token_loop::next_item;
use crate::{Lexer, Scanner, Source, Span};

/// A scanner's position, modes and extras, from [`Scanner::checkpoint`].
#[must_use]
pub struct Checkpoint<'s, T: Lexer<'s>> {
    source: &'s T::Source,
    mark: Mark<T::ScannerStorage>,
    follow_up: Option<FollowUp<T, T::Extras>>,
    extras: T::Extras,
    queue: QueueOf<'s, T>,
    layout: LayoutSlot<T::ScannerStorage>,
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Adds the next `count` bytes to the current token.
    ///
    /// # Panics
    ///
    /// If that passes the end of the input or splits a character.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, count: usize) {
        let end = self.cursor.span().end.saturating_add(count);
        assert!(self.source.is_boundary(end), "`bump` passes the end or splits a character");
        self.cursor.extend_to(end);
        self.cursor.catch_up(T::grammar(), self.bytes());
    }

    /// Takes the last `count` bytes off the current token, to be scanned again.
    ///
    /// # Panics
    ///
    /// If that is more than the token has, or splits a character.
    #[inline]
    #[track_caller]
    pub fn give_back(&mut self, count: usize) {
        let span = self.cursor.span();
        assert!(
            count <= span.len() && self.source.is_boundary(span.end - count),
            "`give_back` passes the start of the token or splits a character"
        );
        self.cursor.give_back_to(span.end - count);
    }

    /// Makes the current text the start of the next token too, as `more` does on a skip.
    #[inline]
    pub fn keep_text(&mut self) {
        self.cursor.keep_text();
    }

    /// After the current match, yields what `make` returns until that is `None`.
    ///
    /// Those tokens have an empty span at the match's end. A second call replaces the first.
    ///
    /// ```
    /// use lexgen::{Lexer, Scanner, Skip};
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(extras = usize)]
    /// enum Token {
    ///     #[token("(", |s| s.extras += 1)]
    ///     Open,
    ///     #[token("]", close_all)]
    ///     Close,
    /// }
    ///
    /// fn close_all(scanner: &mut Scanner<Token>) -> Skip {
    ///     scanner.then_yield(|depth| {
    ///         *depth = depth.checked_sub(1)?;
    ///         Some(Token::Close)
    ///     });
    ///     Skip
    /// }
    ///
    /// let tokens: Vec<_> = Token::lexer("((]").flatten().collect();
    /// assert_eq!(tokens, [Token::Open, Token::Open, Token::Close, Token::Close]);
    /// ```
    #[inline]
    pub fn then_yield(&mut self, make: fn(&mut T::Extras) -> Option<T>) {
        self.follow_up = Some(make);
        self.cursor.set_follow_up(true);
    }

    /// Starts afresh at `offset`, in the current mode, and with the open margins and brackets.
    ///
    /// Spans still count from the start of the input, and `^` and `\b` still see what comes before.
    ///
    /// # Panics
    ///
    /// If `offset` is past the end of the input or inside a character.
    #[track_caller]
    pub fn starting_at(mut self, offset: usize) -> Self {
        let offset = offset.wrapping_sub(self.base);
        assert!(
            self.source.is_boundary(offset),
            "the offset is past the end or inside a character"
        );
        self.cursor = self.cursor.afresh(offset, self.bytes().len());
        if T::HAS_QUEUE {
            *self.queue.get_mut() = Queue::default();
        }
        if T::HAS_LAYOUT {
            self.layout.get_mut().jump();
        }
        self
    }
}

impl<'s, T: Lexer<'s>> Scanner<'s, T>
where
    T::Extras: Clone,
{
    /// The next item and its span, without moving.
    ///
    /// Callbacks run on a copy of the extras, and again when the item is taken.
    #[inline(always)]
    pub fn peek(&self) -> Option<(Result<T, T::Error>, Span)> {
        self.note(Reads::EVERYTHING);
        let (action, span) = self.cursor.peek_predicted();
        match self.is_plain_item(action) {
            true => Some(self.plain_item(action, span)),
            false => self.peek_after(action, span.start, span.end),
        }
    }

    #[inline(always)]
    fn plain_item(&self, action: Action, span: Span) -> (Result<T, T::Error>, Span) {
        let token = T::__simple_token(action, self.source, span.clone());
        (Ok(token), self.base + span.start..self.base + span.end)
    }

    /// The slow path of `peek`, for all but a predicted plain token. Only a callback or an error
    /// needs a copy.
    #[inline(never)]
    fn peek_after(
        &self,
        mut action: Action,
        start: usize,
        end: usize,
    ) -> Option<(Result<T, T::Error>, Span)> {
        let mut span = start..end;
        if T::HAS_QUEUE && !self.queue.get().is_idle() {
            // A copy has all the reports that wait, so to make one for each would be quadratic.
            #[cfg(feature = "alloc")]
            if let Some((span, error)) = self.queue.get().following_report() {
                return Some((Err(T::__copy_error(error)), span.clone()));
            }
            action = Action::NONE;
        } else if action == Action::NONE || action == Action::GAP {
            (action, span) = self.cursor.peek_scanned(T::grammar(), self.bytes());
            if self.is_plain_item(action) {
                return Some(self.plain_item(action, span));
            }
        }
        let mut copy = self.copy_with(self.cursor.detached());
        if action != Action::NONE {
            copy.cursor.set_span(span);
        }
        Some((next_item(&mut copy, action)?, copy.item_span()))
    }

    /// Notes the position, the modes and the extras, for [`rewind`](Self::rewind).
    ///
    /// ```
    /// use lexgen::Lexer;
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[regex("[a-z]")]
    ///     Letter,
    /// }
    ///
    /// let mut scanner = Token::lexer("abc");
    /// scanner.next();
    /// let after_a = scanner.checkpoint();
    /// assert_eq!(scanner.by_ref().count(), 2);
    /// scanner.rewind(&after_a);
    /// assert_eq!(scanner.peek(), Some((Ok(Token::Letter), 1..2)));
    /// ```
    #[inline]
    pub fn checkpoint(&self) -> Checkpoint<'s, T> {
        self.note(Reads::EVERYTHING);
        let Self { source, follow_up, .. } = *self;
        let (mark, extras) = (self.cursor.mark(), self.extras.clone());
        let (queue, layout) = (copy_queue::<T>(&self.queue), self.layout.clone());
        Checkpoint { source, mark, follow_up, extras, queue, layout }
    }

    /// Goes back, or forward, to a checkpoint.
    ///
    /// # Panics
    ///
    /// If the checkpoint is from other input.
    #[inline(always)]
    #[track_caller]
    pub fn rewind(&mut self, checkpoint: &Checkpoint<'s, T>) {
        assert!(
            core::ptr::eq(self.source, checkpoint.source),
            "the checkpoint is from other input"
        );
        self.cursor.go_to(&checkpoint.mark);
        self.cursor.catch_up(T::grammar(), self.bytes());
        self.follow_up = checkpoint.follow_up;
        self.extras.clone_from(&checkpoint.extras);
        (self.queue, self.layout) = (copy_queue::<T>(&checkpoint.queue), checkpoint.layout.clone());
    }
}

impl<'s, T: Lexer<'s>> Clone for Checkpoint<'s, T>
where
    T::Extras: Clone,
{
    fn clone(&self) -> Self {
        let (queue, layout) = (copy_queue::<T>(&self.queue), self.layout.clone());
        Self { mark: self.mark.clone(), extras: self.extras.clone(), queue, layout, ..*self }
    }
}

impl<'s, T: Lexer<'s>> fmt::Debug for Checkpoint<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checkpoint").field("span", &self.mark.span()).finish_non_exhaustive()
    }
}
