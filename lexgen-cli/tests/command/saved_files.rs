//! Specs as editors save them give the same scanner as clean ones.

use crate::support::Folder;

const LEX: &str = r#"/* A comment. */
%option token-type="u8"
%x QUOTE
%{
const WORD: u8 = 1;
%}
LETTER [a-z]
%%
{LETTER}+$ |
"é" return WORD;
[0-9]+
<QUOTE>{
    . {
        return 2;
    }
}
%%
"#;
const RUST: &str = r#"/* A comment. */
#[derive(lexgen::Lexer)]
enum Token {
    #[regex(r"(?x) [a-z]+
        \n")]
    Line,
    #[token("é")]
    Accent,
}
"#;

fn variants(clean: &str) -> Vec<(&'static str, Vec<u8>)> {
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let marked = format!("\u{FEFF}{clean}");
    let (before, after) = clean.split_once("comment").unwrap();
    vec![
        ("a byte-order mark", marked.clone().into()),
        ("CRLF", clean.replace('\n', "\r\n").into()),
        ("CR", clean.replace('\n', "\r").into()),
        ("tabs", clean.replace("    ", "\t").replace(' ', "\t").into()),
        ("trailing blanks", clean.replace('\n', " \t\n").into()),
        ("Latin-1", [before.as_bytes(), b"caf\xE9", after.as_bytes()].concat()),
        ("no final newline", clean.trim_end().into()),
        ("UTF-16LE", utf16(&marked.replace('\n', "\r\n"), u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16 without a mark", utf16(clean, u16::to_le_bytes)),
    ]
}

#[test]
fn every_variant_gives_the_same_tokens_and_generates() {
    let folder = Folder::new();
    folder.write("input", "ab\né 12 cd\r\n\t");
    for (name, clean) in [("t.l", LEX), ("t.rs", RUST)] {
        let results = |contents: &[u8]| {
            let tokens =
                folder.write(name, contents).lexgen(&["tokenize", name, "input", "--json"]);
            // The scanner follows the user's own text, which keeps its blanks.
            let code = folder.lexgen(&["generate", name]).succeeded().stdout;
            let code = code.replace("café", "comment");
            (tokens.stdout, code.split_whitespace().collect::<String>())
        };
        let expected = results(clean.as_bytes());
        assert!(expected.0.contains(r#""start":3,"end":5"#), "{}", expected.0);
        for (variant, contents) in variants(clean) {
            assert!(results(&contents) == expected, "{name} with {variant}");
        }
    }
}

#[test]
fn latin_1_in_a_lex_pattern_is_that_byte() {
    let folder = Folder::new();
    folder.write("t.l", b"%%\n[\xE0-\xFF]+ return HIGH;");
    let run = folder.lexgen_with_input(&["tokenize", "t.l", "--json"], b"\xE9\xE8").succeeded();
    assert_eq!(run.stdout, "{\"kind\":\"HIGH\",\"start\":0,\"end\":2,\"rule_line\":2}\n");
}

#[test]
fn other_encodings_are_refused_by_name() {
    let utf32: Vec<u8> = "%%\n".chars().flat_map(|c| u32::from(c).to_le_bytes()).collect();
    for (contents, name) in [(&utf32[..], "UTF-32"), (b"\xFF\xFE%\0%", "UTF-16")] {
        let run = Folder::new().write("t.l", contents).lexgen(&["check", "t.l"]);
        assert!(run.status == Some(2) && run.stderr.contains(name), "{run:?}");
    }
}
