//! The scanner of a `.l` file without `%option reader`.

use core::fmt;
use core::ops::Range;

use super::Rules;
use super::input::Slice;
use super::run::Scan;
use crate::{ColumnUnit, Located, Position};

/// A scanner from a `.l` file, over a slice: an iterator over what its actions return.
///
/// Scanning can go on after an error.
#[must_use = "a scanner does nothing until it is iterated"]
pub struct Scanner<'s, R: Rules<'s>>(Scan<'s, R, Slice<'s>>);

scanner_methods!(Rules<'s>);

impl<'s, R: Rules<'s>> fmt::Debug for Scanner<'s, R>
where
    R::Extra: fmt::Debug,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<'s, R: Rules<'s>> Scanner<'s, R> {
    /// The text of the last token or error.
    #[inline]
    pub fn text(&self) -> &'s [u8] {
        &self.0.input.0[self.span()]
    }

    /// The input that has not been scanned, also after `yyterminate()`.
    pub fn remainder(&self) -> &'s [u8] {
        &self.0.input.0[self.span().end..]
    }

    /// An iterator over each item with its lines and columns, as a token enum's
    /// [`located`](crate::Scanner::located). They are counted in the input, whatever actions make
    /// of `yylineno`.
    #[inline]
    pub fn located(self, unit: ColumnUnit) -> Located<Self> {
        Located::new(self, unit)
    }
}

impl<'s, R: Rules<'s>> Iterator for Located<Scanner<'s, R>> {
    type Item = (Result<R::Token, R::Error>, Range<Position>);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.scanner.next()?;
        Some((item, self.locator.range(self.scanner.0.input.0, self.scanner.span())))
    }
}

impl<'s, R: Rules<'s>> Clone for Scanner<'s, R>
where
    R::Extra: Clone,
{
    fn clone(&self) -> Self {
        Self(Scan { position: self.0.position.clone(), user: self.0.user.clone(), ..self.0 })
    }
}

impl<'s, R: Rules<'s>> Clone for SpannedIter<'s, R>
where
    R::Extra: Clone,
{
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}
