use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(max_states = 1000)]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[regex("[01]*1[01]{20}")]
    Bits,
}

fn main() {
    let _ = Token::lexer("").next();
}
