use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(skip r"\s+")]
enum Token {
    #[regex(r"[0-9]+(\.[0-9]+)?")]
    Number,
    #[regex("[a-z]+")]
    Name,
    #[token("pi")]
    Pi,
    #[token("+")]
    Plus,
    #[token("*")]
    Times,
    #[token("**")]
    Power,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
}
