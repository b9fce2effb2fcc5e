//! Many tokens in one call.

use super::LayoutSlot;
use crate::engine::{Reads, Rules, is_plain};
use crate::tables::Action;
use crate::{Lexer, Scanner, Span};

/// What [`Scanner::fill`] did.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Filled<E> {
    /// How many tokens and spans it wrote.
    pub count: usize,
    /// The error that came after them, if one did. [`Scanner::span`] is then the error's.
    pub error: Option<E>,
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Writes tokens and their spans until a buffer is full, an error comes or the input ends.
    ///
    /// With the feature `alloc`, `collect_list` is simpler and faster.
    ///
    /// ```
    /// use lexgen::Lexer;
    ///
    /// #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
    /// #[lexer(skip " ")]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// let (mut tokens, mut spans) = ([Token::Word; 64], [const { 0..0 }; 64]);
    /// let filled = Token::lexer("to be").fill(&mut tokens, &mut spans);
    /// assert_eq!((&spans[..filled.count], filled.error), (&[0..2, 3..5][..], None));
    /// ```
    pub fn fill(&mut self, tokens: &mut [T], spans: &mut [Span]) -> Filled<T::Error> {
        self.note(Reads::OFFSET);
        let room = tokens.len().min(spans.len());
        let (tokens, spans) = (&mut tokens[..room], &mut spans[..room]);
        let mut count = 0;
        loop {
            count += self.fill_predicted(&mut tokens[count..], &mut spans[count..]);
            match if count < room { self.next() } else { None } {
                Some(Ok(token)) => (tokens[count], spans[count]) = (token, self.item_span()),
                Some(Err(error)) => return Filled { count, error: Some(error) },
                None => return Filled { count, error: None },
            }
            count += 1;
        }
    }

    /// Writes the plain tokens that are predicted next, and returns how many there are.
    #[inline(always)]
    fn fill_predicted(&mut self, tokens: &mut [T], spans: &mut [Span]) -> usize {
        self.fold_predicted(tokens.len().min(spans.len()), 0, |count, token, span| {
            (tokens[count], spans[count]) = (token, span);
            count + 1
        })
    }

    /// Folds up to `most` of the plain tokens that are predicted next.
    #[inline(always)]
    pub(crate) fn fold_predicted<B>(
        &mut self,
        most: usize,
        start: B,
        mut add: impl FnMut(B, T, Span) -> B,
    ) -> B {
        if T::HAS_QUEUE && !self.queue.get().is_idle() {
            return start;
        }
        let Self { source, base, ref mut extras, ref mut layout, .. } = *self;
        let is_item = |action| try_take::<T>(action, layout);
        self.cursor.fold_predicted(most, is_item, start, |folded, action, span| {
            let token = T::__simple_token(action, source, span.clone());
            T::__on_token(extras, &token);
            add(folded, token, base + span.start..base + span.end)
        })
    }

    /// How many plain tokens are predicted next that start before `until`. They have then passed
    /// the layout, so the caller must take them all.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn claim_predicted(&mut self, until: Option<usize>) -> usize {
        if T::HAS_QUEUE && !self.queue.get().is_idle() {
            return 0;
        }
        if until.is_none() && !T::HAS_LAYOUT {
            return self.cursor.count_plain::<T>();
        }
        let layout = &mut self.layout;
        let is_item = |(action, span): &(Action, Span)| {
            until.is_none_or(|until| span.start < until) && try_take::<T>(*action, layout)
        };
        self.cursor.predicted_matches(usize::MAX).take_while(is_item).count()
    }

    /// `fold` over each item and its span.
    #[inline]
    pub(super) fn fold_spanned<B>(
        mut self,
        mut folded: B,
        mut add: impl FnMut(B, Result<T, T::Error>, Span) -> B,
    ) -> B {
        loop {
            folded = self.fold_predicted(usize::MAX, folded, |folded, token, span| {
                add(folded, Ok(token), span)
            });
            let Some(item) = self.next() else { return folded };
            folded = add(folded, item, self.item_span());
        }
    }
}

/// Whether a match is the next item as it stands. If so, `layout` has taken it.
#[inline(always)]
fn try_take<T: Rules>(action: Action, layout: &mut LayoutSlot<T::ScannerStorage>) -> bool {
    is_plain::<T>(action)
        && (!T::HAS_LAYOUT || layout.get_mut().try_pass(&T::LAYOUT_STEPS[action.0 as usize]))
}
