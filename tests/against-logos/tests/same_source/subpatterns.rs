//! logos pastes a subpattern's text into a class, with the `(?u:` and `)` that it puts around it.

for_both! {
    #[test]
    fn the_brackets_are_members_of_the_class() {
        #[derive(api::Logos, Debug)]
        #[logos(crate = api, subpattern ws = r"[ \t]", skip "(?&ws)")]
        enum Token {
            #[regex("[^(?&ws)]+")]
            Word,
        }
        let expected = "Word 0..2, error 3..4, error 4..5, error 5..6, error 6..7, error 7..8, Word 8..10";
        assert_eq!(items!(Token, "ab (?u:)&w"), expected);
    }

    #[test]
    fn a_class_in_a_subpattern_takes_nested_subpatterns() {
        #[derive(api::Logos, Debug)]
        #[logos(crate = api, subpattern low = "a-c", subpattern some = "(?&low)|x")]
        #[logos(subpattern class = "[(?&some)_]")]
        enum Token {
            #[regex("(?&class)+")]
            Run,
            #[regex("(?&class)!")]
            Call,
        }
        assert_eq!(items!(Token, "b|x_u-b!"), "Run 0..5, error 5..6, Call 6..8");
    }
}

#[test]
fn a_class_that_takes_itself_is_refused() {
    let source = r#"#[logos(subpattern a = "[(?&a)(?&a)]")] enum Token { #[regex("(?&a)")] A }"#;
    let code = lexgen_core::expand_logos(source.parse().unwrap()).to_string();
    assert!(code.contains("compile_error"));
}
