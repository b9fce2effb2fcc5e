use lexgen::Lexer;

#[derive(Lexer)]
enum Groups<'s> {
    #[regex("(?<value>[0-9]+)(?<unit>[a-z]+)?")]
    Number { valeu: u8, unit: &'s str },
    #[regex("(?<name>[a-z]+):", |s| s.group("nmae"))]
    Label(&'s str),
}

#[derive(Default)]
struct Mistake;

#[derive(Lexer)]
#[lexer(error = Mistake)]
enum Types<'s> {
    #[regex("(?<text>[a-z]+)")]
    Word { text: &'s [u8] },
    #[regex("(?<value>[0-9]+)")]
    Number { value: u8 },
    #[regex("#(?<value>[0-9]+)", |s| s.group("value"))]
    Tag { value: &'s str },
    #[regex("-", |s| s.span())]
    Pair(usize, usize),
}

#[derive(Lexer)]
enum Macros {
    #[regex(concat!("[a-z]", suffix!()))]
    Word,
}

fn main() {}
