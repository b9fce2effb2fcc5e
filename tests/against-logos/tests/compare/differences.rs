//! Where the items are not logos's, on purpose. "Moving from logos" lists each.

macro_rules! for_both {
    ($($item:tt)*) => {
        mod with_logos {
            pub use theirs as api;
            $($item)*
        }
        mod with_lexgen {
            pub use ours as api;
            $($item)*
        }
    };
}

#[test]
fn the_end_of_a_partial_input_is_not_the_end_of_the_text() {
    for_both! {
        #[derive(api::Logos)]
        #[logos(crate = api)]
        enum Token {
            #[regex("a$")]
            Last,
        }

        pub fn count_partial(input: &str) -> usize {
            api::Lexer::<Token>::new_partial(input).count()
        }
    }
    assert_eq!((with_logos::count_partial("a"), with_lexgen::count_partial("a")), (1, 0));
}

/// logos has no fallback token, and one must end where the next match starts.
#[test]
fn the_dialect_does_not_widen_a_fallback_token() {
    #[derive(lexgen::Lexer, Debug, PartialEq)]
    #[lexer(dialect = "logos")]
    enum Token {
        #[regex("aé|è")]
        Word,
        #[lexer(fallback)]
        Text,
    }
    let items = Vec::from_iter(lexgen::Scanner::<Token>::new("aè").spanned());
    assert_eq!(items, [(Ok(Token::Text), 0..1), (Ok(Token::Word), 1..3)]);
}
