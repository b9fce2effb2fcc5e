//! `lexgen tokenize`.

use std::io::Read;
use std::process::Stdio;

use crate::support::{Folder, Run};

const WORDS: &str = r#"
use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(skip r"\s+")]
enum Token {
    #[regex(r"\p{L}+")]
    Word,
    #[token("let")]
    Let,
    #[regex("[0-9]+", |scanner| scanner.slice().parse())]
    Int(u8),
}
"#;

fn run(name: &str, spec: &str, input: impl AsRef<[u8]>, options: &[&str]) -> Run {
    Folder::new()
        .write(name, spec)
        .lexgen_with_input(&[&["tokenize", name], options].concat(), input)
}

/// Each token as `kind:text`, or `cause:text` for an error.
#[track_caller]
fn tokens(name: &str, spec: &str, input: &str) -> String {
    let run = run(name, spec, input, &["--json"]);
    assert_ne!(run.status, Some(2), "{}", run.stderr);
    let show = |token: serde_json::Value| {
        let [start, end] = ["start", "end"].map(|key| token[key].as_u64().unwrap() as usize);
        let kind = token.get("error").unwrap_or(&token["kind"]).as_str().unwrap();
        format!("{kind}:{}", String::from_utf8_lossy(&input.as_bytes()[start..end]))
    };
    run.json_lines().map(show).collect::<Vec<_>>().join(" ")
}

#[test]
fn json_has_kinds_spans_and_lines() {
    let run = run("t.rs", WORDS, "let größe ?", &["--json"]);
    let expected = r#"{"kind":"Let","start":0,"end":3,"rule_line":9}
{"kind":"Word","start":4,"end":11,"rule_line":7}
{"kind":"error","start":12,"end":13,"rule_line":null,"error":"unmatched"}
"#;
    assert_eq!((run.stdout.as_str(), run.status, run.stderr.as_str()), (expected, Some(1), ""));
}

