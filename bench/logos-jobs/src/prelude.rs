//! What the common jobs need, under the names that lexgen has for it.

use logos::Span;
pub use logos::{Lexer as Checkpoint, Lexer as Scanner, Logos as _};

/// The methods that logos's users write for themselves, by cloning.
pub trait Backtrack: Clone + Iterator {
    fn peek(&self) -> Option<(Self::Item, Span)>;

    #[inline]
    fn checkpoint(&self) -> Self {
        self.clone()
    }

    #[inline]
    fn rewind(&mut self, checkpoint: &Self) {
        self.clone_from(checkpoint);
    }
}

impl<'s, T: logos::Logos<'s, Extras = ()> + Clone> Backtrack for Scanner<'s, T> {
    #[inline]
    fn peek(&self) -> Option<(Self::Item, Span)> {
        self.clone().spanned().next()
    }
}
