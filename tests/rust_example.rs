//! The Rust example, against the crate `rustc_lexer`.

#[path = "../examples/rust/lexer.rs"]
mod lexer;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use lexgen::{ErrorKind, Lexer, Span};
use rustc_lexer::{LiteralKind, TokenKind};

use lexer::Token;

/// Our name for a kind of `rustc_lexer`'s.
fn name_of(kind: TokenKind) -> String {
    let token = match kind {
        TokenKind::BlockComment { .. } => Token::BlockComment,
        TokenKind::Ident => Token::Identifier,
        TokenKind::RawIdent => Token::RawIdentifier,
        TokenKind::Lifetime { .. } => Token::Lifetime,
        TokenKind::Literal { kind, .. } => match kind {
            LiteralKind::Int { .. } => Token::Integer,
            LiteralKind::Float { .. } => Token::Float,
            LiteralKind::Char { .. } | LiteralKind::Byte { .. } => Token::Character,
            LiteralKind::Str { .. } | LiteralKind::ByteStr { .. } => Token::String,
            LiteralKind::RawStr { .. } | LiteralKind::RawByteStr { .. } => Token::RawString,
        },
        same_name => return format!("{same_name:?}"),
    };
    format!("{token:?}")
}

fn assert_agreement(source: &str, origin: &str) {
    let mut ours = Token::lexer(source).spanned();
    let mut start = 0;
    for theirs in rustc_lexer::tokenize(source) {
        let span = start..start + theirs.len;
        let found = ours.next().map(|(token, span)| (token.map(|t| format!("{t:?}")), span));
        let expected = Some((Ok(name_of(theirs.kind)), span.clone()));
        assert_eq!(found, expected, "{:?} in {origin}", &source[span]);
        start = span.end;
    }
    assert_eq!(ours.next(), None, "{origin}");
}

fn cargo(arguments: &[&str]) -> String {
    let output = Command::new(env!("CARGO")).args(arguments).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// Cargo has fetched syn for the derive. Naming the host keeps it from fetching for other systems.
fn folder_of_syn() -> PathBuf {
    let version = cargo(&["-vV"]);
    let host = version.lines().find_map(|line| line.strip_prefix("host: ")).unwrap();
    let metadata = cargo(&["metadata", "--format-version", "1", "--filter-platform", host]);
    let metadata: serde_json::Value = serde_json::from_str(&metadata).unwrap();
    let packages = metadata["packages"].as_array().unwrap();
    let syn = packages.iter().rfind(|package| package["name"] == "syn").unwrap();
    Path::new(syn["manifest_path"].as_str().unwrap()).parent().unwrap().to_owned()
}

fn rust_files(path: PathBuf) -> Vec<PathBuf> {
    if path.is_dir() {
        path.read_dir().unwrap().flat_map(|entry| rust_files(entry.unwrap().path())).collect()
    } else {
        Vec::from_iter(path.extension().is_some_and(|it| it == "rs").then_some(path))
    }
}

#[test]
fn kinds_and_boundaries_are_those_of_rustc_lexer_on_syn() {
    let files = rust_files(folder_of_syn());
    assert!(files.len() > 50, "{files:?}");
    for file in &files {
        assert_agreement(&fs::read_to_string(file).unwrap(), &file.to_string_lossy());
    }
    println!("{} files agree", files.len());
}

#[test]
fn rare_forms_agree_too() {
    for source in [
        "1. 1..2 1.max(2) 1._a 1.e3 1.é t.0.1 1.0.. 1.",
        "1e3 1E-3f64 1_.5e+_1 1.5f32 2u8 0x1e+3 0xFFu8 0b1_0 0o7 1é",
        "'a 'a' 'static '_ '\\'' '\\\\' '\"' '/' '\\u{1F_980}' b'\\x7F' 'é'suffix <'a,'b>",
        "\"a\\\n\\\"\\\\\"suffix b\"\n\" br r b r#match größe\u{85}\u{2028}",
        r####"r"\" r#"a"b"# br##"a"#b"### r""suffix r#""#é r"" "####,
        "/**/ /***/ /*/*/**/*/*/ /*/ */ /* /* é */ // */ */ a/b //! c\r\n//",
    ] {
        assert_agreement(source, source);
    }
}

#[test]
fn what_never_closes_is_one_error() {
    let errors = |source| -> Vec<(ErrorKind, Span)> {
        Token::lexer(source).filter_map(Result::err).map(|e| (e.kind(), e.span())).collect()
    };
    assert_eq!(errors("a /* /* */ b"), [(ErrorKind::Unfinished, 2..12)]);
    assert_eq!(errors("a r#\"b\" c"), [(ErrorKind::Unfinished, 2..9)]);
    assert_eq!(errors("a \"b\nc"), [(ErrorKind::Unmatched, 2..6)]);
}
