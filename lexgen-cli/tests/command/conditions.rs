//! Guards, `on_token` and fallback tokens in each subcommand.

use crate::support::{Folder, Run};

const SPEC: &str = r#"#[derive(lexgen::Lexer, Debug, PartialEq)]
#[lexer(extras = bool, on_token = |after_name, token| *after_name = *token == Token::Name)]
pub enum Token {
    #[regex("[a-z]+")]
    Name,
    #[token("/")]
    Slash,
    #[regex("/[a-z]+/", when = |after_name| !after_name)]
    Regex,
    #[lexer(fallback)]
    Text,
}
"#;

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("spec.rs", SPEC);
    folder
}

#[test]
fn tokenize_takes_guards_as_true_unless_told_otherwise() {
    let tokenize = |options: &[&str]| {
        folder().lexgen_with_input(&[&["tokenize", "spec.rs", "--json"], options].concat(), "12/a/")
    };
    let kinds = |options: &[&str]| {
        let run = tokenize(options).succeeded();
        assert!(run.stderr.contains("guards (`when`) and `on_token` were not run"));
        Vec::from_iter(run.json_lines().map(|token| token["kind"].as_str().unwrap().to_owned()))
    };
    assert_eq!(kinds(&[]), ["Text", "Regex"]);
    assert_eq!(kinds(&["--off", "Regex"]), ["Text", "Slash", "Name", "Slash"]);
    assert_eq!(kinds(&["--off", "8"]), kinds(&["--off", "Regex"]));
    let unguarded = tokenize(&["--off", "Name"]);
    assert!(unguarded.status == Some(2) && unguarded.stderr.contains("no rule with a `when`"));
}

#[test]
fn check_and_graph_say_what_they_leave_out() {
    let folder = folder();
    let report = folder.lexgen(&["check", "spec.rs"]).succeeded().stdout;
    assert!(report.contains("take every guard (`when`) as true"), "{report}");
    for part in [&[][..], &["--rule", "Regex"], &["--fold-keywords"]] {
        let notes = folder.lexgen(&[&["graph", "spec.rs"], part].concat()).succeeded().stderr;
        assert!(notes.contains("every guard") && notes.contains("fallback token"), "{notes}");
    }
}

#[test]
fn diff_compares_fallback_tokens_and_names_the_guards_that_differ() {
    let diff = |old: &str, new: &str| {
        let folder = folder();
        folder.write("new.rs", SPEC.replace(old, new)).lexgen(&["diff", "spec.rs", "new.rs"])
    };
    let alike = diff("[a-z]+\"", "[a-z][a-z]*\"").succeeded().stdout;
    assert!(alike.starts_with("While every guard is true"), "{alike}");

    let changed = diff("!after_name", "*after_name").succeeded().stdout;
    assert!(changed.contains("`when` on the rule \"/[a-z]+/\" of `Regex`"), "{changed}");
    assert!(diff("Token::Name", "Token::Text").succeeded().stdout.contains("`on_token`"));

    let as_errors = diff("(fallback)", "(error)");
    assert!(as_errors.status != Some(0), "{as_errors:?}");
    let without = diff("#[lexer(fallback)]", "");
    assert!(without.status == Some(1) && without.stdout.contains("error (unmatched)"));
    let as_rule = diff("#[lexer(fallback)]", "#[regex(\"[^a-z/]+\")]");
    assert!(as_rule.status == Some(2) && as_rule.stderr.contains("nothing is proved"));
}

#[test]
fn generated_files_have_them_too() {
    let main = r#"#![deny(warnings)] mod t; use t::{Token, lexgen::Lexer}; fn main() {
        print!("{:?}", Token::lexer("a/b/ /c/").flatten().collect::<Vec<_>>());
    }"#;
    let folder = folder();
    folder.write("main.rs", main).lexgen(&["generate", "spec.rs", "-o", "t.rs"]).succeeded();
    folder.rustc(&["--edition=2018", "main.rs"]).succeeded();
    let printed = Run::of(&mut folder.command(folder.path("main"), &[])).succeeded().stdout;
    assert_eq!(printed, "[Name, Slash, Name, Slash, Text, Regex]");
}
