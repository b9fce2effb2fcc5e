//! logos 0.15 takes patterns that match the empty string, and uses only their other matches.

for_both! {
    logos = older;

    use api::Logos;

    #[test]
    fn a_skip_skips_what_is_not_empty() {
        #[derive(Logos, Debug)]
        #[logos(crate = api, skip r"[ \t]*")]
        enum Token {
            #[regex("[a-z]+")]
            Word,
        }
        assert_eq!(items!(Token::lexer("ab \t?c ")), "Word 0..2, error 4..5, Word 5..6");
        assert_eq!(items!(Token::lexer("")), "");

        // This is long enough for the lanes.
        let text = "ab  ?c ".repeat(2000);
        let (words, errors): (Vec<_>, Vec<_>) = Token::lexer(&text).partition(Result::is_ok);
        assert_eq!((words.len(), errors.len()), (4000, 2000));
    }

    #[test]
    fn a_token_is_never_empty() {
        #[derive(Logos, Debug)]
        #[logos(crate = api, skip " +")]
        enum Token {
            #[regex("[a-z]*")]
            Word,
            #[token("1")]
            One,
        }
        assert_eq!(items!(Token::lexer("ab 1?c ")), "Word 0..2, One 3..4, error 4..5, Word 5..6");
    }
}

#[test]
fn a_pattern_that_can_match_only_the_empty_string_is_refused() {
    for rule in [r#"token("")"#, r#"regex("()*")"#, r#"regex("$")"#] {
        let source = format!("enum Token {{ #[{rule}] Nothing }}");
        let code = lexgen_core::expand_logos(source.parse().unwrap()).to_string();
        assert!(code.contains("matches the empty string"), "{rule}");
    }
}
