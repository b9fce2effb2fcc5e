//! The colours of a language like Rust, whose comments nest and whose strings span lines.
//!
//! No token passes a line's end. What goes on to the next line is a mode, or is in the extras.

use lexgen::{Lexer, Scanner};

/// The extras are the number of `#` that close the raw string, and 0 outside one.
pub type State = lexgen::State<ColourMode, usize>;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(modes(Code, InComment, InString, InRawString), extras = usize)]
pub enum Colour {
    #[regex(
        "as|const|else|enum|fn|for|if|impl|in|let|loop|match|mod|mut|pub|return|struct|use|while"
    )]
    Keyword,
    #[regex(r"[0-9]\w*")]
    Number,
    #[regex("//.*")]
    #[token("/*", mode(Code, InComment), push = InComment)]
    #[token("*/", mode = InComment, pop)]
    #[regex(r"[^*/\n]+|[*/]", mode = InComment)]
    Comment,
    #[regex(r"'([^'\\\n]|\\.)'")]
    #[token("\"", push = InString)]
    #[token("\"", mode = InString, pop)]
    #[regex(r#"[^"\\\n]+|\\.?"#, mode = InString)]
    #[regex("r#*\"", |s| s.extras = s.slice().len() - 2, switch = InRawString)]
    #[regex("\"#*", close_raw_string, mode = InRawString)]
    #[regex(r#"[^"\n]+"#, mode = InRawString)]
    Text,
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*|[ \t]+")]
    #[token("\n", mode(*))]
    #[lexer(error)]
    Plain,
}

fn close_raw_string(scanner: &mut Scanner<Colour>) {
    if let Some(surplus) = (scanner.slice().len() - 1).checked_sub(scanner.extras) {
        scanner.give_back(surplus);
        scanner.switch_mode(ColourMode::Code);
        // A stale count would keep equal states apart.
        scanner.extras = 0;
    }
}
