//! Indentation and `reports` in each subcommand.

use crate::support::{Folder, Run};

const SPEC: &str = r##"#[derive(lexgen::Lexer, Debug)]
#[lexer(brackets(Open, Close), skip " +")]
pub enum Token {
    #[regex("[a-z]+", |s| s.slice().to_owned())] Name(String),
    #[token("(")] Open,
    #[token(")")] Close,
    #[regex("#.*")] #[lexer(trivia)] Comment,
    #[token("\n")] #[lexer(newline)] Newline,
    #[lexer(indent)] Indent,
    #[lexer(dedent)] Dedent,
}
"##;

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("spec.rs", SPEC);
    folder
}

#[test]
fn tokenize_drops_and_inserts_tokens() {
    let run = folder().lexgen_with_input(&["tokenize", "spec.rs", "--json"], "(\n)\n#\n  a\n b");
    let shown = |token: serde_json::Value| format!("{} {}", token["kind"], token["start"]);
    assert_eq!(
        Vec::from_iter(run.json_lines().map(shown)).join(", ").replace('"', ""),
        "Open 0, Close 2, Newline 3, Comment 4, Indent 8, Name 8, Newline 9, error 11, Name 11, \
         Newline 12, Dedent 12"
    );
    assert_eq!(run.status, Some(1));
}

#[test]
fn diff_compares_the_options_and_graph_says_what_it_leaves_out() {
    let folder = folder();
    folder.lexgen(&["diff", "spec.rs", "spec.rs"]).succeeded();
    folder.write("other.rs", SPEC.replace("#[lexer(trivia)]", ""));
    let run = folder.lexgen(&["diff", "spec.rs", "other.rs"]);
    assert!(run.stdout.contains("Only in spec.rs: Comment is trivia"), "{}", run.stdout);
    assert_eq!(run.status, Some(1));
    assert!(folder.lexgen(&["graph", "spec.rs"]).succeeded().stderr.contains("drop or insert"));
}

#[test]
fn a_generated_file_indents_without_a_heap_and_reports_with_one() {
    let main = r#"fn main() {
        use lexgen::Lexer;
        let mut scanner = Token::lexer(" a");
        scanner.next();
        println!("{:?} {}", scanner.peek().map(|(item, _)| item.is_ok()), scanner.count());
    }"#;
    let reporting = SPEC
        .replace("skip", "reports, skip")
        .replace("s.slice().to_owned()", "{ s.report(0..1, ()); String::new() }");
    for (spec, expected) in [(SPEC, "Some(true) 3\n"), (&reporting, "Some(false) 4\n")] {
        let folder = Folder::new();
        folder.write("spec.rs", format!("{spec}{main}"));
        folder.lexgen(&["generate", "spec.rs", "--output", "main.rs"]).succeeded();
        folder.rustc(&["main.rs", "--edition=2024", "-Dunused-imports"]).succeeded();
        let program = &mut folder.command(folder.path("main"), &[]);
        assert_eq!(Run::of(program).succeeded().stdout, expected);
    }
}
