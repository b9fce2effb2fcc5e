//! Code that compiles with logos compiles with `lexgen-logos`, and does the same.

/// Declares the tests twice, with `api` as logos and as `lexgen-logos`. `older` is logos 0.15.
macro_rules! for_both {
    (logos = $logos:ident; $($item:tt)*) => {
        mod with_logos {
            use $logos as api;
            $($item)*
        }
        mod with_lexgen {
            use ours as api;
            $($item)*
        }
    };
    ($($item:tt)*) => {
        for_both! { logos = theirs; $($item)* }
    };
}

/// The items of a lexer, as in `Word 0..2, error 2..3`.
macro_rules! items {
    ($lexer:expr) => {
        Vec::from_iter($lexer.spanned().map(|(item, span)| match item {
            Ok(token) => format!("{token:?} {span:?}"),
            Err(()) => format!("error {span:?}"),
        }))
        .join(", ")
    };
}

mod empty_matches;
mod generic_code;
mod lifetimes;
mod subpatterns;
