//! `trivia`, `brackets`, `newline`, `indent` and `reports`.

mod indentation;
mod messages;
mod reports;

use lexgen::__private::Role;
use lexgen::Lexer;

#[test]
fn each_token_has_its_role_and_pairs_may_share_a_closer() {
    #[derive(Lexer)]
    #[lexer(brackets(Open, Close), brackets(Begin, End), brackets(Splice, Close))]
    #[allow(clippy::duplicated_attributes, reason = "clippy sees `Close` twice")]
    enum Token<'s> {
        #[token("{")]
        Open,
        #[token("${")]
        Splice,
        #[token("}")]
        Close,
        #[token("<")]
        Begin,
        #[token(">")]
        End,
        #[regex("#+")]
        #[lexer(trivia)]
        Comment(#[expect(dead_code)] &'s str),
        #[token("a")]
        Name,
    }
    use Role::*;
    let roles = Vec::from_iter(Token::lexer("{${}<>#a").map(|token| token.unwrap().__role()));
    assert_eq!(roles, [Open(0), Open(0), Close(0), Open(1), Close(1), Trivia, Other]);
    assert_eq!((Token::__HAS_TRIVIA, Token::__BRACKET_PAIRS), (true, 2));
}
