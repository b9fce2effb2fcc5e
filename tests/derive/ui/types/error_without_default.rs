use lexgen::Lexer;

struct Mistake;

#[derive(Lexer)]
#[lexer(error = Mistake)]
enum Token {
    #[token("x")]
    X,
}

fn main() {
    let _ = Token::lexer("").next();
}
