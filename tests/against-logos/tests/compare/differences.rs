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

/// Why such a closure is a compile error in `lexgen-logos`.
#[test]
fn logos_drops_the_rest_of_a_closure_that_starts_with_a_bracket() {
    #[derive(theirs::Logos, Debug, PartialEq)]
    #[logos(crate = theirs)]
    enum Token {
        #[token("a", |_| (1) + 1)]
        Number(u8),
    }
    assert_eq!(theirs::Lexer::<Token>::new("a").next(), Some(Ok(Token::Number(1))));
}

#[test]
fn assertions_that_logos_refuses_are_honoured() {
    #[derive(ours::Logos, Debug, PartialEq)]
    #[logos(crate = ours, skip "[ a]")]
    enum Token {
        #[regex("^#")]
        First,
        #[regex(r"\bé")]
        Word,
    }
    let items = Vec::from_iter(ours::Lexer::<Token>::new("#é aé#"));
    assert_eq!(items, [Ok(Token::First), Ok(Token::Word), Err(()), Err(())]);
}
