use lexgen::Lexer;
use lexgen::tokens::Document;

#[derive(Lexer, PartialEq)]
enum Borrowing<'s> {
    #[regex("[a-z]+")]
    Name(&'s str),
}

#[derive(Lexer)]
enum Incomparable {
    #[token("a")]
    Letter,
}

#[derive(Default)]
struct Depth(u8);

#[derive(Lexer, PartialEq)]
#[lexer(extras = Depth)]
enum Counting {
    #[token("(", |s| s.extras.0 += 1)]
    Open,
}

fn main() {
    Document::<Borrowing>::new("a");
    Document::<Incomparable>::new("a");
    Document::<Counting>::new("(");
}
