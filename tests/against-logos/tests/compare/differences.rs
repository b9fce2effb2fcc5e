//! Where logos is plainly wrong. "Moving from logos" lists each.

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
