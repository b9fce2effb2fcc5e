//! Modes that inherit, `value` and `until` in each subcommand.

use crate::support::{Folder, Run};

const SPEC: &str = r#"#[derive(lexgen::Lexer, Debug, PartialEq)]
#[lexer(modes(Common, Line: Common), start = Line)]
#[lexer(skip " ", skip "--.*", skip(r"--\[(?<level>=*)\[", until = "]{level}]"))]
pub enum Token {
    #[regex("[a-z]+")]
    Name,
    #[regex("[a-z0-9]+", mode = Line)]
    Word,
    #[token("+", value = 1)]
    #[token("-", value = -1)]
    Sign(i8),
    #[token("<", until = ">")]
    Tag { body: String },
}
"#;

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("spec.rs", SPEC);
    folder
}

#[test]
fn tokenize_starts_in_the_start_mode_and_shows_values_and_bodies() {
    let tokenize = |options: &[&str]| {
        let arguments = [&["tokenize", "spec.rs"], options].concat();
        folder().lexgen_with_input(&arguments, "a --[[ ]] -<b> <")
    };
    let tokens = Vec::from_iter(tokenize(&["--json"]).json_lines());
    let kinds = Vec::from_iter(tokens.iter().map(|token| token["kind"].as_str().unwrap()));
    assert_eq!(kinds, ["Word", "Sign", "Tag", "error"]);
    assert_eq!((&tokens[1]["value"], &tokens[3]["error"]), (&"-1".into(), &"unfinished".into()));
    let rows = tokenize(&["--mode", "Common"]).stdout;
    assert!(["Name", "value = -1", "body=\"b\""].iter().all(|it| rows.contains(it)), "{rows}");
}

#[test]
fn check_says_why_a_rule_wins_and_graph_what_it_leaves_out() {
    let folder = folder();
    let report = folder.lexgen(&["check", "spec.rs"]).succeeded().stdout;
    assert!(
        report.contains("the other is inherited") && report.contains("has `until`"),
        "{report}"
    );
    for part in [&[][..], &["--rule", "Tag"], &["--mode", "Line", "--stage", "nfa"]] {
        let run = folder.lexgen(&[&["graph", "spec.rs"], part].concat()).succeeded();
        assert!(
            run.stdout.contains("Tag") && run.stderr.contains("drawn as its opener"),
            "{run:?}"
        );
    }
}

#[test]
fn diff_follows_inheritance_and_closers_and_names_values_that_differ() {
    let diff = |old: &str, new: &str| {
        let folder = folder();
        folder.write("new.rs", SPEC.replace(old, new)).lexgen(&["diff", "spec.rs", "new.rs"])
    };
    let alike = diff("[a-z]+\"", "[a-z][a-z]*\"").succeeded().stdout;
    assert!(alike.starts_with("The specs tokenise every input alike"), "{alike}");
    let revalued = diff("value = 1", "value = 2").succeeded().stdout;
    assert!(revalued.contains("The callbacks or values for Sign"), "{revalued}");

    for (old, new) in [
        (", start = Line", ""),
        ("Line: Common", "Line"),
        ("until = \">\"", "until = \"/>\""),
        ("until = \">\"", "until = \">\", switch = Common"),
        ("Tag {", "Angle {"),
        ("]{level}]", "]{level}}}"),
    ] {
        let run = diff(old, new);
        assert!(run.status == Some(1) && run.stdout.contains("The specs differ"), "{new}: {run:?}");
    }
    let rewritten = diff("(?<level>=*)", "(?<level>=*=?)");
    assert!(
        rewritten.status == Some(2) && rewritten.stderr.contains("written alike"),
        "{rewritten:?}"
    );
}

#[test]
fn generated_files_have_them_too() {
    let main = r#"#![deny(warnings)] mod t; use t::{Token, lexgen::Lexer}; fn main() {
        print!("{:?}", Token::lexer("a--[=[]]]=]-<b>").flatten().collect::<Vec<_>>());
    }"#;
    let folder = folder();
    folder.write("main.rs", main).lexgen(&["generate", "spec.rs", "-o", "t.rs"]).succeeded();
    folder.rustc(&["--edition=2018", "main.rs"]).succeeded();
    let printed = Run::of(&mut folder.command(folder.path("main"), &[])).succeeded().stdout;
    assert_eq!(printed, r#"[Word, Sign(-1), Tag { body: "b" }]"#);
}
