//! What each subcommand makes of groups, kinds and patterns from macros.

use std::env;

use lexgen_core::Build;

use crate::support::{Folder, Run};

const SPEC: &str = r#"#[derive(lexgen::Lexer, Debug)]
#[lexer(kind = Kind, ignore(case), skip " ", skip("@", more), allow(unread_group))]
pub enum Token<'s> {
    #[regex(concat!("(?<value>", include_str!("digits.txt"), ")(?<unit>[a-zé]+)?"))]
    Number { value: u8, unit: Option<&'s str> },
    #[regex(include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/pair.txt")), |s| s.group("b").zip(s.group_span("a")))]
    Pair(&'s str, lexgen::Span),
}
"#;

fn package() -> Folder {
    let folder = Folder::new();
    std::fs::create_dir(folder.path("src")).unwrap();
    folder.write("Cargo.toml", "").write("pair.txt", "<(?<a>.+?),(?<b>.+?)(?<unread>>)");
    folder.write("src/spec.rs", SPEC).write("src/digits.txt", "[0-9]+");
    folder
}

#[test]
fn tokenize_shows_the_groups_that_a_rule_reads() {
    let (folder, input) = (package(), "@12É 7 <x,y,z>");
    let run = folder.lexgen_with_input(&["tokenize", "src/spec.rs", "--json"], input).succeeded();
    let expected = r#"{"kind":"Number","start":0,"end":5,"rule_line":4,"groups":{"value":[1,3],"unit":[3,5]}}
{"kind":"Number","start":6,"end":7,"rule_line":4,"groups":{"value":[6,7],"unit":null}}
{"kind":"Pair","start":8,"end":15,"rule_line":6,"groups":{"a":[9,10],"b":[11,14]}}
"#;
    assert_eq!(run.stdout, expected);

    let run = folder.lexgen_with_input(&["tokenize", "src/spec.rs"], "300px 7").succeeded();
    assert!(run.stdout.contains(r#""300px"  value="300" unit="px"  rule at line 4"#));
    assert!(run.stdout.contains(r#""7"  value="7"  rule at line 4"#));
    assert!(run.stderr.contains("fields were not parsed") && !run.stderr.contains("callbacks"));
}

#[test]
fn diff_names_the_kinds_whose_groups_differ() {
    let folder = package();
    folder.write("src/new.rs", SPEC.replace("(?<unit>[a-zé]+)?", "(?:[a-zé](?<unit>[a-zé]*))?"));
    let run = folder.lexgen(&["diff", "src/spec.rs", "src/new.rs"]).succeeded();
    assert!(run.stdout.contains("The rules match every input alike, but the groups differ."));
    assert!(run.stdout.contains("The groups of Number are written differently."));
    assert!(!run.stdout.contains("Pair"));
    let strict = folder.lexgen(&["diff", "src/spec.rs", "src/new.rs", "--deny-code-changes"]);
    assert_eq!(strict.status, Some(1));

    let same = folder.lexgen(&["diff", "src/spec.rs", "src/spec.rs"]).succeeded().stdout;
    assert!(same.contains("tokenise every input alike") && same.contains("So are groups"));
}

#[test]
fn check_reports_a_field_without_a_group_and_graph_draws_the_rules() {
    let folder = package();
    folder.lexgen(&["check", "src/spec.rs", "--deny-warnings"]).succeeded();
    assert!(folder.lexgen(&["graph", "src/spec.rs"]).succeeded().stdout.contains("Number"));
    folder.write("src/spec.rs", SPEC.replace("value: u8", "valeu: u8"));
    let run = folder.lexgen(&["check", "src/spec.rs"]);
    assert_eq!(run.status, Some(1));
    assert!(run.stderr.contains("spec.rs:5:14") && run.stderr.contains("did you mean `value`?"));
}

#[test]
fn generated_files_have_groups_and_kinds_on_both_back_ends() {
    let main = r#"mod t; use t::lexgen::Lexer;
        fn main() {
            for token in t::Token::lexer("12É <x,y,z>").flatten() {
                print!("{}: {:?}; ", token.kind(), token);
            }
        }"#;
    let folder = package();
    folder.write("main.rs", main);
    for (backend, edition) in [("match", "--edition=2018"), ("table", "--edition=2024")] {
        let options = format!("backend = {backend:?}, kind");
        folder.write("src/spec.rs", SPEC.replace("kind", &options));
        folder.lexgen(&["generate", "src/spec.rs", "-o", "t.rs"]).succeeded();
        folder.rustc(&[edition, "main.rs"]).succeeded();
        let printed = Run::of(&mut folder.command(folder.path("main"), &[])).succeeded().stdout;
        let expected =
            r#"number: Number { value: 12, unit: Some("É") }; pair: Pair("y,z", 6..7); "#;
        assert_eq!(printed, expected);
    }
}

/// Runs this test again in a process of its own, where it is the build script.
#[test]
fn a_build_script_watches_what_the_patterns_include() {
    if env::var_os("LEXGEN_TEST_IS_BUILD_SCRIPT").is_some() {
        return Build::rust_file("src/spec.rs").run();
    }
    let folder = package();
    let arguments = ["a_build_script_watches_what", "--nocapture", "--quiet"];
    let mut command = folder.command(env::current_exe().unwrap(), &arguments);
    command.env("LEXGEN_TEST_IS_BUILD_SCRIPT", "1").env("OUT_DIR", folder.path("out"));
    command.env("CARGO_CFG_TARGET_OS", env::consts::OS).env("CARGO_MANIFEST_DIR", folder.path(""));
    let printed = Run::of(&mut command).succeeded().stdout;
    let watched = printed.lines().filter(|line| line.starts_with("cargo:rerun-if-changed="));
    let names = Vec::from_iter(watched.filter_map(|line| line.rsplit(['/', '\\']).next()));
    assert_eq!(names, ["spec.rs", "digits.txt", "pair.txt"]);
}
