use lexgen::Lexer;

enum Op {
    Plus,
}

#[derive(Lexer)]
enum Bare {
    #[token("+", Op::Plus)]
    Op(Op),
}

#[derive(Lexer)]
enum Wrong {
    #[token("+", value = '+')]
    Op(Op),
}

fn main() {}
