use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[0-9]*")]
    Number,
}

fn main() {
    let _ = Token::lexer("").next();
}
