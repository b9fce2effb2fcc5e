//! Filling a token list from a scanner.

use super::TokenList;
use super::brackets::Brackets;
use super::list::Tokens;
use super::spans::Spans;
use crate::engine::Reads;
use crate::role::Role;
use crate::{Lexer, Scanner, Span};

/// Few inputs have more tokens than one in this many bytes.
const BYTES_PER_TOKEN: usize = 3;
/// A larger list grows as it must, since its input may be mostly long tokens or skips.
const MOST_RESERVED: usize = 1 << 14;

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Scans to the end of the input, and gives all that it has found as a [`TokenList`].
    ///
    /// Each callback runs once. The scanner is left at the end, with its extras.
    pub fn collect_list(&mut self) -> TokenList<T, T::Error> {
        self.note(Reads::EVERYTHING);
        let length = self.source.as_ref().len();
        let mut list = TokenList::new(self.base + length);
        list.reserve_for(length - self.cursor.span().end);
        self.cursor.expect_to_reach(length);
        loop {
            list.take_predicted(self, None);
            let Some(item) = self.next() else { break };
            list.push(self, item);
        }
        list.finish();
        list
    }
}

impl<'s, T: Lexer<'s>> TokenList<T, T::Error> {
    /// Makes room for the tokens of so many bytes.
    pub(super) fn reserve_for(&mut self, bytes: usize) {
        let count = MOST_RESERVED.min(bytes / BYTES_PER_TOKEN + 1);
        self.significant.tokens.reserve(count);
        self.significant.spans.reserve(count);
    }

    /// Adds the plain tokens that are predicted next, as far as they start before `until`.
    #[inline(always)]
    pub(super) fn take_predicted(&mut self, scanner: &mut Scanner<'s, T>, until: Option<usize>) {
        let count = scanner.claim_predicted(until);
        if count == 0 {
            return;
        }
        let Scanner { source, base, ref mut extras, ref mut cursor, .. } = *scanner;
        let bytes = source.as_ref();
        let mut make = |action, span| {
            let token = T::__simple_token(action, source, span);
            T::__on_token(extras, &token);
            token
        };
        if T::__HAS_TRIVIA || !Spans::fit_before(base + bytes.len()) {
            for (action, Span { start, end }) in cursor.predicted_matches(count) {
                self.push_token(make(action, start..end), base + start..base + end, bytes, base);
            }
        } else {
            // A loop for each vector needs no test for room, and that of the spans is vectorised.
            let (first, Tokens { tokens, spans }) = (self.len(), &mut self.significant);
            tokens.extend(cursor.predicted_matches(count).map(|(action, span)| make(action, span)));
            let made = cursor.predicted_matches(count).zip(&tokens[first..]);
            spans.extend_short(made.map(|((_, Span { start, end }), token)| {
                (base + start..base + end, token.__split(bytes, start..end))
            }));
        }
        cursor.pass_predicted(count);
    }

    /// Adds the item that `scanner` has just given.
    #[inline(always)]
    pub(super) fn push(&mut self, scanner: &Scanner<'s, T>, item: Result<T, T::Error>) {
        let span = scanner.item_span();
        match item {
            Ok(token) => self.push_token(token, span, scanner.source.as_ref(), scanner.base),
            Err(error) => self.errors.push((error, span)),
        }
    }

    /// `bytes` is the input from the offset `base` on.
    #[inline(always)]
    fn push_token(&mut self, token: T, span: Span, bytes: &[u8], base: usize) {
        if T::__HAS_TRIVIA && token.__role() == Role::Trivia {
            self.trivia_places.push(self.len());
            self.trivia.spans.push(span, None);
            self.trivia.tokens.push(token);
        } else {
            let split = token.__split(bytes, span.start - base..span.end - base);
            self.significant.spans.push(span, split);
            self.significant.tokens.push(token);
        }
    }

    /// To be called once all the items are in.
    pub(super) fn finish(&mut self) {
        self.shrink_to_fit();
        self.brackets = Brackets::new(self.tokens());
    }
}
