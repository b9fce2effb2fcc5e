//! What the tests share.

use std::fmt::Debug;

use lexgen::__private::Strategy;
use lexgen::{Error, ErrorKind, Lexer, Scanner};
use proc_macro2::{TokenStream, TokenTree};

/// Derives the enum for each back end, and runs the statements after it with each.
macro_rules! on_both_back_ends {
    ($(#[$($attribute:tt)*])* enum $name:ident $(<$lifetime:lifetime>)? { $($variants:tt)* } $($test:tt)*) => {
        {
            #[derive(lexgen::Lexer, Clone, Debug, PartialEq)]
            #[lexer(backend = "match")]
            $(#[$($attribute)*])*
            enum $name $(<$lifetime>)? { $($variants)* }
            $($test)*
        }
        {
            #[derive(lexgen::Lexer, Clone, Debug, PartialEq)]
            #[lexer(backend = "table")]
            $(#[$($attribute)*])*
            enum $name $(<$lifetime>)? { $($variants)* }
            $($test)*
        }
    };
}

/// The items as `Name 0..2, error 2..3`. An error other than unmatched text shows its kind.
pub fn describe<'s, T: Lexer<'s, Error = Error> + Debug>(scanner: Scanner<'s, T>) -> String {
    let item = |(item, span): (Result<T, Error>, _)| match item {
        Ok(token) => format!("{token:?} {span:?}"),
        Err(error) => {
            assert_eq!(error.span(), span);
            match error.kind() {
                ErrorKind::Unmatched => format!("error {span:?}"),
                kind => format!("{kind:?} {span:?}"),
            }
        }
    };
    scanner.spanned().map(item).collect::<Vec<_>>().join(", ")
}

/// Checks the items of `input`, as [`describe`] shows them, under every strategy.
#[track_caller]
pub fn expect<'s, T>(input: &'s T::Source, expected: &str)
where
    T: Lexer<'s, Error = Error, Extras: Default> + Debug,
{
    assert_eq!(describe(T::lexer(input)), expected);
    for strategy in Strategy::ALL {
        let mut scanner = T::lexer(input);
        scanner.force(strategy);
        assert_eq!(describe(scanner), expected, "with {strategy:?}");
    }
}

pub fn expand(source: &str) -> TokenStream {
    lexgen_core::expand_derive(source.parse().unwrap())
}

/// The messages of the compile errors that the derive gives for `source`.
pub fn errors_of(source: &str) -> Vec<String> {
    let tokens = Vec::from_iter(expand(source));
    let message = |call: &[TokenTree]| match call {
        [TokenTree::Ident(name), _, TokenTree::Group(text)] if name == "compile_error" => {
            Some(syn::parse2::<syn::LitStr>(text.stream()).unwrap().value())
        }
        _ => None,
    };
    tokens.windows(3).filter_map(message).collect()
}

/// Checks that `source` gives one message, which holds each of `parts`.
#[track_caller]
pub fn expect_error(source: &str, parts: &[&str]) {
    let errors = errors_of(source);
    let shown: String = source.chars().take(200).collect();
    let is_as_expected =
        matches!(&errors[..], [one] if parts.iter().all(|part| one.contains(part)));
    assert!(is_as_expected, "{shown}\nshould give one error with {parts:?}, not {errors:#?}");
}
