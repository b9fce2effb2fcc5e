//! Code that compiles with logos compiles with `lexgen-logos`, and does the same.

/// Declares the tests twice, with `api` as logos and as `lexgen-logos`.
macro_rules! for_both {
    ($($item:tt)*) => {
        mod with_logos {
            use theirs as api;
            $($item)*
        }
        mod with_lexgen {
            use ours as api;
            $($item)*
        }
    };
}

mod generic_code;
mod lifetimes;
