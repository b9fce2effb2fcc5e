use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[a-z]+", priority = 3)]
    Name,
    #[regex("let|var")]
    Let,
}

fn main() {
    let _ = Token::lexer("").next();
}
