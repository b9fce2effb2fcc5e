//! What callbacks and options may borrow.

for_both! {
    use api::Logos;

    #[derive(Clone, Debug, Default, PartialEq)]
    struct Message(String);

    impl From<&str> for Message {
        fn from(text: &str) -> Self {
            Self(text.to_owned())
        }
    }

    fn refuse(reason: &str) -> Result<(), &str> {
        Err(reason)
    }

    #[test]
    fn a_closure_may_return_what_it_borrows_from_the_lexer() {
        #[derive(Logos, Debug, PartialEq)]
        #[logos(crate = api, extras = String, error = Message)]
        #[logos(skip("#", |lex| refuse(&lex.extras[..1])))]
        enum Token {
            #[regex("[0-9]+", |lex| lex.slice().parse().map_err(|_| lex.extras.as_str()))]
            Byte(u8),
            #[token(",", |lex| refuse(&lex.extras[1..]))]
            Comma,
        }
        let items = Vec::from_iter(Token::lexer_with_extras("7#700,", "big".to_owned()));
        let error = |text: &str| Err(Message::from(text));
        assert_eq!(items, [Ok(Token::Byte(7)), error("b"), error("big"), error("ig")]);
    }

    #[test]
    fn any_lifetime_in_a_fixed_type_is_the_input_s() {
        #[derive(Debug, PartialEq)]
        struct Text<'t>(&'t str);

        #[derive(Logos, Debug, PartialEq)]
        #[logos(crate = api, type S = &'a str, type C = Text<'b>)]
        enum Token<S, C> {
            #[regex("[a-z]+")]
            Word(S),
            #[regex("[0-9]+", |lex| Text(lex.slice()))]
            Digits(C),
        }
        let text = String::from("ab1");
        let items = Vec::from_iter(Token::lexer(&text));
        assert_eq!(items, [Ok(Token::Word("ab")), Ok(Token::Digits(Text("1")))]);
    }
}
