//! Lexers among names that generated code must not trip over, under lints that it must not raise.

#![no_implicit_prelude]
#![deny(warnings, missing_docs, missing_debug_implementations, rust_2018_idioms)]
#![deny(
    trivial_casts,
    trivial_numeric_casts,
    unreachable_pub,
    unused_qualifications,
    unused_results
)]
#![deny(clippy::all, clippy::pedantic)]

/// One lexer for each back end, with every feature that adds code.
macro_rules! lexers {
    ($($module:ident: $backend:literal, $utf8:tt;)*) => {$(
        /// A lexer and its surroundings.
        pub mod $module {
            #[allow(unused_imports)]
            use super::shadows::*;

            /// Named like the runtime's types.
            #[derive(crate::runtime::Lexer, Clone, Copy, Debug, PartialEq)]
            #[lexer(crate = crate::runtime, backend = $backend, utf8 = $utf8, modes(Default, None, Error))]
            #[lexer(extras = ::core::primitive::u32, skip r"[ \n]+", skip r"(?s)/\*.*?\*/")]
            #[lexer(skip("<", more, push = None), skip("[^>]", mode = None, more))]
            #[allow(missing_docs, non_camel_case_types)]
            pub enum Scanner {
                #[token("ok")] Ok,
                #[token("err", ignore(case))] Err,
                #[token("some", |s| s.extras += 1)] Some,
                #[regex("[0-9]+", |s| s.span().end)] Result(::core::primitive::usize),
                #[regex("[a-zé]+")] Source,
                #[regex("[a-zé]+", followed_by = " *=")] Extras,
                #[regex(r"(?m)^=(?-u:\b)")] Mode,
                #[token(">", mode = None, pop)] r#match,
                #[token("=")] lexer,
                #[token("/")] Item,
                #[lexer(error)] Error,
                #[lexer(end)] None,
            }

            /// Has values, closers and a mode that inherits.
            #[derive(crate::runtime::Lexer, Debug)]
            #[lexer(crate = crate::runtime, backend = $backend, utf8 = $utf8, modes(None, Some: None), start = Some)]
            #[allow(missing_docs)]
            pub enum Closers {
                #[token("+", value = (1, true))] Ok(::core::primitive::u8, ::core::primitive::bool),
                #[regex("b?(?<a>#+)", until = "{a}")] Closing { body: ::core::ops::Range<::core::primitive::usize> },
            }

            /// Has only what the fastest paths can scan, and parameters with common names.
            #[derive(crate::runtime::Lexer, Debug)]
            #[lexer(crate = crate::runtime, backend = $backend, utf8 = $utf8, skip " +")]
            #[allow(missing_docs)]
            pub enum Plain<'a, T, S, const N: ::core::primitive::usize> {
                #[token("if")] If,
                #[token("else")] Else,
                #[token("while")] #[deprecated] While,
                #[regex("[a-z]+")] Name,
                #[regex(r#""[^"]*""#)] Text,
                Other(&'a T, [S; N]),
            }

            /// Indents, and has fields that may not be `Clone`.
            #[derive(crate::runtime::Lexer, Debug)]
            #[lexer(crate = crate::runtime, backend = $backend, utf8 = $utf8, brackets(Open, Close))]
            #[allow(missing_docs)]
            pub enum Layout<'a, T> {
                #[token("\n")] #[lexer(newline)] Newline,
                #[lexer(indent)] Indent,
                #[lexer(dedent)] Dedent,
                #[token("(")] Open,
                #[token(")")] Close,
                #[token("#")] #[lexer(trivia)] Trivia,
                Other { value: &'a mut T, r#type: T },
            }
        }
    )*};
}

lexers! {
    arms: "match", true;
    tables: "table", true;
    arms_for_bytes: "match", false;
    tables_for_bytes: "table", false;
}

/// Items that take the names of the prelude, of primitives, and of likely local variables.
#[allow(dead_code, non_camel_case_types, non_upper_case_globals, unused_macros, unused_imports)]
mod shadows {
    macro_rules! structs {
        ($($name:ident)*) => { $(pub(super) struct $name;)* };
    }
    structs! {
        Ok Err Some None Result Option Error Default Into From Iterator Clone Copy Sized Skip Filter Lexer
        Span Source u8 u16 u32 u64 usize str bool char core std alloc lexgen
        scanner input state rule token at end start byte value text mode next error result bytes
    }

    macro_rules! nothing {
        () => {};
    }
    pub(super) use {nothing as matches, nothing as unreachable, nothing as panic};
}

#[cfg(test)]
mod tests {
    use ::core::iter::Iterator;
    use ::core::result::Result;

    use crate::runtime::Lexer;

    macro_rules! check {
        ($module:ident, $input:expr) => {{
            use super::$module::Scanner as T;
            let expected =
                [T::Mode, T::Ok, T::Err, T::Some, T::Result(14), T::Extras, T::lexer, T::r#match];
            let tokens = <T as Lexer<'_>>::lexer($input).map(Result::unwrap);
            ::core::assert!(
                tokens
                    .eq(::core::iter::IntoIterator::into_iter(expected).chain([T::Error, T::None]))
            );
        }};
    }

    #[::core::prelude::v1::test]
    fn hostile_names_change_no_token() {
        const INPUT: &str = "=ok ERR some 1 é =<x>?";
        check!(arms, INPUT);
        check!(tables, INPUT);
        check!(arms_for_bytes, INPUT.as_bytes());
        check!(tables_for_bytes, INPUT.as_bytes());
    }
}
