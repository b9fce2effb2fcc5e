//! Patterns that are not literals, and `ignore` for a whole lexer.

use std::fs;
use std::path::Path;

use lexgen::Lexer;
use lexgen_core::{Build, Rule, TokenEnum};

use crate::support::expect_error;

#[macro_use]
#[path = "patterns/elsewhere.rs"]
mod elsewhere;

#[test]
fn macros_stand_wherever_a_pattern_does() {
    macro_rules! lexer {
        ($blank:expr, $($keyword:ident)*) => {
            #[derive(Lexer, Debug, PartialEq)]
            #[lexer(skip $blank, skip concat!("#", '+'), skip(stringify!(;), priority = 3))]
            #[lexer(subpattern number = include_str!("patterns/number.regex"))]
            #[lexer(subpattern word(concat!("[a-z]", "+"), except = core::stringify!(no)))]
            enum Token {
                $(#[token(stringify!($keyword))] $keyword,)*
                #[regex(::std::concat!("(?&word)", concat!("{", 1, "}",)), and = concat!(".{1,", 0x3, "}"))]
                Word,
                #[regex("(?&number)", not_followed_by = stringify!(%))]
                #[regex(concat!("%", include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/patterns/number.regex"))))]
                Number,
                #[token(concat![-1.5, true, $blank], followed_by = concat!{"a"}, |_| concat!("b", 1))]
                Text(&'static str),
            }
        };
    }
    lexer!(concat!(" "), If Else);
    use Token::*;
    let tokens = Vec::from_iter(Token::lexer("If##Else;abc 12 %3 -1.5true a").map(Result::unwrap));
    assert_eq!(tokens, [If, Else, Word, Number, Number, Text("b1"), Word]);
    let lengths = |text| Vec::from_iter(Token::lexer(text).spanned().map(|(_, span)| span.len()));
    assert_eq!(
        [lengths("no"), lengths("abcd"), lengths("12%3")],
        [vec![1, 1], vec![3, 1], vec![1, 1, 2]]
    );
}

#[test]
fn a_path_starts_from_the_outermost_call_as_in_rust() {
    numbers!(Token);
    assert_eq!(Vec::from_iter(Token::lexer("12")), [Ok(Token::Number)]);
}

/// A folder for one test, with `files` in it.
fn folder_with(name: &str, files: &[(&str, &[u8])]) -> std::path::PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::create_dir_all(&folder).unwrap();
    files.iter().for_each(|(name, bytes)| fs::write(folder.join(name), bytes).unwrap());
    folder
}

#[test]
fn a_build_script_makes_the_same_text_as_rustc() {
    macro_rules! cases {
        ($($call:expr,)*) => { [$((stringify!($call), $call)),*] };
    }
    #[rustfmt::skip]
    let cases = cases![
        stringify!(a.b+c), stringify!(a + b), stringify!(->  =>), stringify!(f(x, [y]) {z} { w }),
        concat!(1_0u8, 2.50f32, -3, 'é', false, r"\n", 1e3),
    ];
    let spaced = ("stringify!(f (a , b . c) if (d))", "f(a, b.c) if (d)");
    let included = (r#"concat!(include_str!("word.txt"), "!")"#, "größe!");
    let mut source = "#[derive(Lexer)] enum Token {".to_owned();
    let cases = Vec::from_iter(cases.into_iter().chain([spaced, included]));
    for (number, (call, _)) in cases.iter().enumerate() {
        source += &format!("#[token({call})] V{number},\n");
    }
    source += "}";
    let files = [("word.txt", "größe".as_bytes()), ("tokens.rs", source.as_bytes())];
    let folder = folder_with("macros", &files);
    let generated = |build: Build, name| {
        fs::read_to_string(build.output(folder.join(name)).try_run().unwrap()).unwrap()
    };
    let code = generated(Build::rust_file(folder.join("tokens.rs")), "file.out");
    for (call, text) in cases {
        assert!(code.contains(&format!("{:?}", format!("`{text}`"))), "{call} is not {text}");
    }

    let mut computed = TokenEnum::new("Token");
    let path = folder.join("word.txt");
    computed.attribute(&format!("#[lexer(kind = Kind, subpattern word = include_str!({path:?}))]"));
    computed.rule("Word { end: char }", Rule::regex("(?&word)(?<end>.)"));
    assert!(generated(Build::token_enum(&computed), "computed.out").contains("pub enum Kind"));
}

#[test]
fn rustc_is_told_what_the_patterns_depend_on() {
    let path = folder_with("tracked", &[("word.txt", b"a")]).join("word.txt");
    let pattern = format!("concat!(include_str!({path:?}), env!(\"CARGO_PKG_NAME\"))");
    let source = format!("enum T {{ #[token({pattern})] A }}");
    let code = lexgen_core::expand_derive(source.parse().unwrap()).to_string();
    assert!(code.contains(&format!("include_bytes ! ({path:?})")));
    assert!(code.contains("env ! (\"CARGO_PKG_NAME\")"));
}

#[test]
fn mistakes_in_macros() {
    let files = [("latin.txt", &b"\xE9"[..]), ("long.txt", &[b'a'; 100_001])];
    let folder = folder_with("mistakes", &files);
    let include = |name| format!("include_str!({:?})", folder.join(name));
    for (pattern, part) in [
        ("mine!()", "cannot expand `mine!`"),
        (r#"concat!("a", mine!())"#, "cannot expand `mine!`"),
        (r#"concat!("a", DIGITS)"#, "subpattern name"),
        (r#"concat!(b"a")"#, "(?-u)"),
        (r#"concat!("a",, "b")"#, "before this comma"),
        (r#"concat!("[b", "-a]")"#, "invalid character class range"),
        ("concat!()", "empty"),
        ("include_str!()", r#"write `include_str!("path")`"#),
        (r#"env!("LEXGEN_NEVER_SET")"#, "`LEXGEN_NEVER_SET` is not set"),
        (&include("absent.txt"), "cannot read"),
        (&include("latin.txt"), "is not UTF-8"),
        (&include("long.txt"), "100000 bytes"),
    ] {
        expect_error(&format!("enum T {{ #[regex({pattern})] A }}"), &[part]);
    }
}

#[test]
fn the_enums_ignore_covers_each_rule_that_has_none() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(ignore(case), skip " |rem", subpattern hex = "[0-9a-f]")]
    enum Token {
        #[regex("[a-z]+")]
        Name,
        #[token("select")]
        Select,
        #[token("straße", ignore(ascii_case))]
        Street,
        #[regex("#(?&hex)+", followed_by = "h")]
        Hex,
        #[token("$x", ignore(none))]
        Exact,
    }
    use Token::*;
    let tokens = Token::lexer("ſELect STRAßE #fFH $x $X").map(Result::ok);
    let expected =
        [Some(Select), Some(Street), Some(Hex), Some(Name), Some(Exact), None, Some(Name)];
    assert_eq!(Vec::from_iter(tokens), expected);
    assert_eq!(Token::lexer("REM").next(), None);

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(ignore(ascii_case))]
    enum Ascii {
        #[token("k")]
        K,
    }
    assert_eq!(Vec::from_iter(Ascii::lexer("K\u{212A}").map(Result::ok)), [Some(Ascii::K), None]);

    for (source, part) in [
        (r#"#[lexer(ignore(none))] enum T { #[token("a")] A }"#, "belongs on a rule"),
        (r#"#[lexer(ignore(case), ignore(case))] enum T { #[token("a")] A }"#, "given twice"),
        (r#"#[lexer(ignore)] enum T { #[token("a")] A }"#, "write `ignore(case)`"),
        (r#"enum T { #[token("a")] #[lexer(ignore(case))] A }"#, "after a pattern"),
    ] {
        expect_error(source, &[part]);
    }
}
