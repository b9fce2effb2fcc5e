//! `lexgen diff`.

use super::token_enum;
use crate::support::{Folder, Run};

fn diff(extension: &str, old: &str, new: &str) -> Run {
    let names = ["old", "new"].map(|name| format!("{name}.{extension}"));
    Folder::new()
        .write(&names[0], old)
        .write(&names[1], new)
        .lexgen(&["diff", &names[0], &names[1]])
}

/// The first line of the answer for `spec` and a copy with `new` for `old`.
#[track_caller]
fn after_edit(spec: &str, old: &str, new: &str) -> String {
    assert!(spec.contains(old));
    let run = diff(if spec.contains("%%") { "l" } else { "rs" }, spec, &spec.replace(old, new));
    assert!(run.stdout.ends_with("Callbacks and actions are outside the proof.\n"), "{run:?}");
    let answer = run.stdout.lines().next().unwrap();
    assert_eq!(run.status, Some(i32::from(answer != ALIKE && answer != OTHER_ACTIONS)));
    answer.to_owned()
}

const ALIKE: &str = "The specs tokenise every input alike.";
const OTHER_ACTIONS: &str = "The rules match every input alike, but the actions differ.";

fn nested_comments() -> String {
    let options = r#"modes(Code, Comment), skip " +",
        skip("<", mode(*), push = Comment), skip(">", mode = Comment, pop),
        skip("[^<>]+", mode = Comment)"#;
    token_enum(options, r#"#[regex("[a-z]+")] Name"#)
}

#[test]
fn shows_both_results() {
    let old = token_enum("", "#[regex(\"[0-9]+\")] Number,\n#[token(\".\")] Dot");
    let run = diff("rs", &old, &old.replace("[0-9]+", r"[0-9]+(\\.[0-9]+)?"));
    let expected = r#"The specs differ on "0.0"

old.rs
  0..1    Number  "0"  (line 4)
  1..2    Dot     "."  (line 5)
  2..3    Number  "0"  (line 4)

new.rs
  0..3    Number  "0.0"  (line 4)

Callbacks and actions are outside the proof.
"#;
    assert_eq!((run.status, run.stdout.as_str()), (Some(1), expected));
}

#[test]
fn kinds_are_compared_by_name() {
    let spec = token_enum("", r#"#[regex("a|b")] Letter, #[lexer(error)] Junk, #[lexer(end)] End"#);
    assert_eq!(after_edit(&spec, r#""a|b")]"#, r#""b")] #[token("a")]"#), ALIKE);
    assert_eq!(after_edit(&spec, "Letter", "Other"), r#"The specs differ on "a""#);
    assert_eq!(after_edit(&spec, "Junk", "Other"), r#"The specs differ on "c""#);
    assert_eq!(after_edit(&spec, "End", "Other"), r#"The specs differ on """#);
}

#[test]
fn the_extent_of_an_error_counts() {
    let spec = token_enum("", r#"#[token("abc")] Word"#);
    assert_eq!(after_edit(&spec, "abc", "axc"), r#"The specs differ on "ab""#);
}

#[test]
fn context_counts() {
    let spec = token_enum("", r#"#[token("f", followed_by = " *\\(")] Call, #[regex(".")] Other"#);
    assert_eq!(after_edit(&spec, r" *\\(", r"\\(| +\\(.*"), ALIKE);
    assert_eq!(after_edit(&spec, " *", " {0,3}"), r#"The specs differ on "f    (""#);
}

#[test]
fn a_proof_covers_stacks_of_any_depth_and_renamed_modes() {
    assert_eq!(after_edit(&nested_comments(), "[^<>]+", "[^<>]"), ALIKE);
    assert_eq!(after_edit(&nested_comments(), "Comment", "Remark"), ALIKE);
}

#[test]
fn look_aheads_that_pile_up_do_not_stop_a_proof() {
    let variants = r#"#[token("a", followed_by = "[ab]{6}c")] Far, #[regex("[a-c]")] Near"#;
    assert_eq!(after_edit(&token_enum("", variants), "[a-c]", "a|b|c"), ALIKE);
    let spec = "%%\n(ab)*[ab]+a/[^a] return A;\n\\n?[ab]/([^a][ab]b)* return A;\n";
    assert_eq!(after_edit(spec, "[ab]+", "[ab][ab]*"), ALIKE);
}

#[test]
fn a_difference_may_need_a_deep_stack() {
    let answer = after_edit(&nested_comments(), "pop", "switch = Code");
    assert_eq!(answer, r#"The specs differ on "<<>a""#);
}

#[test]
fn modes_that_only_code_enters_are_compared_too() {
    let spec = token_enum("modes(A, B)", r#"#[token("a")] X, #[token("b", mode = B)] Y"#);
    assert_eq!(after_edit(&spec, "\"b\"", "\"bb\""), r#"The specs differ from the mode B on "b""#);
    assert_eq!(
        after_edit(&spec, "B", "C"),
        "Only old.rs has the mode B, and only code can enter it."
    );
}

#[test]
fn lex_rules_are_compared_by_what_they_return_or_else_by_their_action() {
    let spec = "%%\n[0-9]+ return NUMBER;\n[a-z]+/\\( { count(); }\n[ \\t] ;\n";
    assert_eq!(after_edit(spec, "[0-9]+ return", "[0-9][0-9]* log(); return"), OTHER_ACTIONS);
    assert_eq!(after_edit(spec, "[a-z]+/", "[[:lower:]]+/"), ALIKE);
    assert_eq!(after_edit(spec, "/", ""), r#"The specs differ on "a(""#);
    assert_eq!(after_edit(spec, "count", "other"), r#"The specs differ on "a(""#);
    assert_eq!(after_edit(spec, r"[ \t]", "[ ]"), r#"The specs differ on "\t""#);
}

#[test]
fn a_search_that_passes_its_limit_proves_nothing() {
    // Skipping all but `a` is the same in every mode, but the stacks grow out of step.
    let with_pushes = |second: &str| {
        let options = format!(
            r#"modes(A, B), skip("x", mode(*), push = A), skip("y", mode(*), {second} = B)"#
        );
        token_enum(&options, r#"#[token("a", mode(*))] Letter"#)
    };
    let run = diff("rs", &with_pushes("push"), &with_pushes("switch"));
    assert_eq!((run.status, run.stdout.as_str()), (Some(2), ""));
    assert!(run.stderr.contains("nothing is proved: the search passes the limit"), "{run:?}");
}

#[test]
fn bytes_and_text_are_not_compared() {
    let variants = r#"#[token("a")] A"#;
    let run = diff("rs", &token_enum("", variants), &token_enum("utf8 = false", variants));
    assert_eq!(run.status, Some(2));
    assert!(run.stderr.contains("new.rs reads bytes and old.rs reads `str`"), "{run:?}");
}

#[test]
fn code_outside_the_rules_is_compared_too() {
    let spec = "%%\na return A;\n<<EOF>> { close();\n  return END; }\n";
    let report = diff("l", spec, "%%\na return A;\n").succeeded().stdout;
    let change = "the end of the input:\n  old.l:3  { close(); return END; }\n  new.l  none\n";
    assert!(report.contains(change), "{report}");

    let spec = token_enum("error(E, callback = first)", r#"#[token("a")] A"#);
    let report = diff("rs", &spec, &spec.replace("first", "second")).succeeded().stdout;
    assert!(report.contains("for errors:\n  old.rs:2  first\n  new.rs:2  second\n"), "{report}");
}
