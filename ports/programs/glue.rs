//! A library that is generic over logos's trait, as those that join it to a parser are.

pub fn tokens<'s, T: logos::Logos<'s>>(lexer: logos::Lexer<'s, T>) -> Vec<T> {
    lexer.flatten().collect()
}
