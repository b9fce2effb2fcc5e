//! The manual. Start with the [`tutorial`].
//!
//! | Page | Covers |
//! |---|---|
//! | [Tutorial](tutorial) | From an enum to a parser with good messages. |
//! | [Recipes](recipes) | Nested comments, interpolation, heredocs, string escapes, error recovery and more. |
//! | [Attributes](derive@crate::Lexer) | Every option of the derive, and what callbacks return. |
//! | [Matching](matching) | Which rule wins, and what an error covers. |
//! | [Indentation](indentation) | Statements that end with their line, and blocks that are made by indenting. |
//! | [The scanner](scanner) | Methods for parsers and callbacks, errors, lines, streams, linear time. |
//! | [Token lists](tokens) | Look-ahead, backtracking and "expected …" for parsers, and documents for editors. |
//!
//! The other pages are listed below. These modules exist only in the documentation.

macro_rules! pages {
    ($($module:ident)*) => {$(
        #[doc = lexgen_macro::__manual_page!($module)]
        pub mod $module {}
    )*};
}

pages! {
    architecture
    build_scripts
    command
    development
    dynamic
    from_logos
    indentation
    lex_files
    limits
    matching
    performance
    recipes
    scanner
    stages
    tokens
    toolkit
    tutorial
}