#[test]
fn rows_have_lines_and_columns_and_no_control_characters() {
    let run = run("t.rs", WORDS, "é x\n\x1B\u{9B}", &[]);
    let rows: Vec<Vec<&str>> =
        run.stdout.lines().map(|row| row.split_whitespace().take(3).collect()).collect();
    let expected = [
        ["1:1", "Word", "\"é\""],
        ["1:3", "Word", "\"x\""],
        ["2:1", "error", r#""\u{1b}""#],
        ["2:2", "error", r#""\u{9b}""#],
    ];
    assert_eq!(rows, expected);
}

#[test]
fn a_spec_cannot_steer_the_terminal() {
    for options in [&[][..], &["--json"]] {
        let run = run("t.l", "%%\na|\x1B|\u{9B} f();\n\x1B f();", "a", options).succeeded();
        assert!(run.stderr.contains("can never win"));
        assert!(!(run.stdout + &run.stderr).contains(['\x1B', '\u{9B}']));
    }
}

#[test]
fn colour_gives_way_to_no_color() {
    let folder = Folder::new();
    folder.write("t.rs", WORDS).write("input", "a");
    let mut command = folder.command(env!("CARGO_BIN_EXE_lexgen"), &["tokenize", "t.rs", "input"]);
    assert!(Run::of(command.env("CLICOLOR_FORCE", "1")).stdout.contains('\x1B'));
    assert!(!Run::of(command.env("NO_COLOR", "1")).stdout.contains('\x1B'));
}

#[test]
fn it_says_what_it_left_out() {
    assert!(run("t.rs", WORDS, "a 999", &[]).succeeded().stderr.contains("callbacks were not run"));
    assert!(run("t.l", "%%\na BEGIN(0);", "a", &[]).stderr.contains("actions were not run"));
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let folder = Folder::new();
    folder.write("t.rs", WORDS).write("input", "word ".repeat(100_000));
    let mut command = folder.command(env!("CARGO_BIN_EXE_lexgen"), &["tokenize", "t.rs", "input"]);
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn wrong_calls_exit_with_2() {
    let folder = Folder::new();
    folder.write("t.rs", WORDS).write("latin1", b"ab\xE9").write("bad.l", "%%\n(a");
    for (arguments, message) in [
        (&["t.rs", "latin1"][..], "latin1 is not UTF-8 at byte 2"),
        (&["t.rs", "absent"], "cannot read absent"),
        (&["absent.l", "latin1"], "cannot read absent.l"),
        (&["bad.l", "latin1"], "bad.l:2:1"),
        (&["t.rs", "latin1", "--mode", "initial"], "no mode `initial`; did you mean `Initial`?"),
        (&["t.rs::Tokn", "latin1"], "did you mean `Token`?"),
    ] {
        let run = folder.lexgen(&[&["tokenize"], arguments].concat());
        assert!(run.status == Some(2) && run.stderr.contains(message), "{run:?}");
    }
}

#[test]
fn one_of_several_enums_can_be_chosen() {
    let folder = Folder::new();
    folder.write("t.rs", format!("{WORDS} mod inner {{ pub enum Other {{ #[token(\"a\")] A }} }}"));
    assert!(folder.lexgen(&["graph", "t.rs"]).stderr.contains("`t.rs::Token`"));
    let run = folder.lexgen_with_input(&["tokenize", "t.rs::Other", "--json"], "a").succeeded();
    assert_eq!(run.json_lines().next().unwrap()["kind"], "A");
}

#[test]
fn modes_and_more_work() {
    let spec = r#"
        #[lexer(modes(Code, Comment), skip("<", more, push = Comment, mode(*)))]
        #[lexer(skip("[a-z]", more, mode = Comment))]
        enum Token {
            #[token(">", pop, mode(*))] Close,
            #[regex("[a-z]+")] Word,
            #[lexer(end)] End,
        }"#;
    assert_eq!(
        tokens("t.rs", spec, "a<b>><c?<d"),
        "Word:a Close:<b> mode-underflow:> unmatched:<c? unfinished:<d End:"
    );
    let deep = "<".repeat(1024);
    assert_eq!(tokens("t.rs", spec, &deep), format!("mode-overflow:{deep} End:"));
}

#[test]
fn context_anchors_and_error_tokens_work() {
    let spec = r#"enum Token {
        #[regex("[a-z]+", followed_by = r" *\(")] Call,
        #[regex(r"(?m)^[a-z]+\b")] First,
        #[regex("[a-z]+", priority = 1)] Name,
        #[regex(r"[ (\n0]")] Mark,
        #[token("<<<")] Heredoc,
        #[lexer(error)] Junk,
    }"#;
    assert_eq!(
        tokens("t.rs", spec, "a b (\nc0<<d"),
        "First:a Mark:  Call:b Mark:  Mark:( Mark:\n Name:c Mark:0 Junk:<< Name:d"
    );
}

/// Quadratic work would take hours here.
#[test]
fn backing_up_and_look_ahead_take_linear_time() {
    let spec = r#"
        #[lexer(skip "a", skip("x", not_followed_by = "x*y"))]
        enum Token { #[regex("a+b")] Run, #[token("c")] C }"#;
    let input = ["a".repeat(100_000), "x".repeat(100_000), "caab".to_owned()].concat();
    assert_eq!(tokens("t.rs", spec, &input), "C:c Run:aab");
}

#[test]
fn lex_files_keep_the_rules_of_lex() {
    for (spec, input, expected) in [
        ("%%\n[a-z]+ return ID;\nif return IF;", "if?", "ID:if default:?"),
        ("%%\nab return AB;\na/bc return A;", "abc", "A:a default:b default:c"),
        ("%%\n[a-z]* return (Token::Word(x));\n\" \"", "a b", "Word:a skip:  Word:b"),
        ("%option nodefault\n%%\nabc f();", "abcab?", "abc:abc unmatched:ab unmatched:?"),
        // flex calls this dangerous, and cuts after `zxx`.
        ("%%\nzx*/xy* return Z;", "zxx", "Z:zx default:x"),
        ("%%\nx*/y return X;", "y", "X: stalled:y"),
        ("A ^a\nB b$\n%%\n{A} return A;\n{B} return B;", "aab\n", "A:a default:a B:b default:\n"),
        ("%option lex-compat\nA ab\n%%\n{A}+ return A;", "abb", "A:abb"),
        ("A a\\  \nB b /* note */\n%%\n{A}{B} return A;", "a b", "A:a b"),
        ("%%\n(?x: a\n  b ) return A;\n\\0 return NUL;", "ab\0", "A:ab NUL:\0"),
        ("%%\n[^a]{+}[b] return A;", "ac", "default:a A:c"),
        (
            "%%\na { f('{', \"}\", r#\"\"}\"#); // }\n/* /* } */ } */ 'x: loop {} }\nb",
            "b",
            "skip:b",
        ),
        ("%%\na /* C does /* not nest */\n\"*/\" return END;", "*/", "END:*/"),
    ] {
        assert_eq!(tokens("t.l", spec, input), expected, "{spec}");
    }
}

#[test]
fn an_input_in_a_wide_encoding_is_named() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| -> Vec<u8> {
        text.encode_utf16().flat_map(bytes).collect()
    };
    let utf32 = "let x".chars().flat_map(|c| u32::from(c).to_le_bytes()).collect();
    for (input, status, message) in [
        (utf16("\u{FEFF}let x", u16::to_le_bytes), 2, "is in UTF-16"),
        (utf16("\u{FEFF}слово", u16::to_be_bytes), 2, "is in UTF-16"),
        (utf16("größe", u16::to_le_bytes), 2, "is in UTF-16"),
        (utf16("let x", u16::to_le_bytes), 1, "looks like UTF-16"),
        (utf16("let x", u16::to_be_bytes), 1, "looks like UTF-16"),
        (utf32, 1, "looks like UTF-32"),
    ] {
        let text = run("t.rs", WORDS, &input, &[]);
        assert!(text.status == Some(status) && text.stderr.contains(message), "{text:?}");
        let bytes = run("t.l", "%%\n[a-z]+ return WORD;", &input, &[]).succeeded();
        assert!(bytes.stderr.contains("looks like UTF-"), "{bytes:?}");
    }
    assert!(!run("t.rs", WORDS, "one\0two\0", &[]).stderr.contains("UTF"));
}

#[test]
fn a_byte_order_mark_is_named_with_the_rule_that_drops_it() {
    let enum_with = |skip: &str| WORDS.replace("enum", &format!("{skip} enum"));
    let lex_with = |rule: &str| format!("%%\n{rule}\n. return OTHER;");
    for (name, spec_with) in [("t.rs", enum_with as fn(&str) -> String), ("t.l", lex_with)] {
        let note = run(name, &spec_with(""), "\u{FEFF}a", &[]).stderr;
        assert!(note.contains("starts with a byte-order mark"), "{note}");
        let advice = note.split('`').nth(1).unwrap();
        let mended = run(name, &spec_with(advice), "\u{FEFF}a", &[]).succeeded();
        assert!(!mended.stderr.contains("byte-order"), "{mended:?}");
    }
}

#[test]
fn every_kind_of_line_ending_counts_one_line() {
    for input in ["a\nb", "a\r\nb", "a\rb"] {
        let printed = run("t.rs", WORDS, input, &[]).succeeded().stdout;
        assert!(printed.lines().last().unwrap().starts_with("2:1 "), "{printed}");
    }
}
