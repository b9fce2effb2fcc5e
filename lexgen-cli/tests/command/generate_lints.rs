//! The output of `lexgen generate` compiles under `forbid` of each lint that rustc warns of.

use crate::support::Folder;

const ENUM: &str = r#"use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(modes(Code, Quoted), skip(" +", lexgen::skip))]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[token("if")]
    If,
    #[regex("'[^']*'", push = Quoted)]
    #[token("'", mode = Quoted, pop)]
    Quote,
}

pub fn count(text: &str) -> usize {
    Token::lexer(text).count()
}
"#;

const LEX: &str = "%option token-type=\"u8\"\n%x STRING\n%%\na return 1;\n<*>b BEGIN(STRING);";

/// Edition 2015 finds `::core` only at the root. Neither module is public, and little is used.
const MAIN: &str = r#"extern crate core;
mod tokens;
mod lex;
fn main() { assert_eq!(tokens::count("a"), 1); }
"#;

#[test]
fn any_default_lint_can_be_forbidden_in_any_edition_with_any_parts() {
    let folder = Folder::new();
    let help = folder.rustc(&["-W", "help"]).succeeded().stdout;
    // Lints of unstable features are listed too, and naming one sets off `unknown_lints`.
    let warns = |line: &str| match Vec::from_iter(line.split_whitespace())[..] {
        [name, "warn", ..] if name != "warnings" && name != "unknown-lints" => {
            Some(format!("#![forbid({})]\n", name.replace('-', "_")))
        }
        _ => None,
    };
    let forbidden: String = help.lines().filter_map(warns).collect();
    assert!(forbidden.contains("dead_code") && forbidden.contains("unused_imports"), "{help}");
    let optional = "#![forbid(missing_debug_implementations, missing_copy_implementations)]";
    let denied = format!("#![deny(warnings)]\n{optional}");
    let head = format!("#![allow(unknown_lints)]\n#![forbid(unsafe_code)]\n{denied}\n{forbidden}");
    folder.write("spec.rs", ENUM).write("spec.l", LEX).write("main.rs", head + MAIN);
    // Each edition gets all parts between the two modules.
    for (edition, for_enum, for_lex) in [
        ("2015", &[][..], &["--lanes", "--streams"][..]),
        ("2018", &["--lanes"], &["--streams"]),
        ("2021", &["--streams"], &["--lanes"]),
        ("2024", &["--lanes", "--streams"], &[]),
    ] {
        folder
            .lexgen(&[&["generate", "spec.rs", "-o", "tokens.rs"], for_enum].concat())
            .succeeded();
        folder.lexgen(&[&["generate", "spec.l", "-o", "lex.rs"], for_lex].concat()).succeeded();
        let run = folder.rustc(&["--edition", edition, "--emit=metadata", "main.rs"]);
        assert_eq!(run.succeeded().stderr, "", "in edition {edition}");
    }
}
