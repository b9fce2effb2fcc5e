use lexgen::Lexer;

struct Name;

#[derive(Lexer)]
enum Token {
    #[regex("[0-9]+")]
    Number(u64),
}

#[derive(Lexer)]
enum Other {
    #[regex("[a-z]+")]
    Name(Name),
}

fn main() {
    let _ = Token::lexer("").next();
}
