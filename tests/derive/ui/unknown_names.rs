use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(modes(Code, Text))]
enum Token {
    #[token("let", priorty = 3)]
    Let,
    #[token("\"", push = Txet)]
    Quote,
}

fn main() {
    let _ = Token::lexer("").push_mode(TokenMode::Text);
}
