//! `lexgen regex`.

use super::token_enum;
use crate::support::Folder;

#[track_caller]
fn assert_prints(arguments: &[&str], status: i32, stdout: &str) {
    let run = Folder::new().lexgen(&[&["regex"], arguments].concat());
    assert_eq!((run.status, run.stdout.as_str()), (Some(status), stdout), "{}", run.stderr);
}

#[test]
fn equal_answers_with_a_witness() {
    assert_prints(&["equal", "-?[0-9]+", "-[0-9]+|[0-9]+"], 0, "equal\n");
    assert_prints(&["equal", "a*", "a+"], 1, "not equal: only the first matches \"\"\n");
    assert_prints(&["equal", ".", "(?s)."], 1, "not equal: only the second matches \"\\n\"\n");
    let arguments = ["equal", "--textbook", "(1*01*01*)*", "1*(01*01*)*"];
    assert_prints(&arguments, 1, "not equal: only the second matches \"1\"\n");
}

#[test]
fn simplify_keeps_the_notation() {
    assert_prints(&["simplify", "(a*b*)*c"], 0, "[ab]*c\n");
    assert_prints(&["simplify", "(a*b*)*c", "--textbook", "--method", "kleene"], 0, "(a+b)*c\n");
}

#[test]
fn a_simplified_pattern_can_replace_its_rule() {
    let folder = Folder::new();
    let patterns = [
        r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#,
        r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+\-]?[0-9]+)?",
        r"(?s)/\*.*?\*/",
        r"\(?&name\)|[ #&~^\]-]+",
        r"(?i)straße|\p{Greek}\d",
    ];
    for pattern in patterns {
        for method in ["elimination", "kleene"] {
            let run =
                folder.lexgen(&["regex", "simplify", "--method", method, pattern]).succeeded();
            for (name, text) in [("old.rs", pattern), ("new.rs", run.stdout.trim_end())] {
                folder.write(name, token_enum("", &format!("#[regex(r##\"{text}\"##)] Token")));
            }
            folder.lexgen(&["diff", "old.rs", "new.rs"]).succeeded();
        }
    }
}

#[test]
fn equations() {
    let expected = "X0 = [0-9] X1\nX1 = ε | [0-9] X1 | \\. X2\nX2 = ε\n";
    assert_prints(&["equations", r"[0-9]+\.?"], 0, expected);
    assert_prints(&["equations", "--textbook", "∅"], 0, "X0 = ∅\n");
}

#[test]
fn definite() {
    let expected = "definite over [01], with n = 2\nshorter words: 0\nendings: 10\n";
    assert_prints(&["definite", "--textbook", "0+(0+1)*10"], 0, expected);
    assert_prints(&["definite", "[ab]*a", "--alphabet", "[abc]"], 1, "not definite over [a-c]\n");
}

#[test]
fn a_mistake_is_marked_and_a_limit_says_what_to_try() {
    let run = Folder::new().lexgen(&["regex", "equal", "a", "é\u{1b}[z-a]"]);
    assert_eq!(run.status, Some(2));
    assert!(run.stderr.ends_with("\n  é\\u{1b}[z-a]\n          ^^^\n"), "{}", run.stderr);

    let run = Folder::new().lexgen(&["regex", "simplify", "--method", "kleene", "a{300}"]);
    assert_eq!(run.status, Some(2));
    assert!(run.stderr.contains("limit of 200 states; try state elimination"), "{}", run.stderr);
}
