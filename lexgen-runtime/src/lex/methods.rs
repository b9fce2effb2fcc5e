//! What the public scanners for slices and for readers have in common.
//!
//! Each is a type of its own around a `Scan`, so that a program can implement a trait for each.

/// The shared items of the `Scanner<'s, R>` in the calling module, for rules with the given bound.
macro_rules! scanner_methods {
    ($($rules:tt)*) => {
        impl<'s, R: $($rules)*> Scanner<'s, R> {
            /// Scans a `str` or bytes, with the default value for `yyextra`.
            #[inline]
            pub fn new(input: &'s (impl AsRef<[u8]> + ?Sized)) -> Self
            where
                R::Extra: Default,
            {
                Self::with_extra(input, R::Extra::default())
            }

            /// Scans a `str` or bytes, with `extra` for `yyextra`.
            #[inline]
            pub fn with_extra(input: &'s (impl AsRef<[u8]> + ?Sized), extra: R::Extra) -> Self {
                Self(Scan::from_bytes(input.as_ref(), extra))
            }

            /// Where the last token or error is in its own input. It is empty once the scan has
            /// ended, unless an error ended it.
            #[inline]
            pub fn span(&self) -> crate::Span {
                self.0.span()
            }

            /// The line of its own input on which the last token or error ends, counted from 1.
            pub fn line(&self) -> usize {
                self.0.line()
            }

            /// The user's own state: `yyextra`.
            pub fn extra(&self) -> &R::Extra {
                &self.0.user.extra
            }

            /// The user's own state, to change between tokens.
            pub fn extra_mut(&mut self) -> &mut R::Extra {
                &mut self.0.user.extra
            }

            /// Gives up the scanner for the user's own state.
            pub fn into_extra(self) -> R::Extra {
                self.0.user.extra
            }

            /// The start condition.
            pub fn condition(&self) -> R::Mode {
                self.0.condition()
            }

            /// Sets the start condition, as `BEGIN` does.
            pub fn begin(&mut self, condition: R::Mode) {
                self.0.position.cursor.switch_mode(R::condition_number(condition));
            }

            /// An iterator over each item with its span.
            #[inline]
            pub fn spanned(self) -> SpannedIter<'s, R> {
                SpannedIter(self)
            }

            #[doc(hidden)]
            pub fn force(&mut self, strategy: crate::engine::Strategy) {
                self.0.force(strategy);
            }

            /// Whether the next match will come from the lanes, for tests to see that they run.
            #[doc(hidden)]
            pub fn __is_speculating(&self) -> bool {
                self.0.position.cursor.is_following()
            }
        }

        impl<'s, R: $($rules)*> Iterator for Scanner<'s, R> {
            type Item = Result<R::Token, R::Error>;

            #[inline(always)]
            fn next(&mut self) -> Option<Self::Item> {
                self.0.next_item()
            }
        }

        /// The iterator of [`Scanner::spanned`]. It derefs to the scanner.
        #[must_use = "a scanner does nothing until it is iterated"]
        pub struct SpannedIter<'s, R: $($rules)*>(Scanner<'s, R>);

        impl<'s, R: $($rules)*> Iterator for SpannedIter<'s, R> {
            type Item = (Result<R::Token, R::Error>, crate::Span);

            #[inline(always)]
            fn next(&mut self) -> Option<Self::Item> {
                let item = self.0.next()?;
                Some((item, self.0.span()))
            }
        }

        impl<'s, R: $($rules)*> core::ops::Deref for SpannedIter<'s, R> {
            type Target = Scanner<'s, R>;

            fn deref(&self) -> &Self::Target {
                &self.0
            }
        }

        impl<'s, R: $($rules)*> core::ops::DerefMut for SpannedIter<'s, R> {
            fn deref_mut(&mut self) -> &mut Self::Target {
                &mut self.0
            }
        }

        impl<'s, R: $($rules)*> core::fmt::Debug for SpannedIter<'s, R>
        where
            R::Extra: core::fmt::Debug,
        {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_tuple("SpannedIter").field(&self.0).finish()
            }
        }
    };
}
