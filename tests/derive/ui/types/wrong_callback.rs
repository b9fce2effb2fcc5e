use lexgen::Lexer;

fn length(text: &str) -> usize {
    text.len()
}

#[derive(Lexer)]
enum Token {
    #[regex("[0-9]+", |scanner| scanner.slice().len())]
    Number(f64),
    #[token("x", |_| "text")]
    Unit,
    #[regex("[a-w]+", length)]
    Word(usize),
}

fn main() {
    let _ = Token::lexer("").next();
}
