use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(subpattern digits = "[0-9]+")]
enum Token {
    #[regex(r"[a-z]+\p{Lettr}*")]
    Name,
    #[regex(r"(?&digits)\.(?&digts)")]
    Float,
    #[regex("[(?&digits)_]")]
    Digit,
}

fn main() {
    let _ = Token::lexer("").next();
}
