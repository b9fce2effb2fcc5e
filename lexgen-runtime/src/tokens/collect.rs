//! Filling a token list from a scanner.

use super::TokenList;
use super::brackets::Brackets;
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
        let length = self.source.as_ref().len();
        let mut list = TokenList::new(self.base + length);
        list.reserve_for(length - self.cursor.span().end);
        loop {
            list.take_predicted(self, usize::MAX);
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

    /// Adds up to `most` of the plain tokens that are predicted next.
    #[inline(always)]
    pub(super) fn take_predicted(&mut self, scanner: &mut Scanner<'s, T>, most: usize) {
        let (bytes, base) = (scanner.source.as_ref(), scanner.base);
        scanner
            .fold_predicted(most, (), |(), token, span| self.push_token(token, span, bytes, base));
    }

    /// Adds the item that `scanner` has just given.
    #[inline(always)]
    pub(super) fn push(&mut self, scanner: &Scanner<'s, T>, item: Result<T, T::Error>) {
        let span = scanner.span();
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
