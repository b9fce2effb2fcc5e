use lexgen::Lexer;
use lexgen::stream::{Feed, Reader};

#[derive(Lexer)]
enum Token<'s> {
    #[regex("[a-z]+")]
    Word(&'s str),
}

#[derive(Lexer)]
#[lexer(extras = Vec<&'s str>)]
enum Keeping {
    #[token("a")]
    A,
}

fn main() {
    for _ in Reader::<Token, _>::new(std::io::stdin()) {}
    Reader::<Token, _>::new(std::io::stdin()).next();
    Feed::<Token>::new().next_token();
    Feed::<Keeping>::new().next_borrowed();
}
