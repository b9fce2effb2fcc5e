use lexgen::Lexer;

#[derive(Lexer)]
#[logos(skip " +")]
#[lexer(source = [u8])]
enum Token {
    #[token = "let"]
    Let,
    #[error]
    Error,
}

fn main() {
    let _ = Token::lexer("").next();
}
