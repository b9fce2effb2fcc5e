//! What the public scanners with and without `%option send` have in common.

/// The items of the `Scanner<'r, R>` in the calling module, whose inputs have the given bounds.
macro_rules! reader_methods {
    ($($input:tt)*) => {
        scanner_methods!(Rules);

        impl<'r, R: Rules> Scanner<'r, R> {
            /// Scans all that `input` yields, with the default value for `yyextra`.
            pub fn from_reader(input: impl $($input)* + 'r) -> Self
            where
                R::Extra: Default,
            {
                Self::from_reader_with_extra(input, R::Extra::default())
            }

            /// Scans all that `input` yields, with `extra` for `yyextra`.
            pub fn from_reader_with_extra(input: impl $($input)* + 'r, extra: R::Extra) -> Self {
                Self(Scan::from_reader(input, extra))
            }

            /// Sets the most bytes that a match may take, with the look-ahead that decides it.
            pub fn token_limit(mut self, bytes: usize) -> Self {
                // Predicted tokens were held to the old limit.
                self.0.position.cursor.interrupt();
                self.0.input.current.supply.token_limit = bytes;
                self
            }

            /// Drops what is left of the input and scans `input`, also once the scan has ended:
            /// `yyrestart`.
            pub fn restart(&mut self, input: impl $($input)* + 'r) {
                self.0.restart(input);
            }

            /// Scans `input` next, to its end, and then goes on after the last token: `yy_include`.
            ///
            /// A scan that has ended goes on, unless an error ended it. With 200 included inputs
            /// open already, the next item is an error of kind `IncludeOverflow`.
            pub fn include(&mut self, input: impl $($input)* + 'r) {
                self.0.include(input);
            }

            /// The text of the last token or error.
            #[inline]
            pub fn text(&self) -> &[u8] {
                &self.0.input.current.window.bytes()[self.0.position.cursor.span()]
            }

            /// How many includes deep the last token or error is. It is 0 in the scanner's own
            /// input.
            pub fn include_depth(&self) -> usize {
                self.0.input.depth()
            }

            /// The cause, after an error of kind `Io`.
            pub fn io_error(&self) -> Option<&io::Error> {
                self.0.input.pending.cause.as_ref()
            }
        }
    };
}
