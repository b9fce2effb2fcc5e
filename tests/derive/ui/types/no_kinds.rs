use lexgen::Lexer;

#[derive(Lexer)]
enum Token<'s> {
    #[regex("[a-z]+")]
    Name(&'s str),
}

fn main() {
    Token::lexer("a").collect_list().cursor().eat(Token::Name(""));
}
