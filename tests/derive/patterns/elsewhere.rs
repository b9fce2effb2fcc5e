//! A macro whose `include_str!` starts from the folder of its caller, not from this one.

macro_rules! numbers {
    ($name:ident) => {
        #[derive(lexgen::Lexer, Debug, PartialEq)]
        enum $name {
            #[regex(include_str!("patterns/number.regex"))]
            Number,
        }
    };
}
