//! The iterator over the tokens of a lexer that was built at run time.

use std::fmt;
use std::ops::{Deref, DerefMut};

use lexgen_runtime::__private::{Strategy, error_in, text_at};
use lexgen_runtime::{Error, Source, Span};

use crate::Lexer;
use crate::interpreter::Run;

/// An iterator over the labels of the tokens in some input, made by [`Lexer::scan`].
///
/// After each item, [`span`](Self::span) and [`slice`](Self::slice) tell where it was. A clone goes
/// on from the same place.
#[must_use = "a scanner does nothing until it is iterated"]
pub struct Scanner<'l, 's, K, S: ?Sized = str> {
    lexer: &'l Lexer<K, S>,
    plain_labels: &'l [K],
    source: &'s S,
    run: Run<'l, 's>,
}

impl<'l, 's, K, S: Source + ?Sized> Scanner<'l, 's, K, S> {
    pub(crate) fn new(lexer: &'l Lexer<K, S>, source: &'s S) -> Self {
        let run = lexer.interpreter.run(source.as_ref());
        Self { lexer, plain_labels: lexer.plain_labels(), source, run }
    }

    /// An iterator over each item with its span.
    pub fn spanned(self) -> SpannedIter<'l, 's, K, S> {
        SpannedIter(self)
    }

    /// Starts afresh at `offset`, in the current mode.
    ///
    /// Spans still count from the start of the input, and `^` and `\b` still see what comes before.
    ///
    /// # Panics
    ///
    /// If `offset` is past the end of the input or inside a character.
    #[track_caller]
    pub fn starting_at(mut self, offset: usize) -> Self {
        assert!(
            self.source.is_boundary(offset),
            "the offset is past the end or inside a character"
        );
        self.run.restart(offset);
        self
    }

    /// The byte offsets of the current token or error.
    #[inline]
    pub fn span(&self) -> Span {
        self.run.span()
    }

    /// The text of the current token or error.
    #[inline]
    pub fn slice(&self) -> &'s S {
        text_at(self.source, self.span())
    }

    /// The input after the current token.
    pub fn remainder(&self) -> &'s S {
        &self.source[self.span().end..self.source.as_ref().len()]
    }

    /// The text of the group `(?<name>…)` of the current token, if it has one that took part.
    pub fn group(&self, name: &str) -> Option<&'s S> {
        self.group_span(name).map(|span| &self.source[span])
    }

    /// The byte offsets of the text that [`group`](Self::group) gives.
    pub fn group_span(&self, name: &str) -> Option<Span> {
        self.run.groups(&|group| group == name).pop()?.span
    }

    /// The name of the mode in which the next token will be scanned.
    pub fn mode(&self) -> &'l str {
        &self.lexer.interpreter.spec().modes[self.run.mode()]
    }

    /// Whether the next token will come from the lanes, for tests to see that they run.
    #[doc(hidden)]
    pub fn __is_speculating(&self) -> bool {
        self.run.is_following()
    }

    #[doc(hidden)]
    pub fn __force(&mut self, strategy: Strategy) {
        self.run.force(strategy);
    }

    #[inline(never)]
    fn finish_item(&mut self) -> Option<Result<&'l K, Error>> {
        if let Some(label) = self.plain_labels.get(self.run.scan_plain()) {
            return Some(Ok(label));
        }
        Some(match self.run.finish_item()? {
            Ok(found) => Ok(self.lexer.label(found)),
            Err(fault) => Err(error_in(fault.kind, self.span(), self.source.as_ref())),
        })
    }
}

impl<'l, K, S: Source + ?Sized> Iterator for Scanner<'l, '_, K, S> {
    type Item = Result<&'l K, Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        match self.plain_labels.get(self.run.take_plain()) {
            Some(label) => Some(Ok(label)),
            None => self.finish_item(),
        }
    }
}

impl<K, S: ?Sized> Clone for Scanner<'_, '_, K, S> {
    fn clone(&self) -> Self {
        Self { run: self.run.clone(), ..*self }
    }
}

impl<K, S: Source + ?Sized> fmt::Debug for Scanner<'_, '_, K, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Scanner");
        fields.field("span", &self.span()).field("mode", &self.mode()).finish_non_exhaustive()
    }
}

/// An iterator over items and their spans, made by [`Scanner::spanned`].
///
/// It dereferences to its scanner.
#[must_use = "a scanner does nothing until it is iterated"]
pub struct SpannedIter<'l, 's, K, S: ?Sized = str>(Scanner<'l, 's, K, S>);

impl<'l, K, S: Source + ?Sized> Iterator for SpannedIter<'l, '_, K, S> {
    type Item = (Result<&'l K, Error>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.0.next()?;
        Some((item, self.0.span()))
    }
}

impl<'l, 's, K, S: ?Sized> Deref for SpannedIter<'l, 's, K, S> {
    type Target = Scanner<'l, 's, K, S>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<K, S: ?Sized> DerefMut for SpannedIter<'_, '_, K, S> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl<K, S: ?Sized> Clone for SpannedIter<'_, '_, K, S> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<K, S: Source + ?Sized> fmt::Debug for SpannedIter<'_, '_, K, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SpannedIter").field(&self.0).finish()
    }
}
