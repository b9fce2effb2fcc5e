//! `lexgen_core::Build`, as Cargo sees it. The example crates show that its output works.

use std::process::Command;
use std::time::SystemTime;
use std::{env, fs};

use lexgen_core::{Build, Rule, TokenEnum};

use crate::support::{Folder, Run};

/// Runs this test again in a process of its own, where it is the build script.
#[test]
fn a_build_script_talks_to_cargo() {
    if env::var_os("LEXGEN_TEST_IS_BUILD_SCRIPT").is_some() {
        return Build::lex_file("t.l").watch("data.txt").run();
    }
    let folder = Folder::new();
    let build = |spec: &str| {
        let arguments = ["a_build_script_talks_to_cargo", "--nocapture", "--quiet"];
        let mut command =
            folder.write("t.l", spec).command(env::current_exe().unwrap(), &arguments);
        Run::of(command.env("LEXGEN_TEST_IS_BUILD_SCRIPT", "1").env("OUT_DIR", folder.path("")))
    };
    let printed = build("%%\na\na").succeeded().stdout;
    for line in ["rerun-if-changed=t.l\n", "rerun-if-changed=data.txt\n", "warning= --> t.l:3:1\n"]
    {
        assert!(printed.contains(&format!("\ncargo:{line}")), "{printed}");
    }

    let output = fs::File::options().write(true).open(folder.path("t.rs")).unwrap();
    output.set_modified(SystemTime::UNIX_EPOCH).unwrap();
    build("%%\na\na").succeeded();
    let failed = build("%%\na{99999}");
    assert_eq!(failed.status, Some(1));
    assert!(
        failed.stderr.contains("t.l:2:2") && failed.stderr.contains("2 | a{99999}"),
        "{failed:?}"
    );
    assert_eq!(
        fs::metadata(folder.path("t.rs")).unwrap().modified().unwrap(),
        SystemTime::UNIX_EPOCH
    );
}

#[test]
fn no_scanner_overwrites_another_or_its_input() {
    let folder = Folder::new();
    folder.write("a.l", "%%").write("b.l", "%%").write("c.rs", "enum T { #[token(\"a\")] A }");
    let output = folder.path("out.rs");
    assert_eq!(Build::lex_file(folder.path("a.l")).output(&output).try_run().unwrap(), output);
    let error = Build::lex_file(folder.path("b.l")).output(&output).try_run().unwrap_err();
    assert!(error.to_string().contains("would overwrite the scanner from"), "{error}");
    let input = folder.path("c.rs");
    let error = Build::rust_file(&input).output(&input).try_run().unwrap_err();
    assert!(error.to_string().contains("would overwrite its own input"), "{error}");
}

#[test]
fn a_rust_file_keeps_its_line_numbers() {
    let spec = "//! Docs.\n#[derive(\n  Lexer,\n  Debug\n)]\nenum T {\n#[token(\n\"a\")]\nA,\n}\nfn last() {}";
    let folder = Folder::new();
    folder.write("t.rs", spec);
    Build::rust_file(folder.path("t.rs")).output(folder.path("out.rs")).try_run().unwrap();
    assert_eq!(folder.read("out.rs").lines().nth(10), Some("fn last() {}"));
}

#[test]
fn a_mistake_in_computed_rules_is_shown_at_its_call() {
    let folder = Folder::new();
    for (variant, rule, message) in [
        ("Open", Rule::regex("(a"), "unclosed group"),
        ("Again", Rule::regex("[a-z]+"), "can never win"),
        ("Zeros", Rule::regex("0{99999}"), "on a repetition count"),
        ("Plus", Rule::literal("+").option("priorty = 3"), "did you mean `priority`?"),
        ("Plus", Rule::literal("+").callback("|s| (s"), "is not an attribute"),
        ("else if", Rule::literal("+"), "is not a variant"),
        ("Word(u8)", Rule::literal("+"), "was declared as `Word` before"),
    ] {
        let mut tokens = TokenEnum::new("Token");
        tokens.skip(Rule::literal("(")).rule("Word", Rule::regex("[a-z]+"));
        tokens.rule(variant, rule);
        tokens.rule("Minus", Rule::literal("-"));
        let build = Build::token_enum(&tokens).output(folder.path("token.rs"));
        let error = build.try_run().unwrap_err().to_string();
        let parts = ["build_scripts.rs:", "tokens.rule(variant, rule);", message];
        assert!(parts.iter().all(|part| error.contains(part)), "{error}");
    }
}

#[test]
fn the_folders_of_the_output_are_made() {
    let folder = Folder::new();
    let build = Build::lex_file(folder.write("a.l", "%%").path("a.l"));
    build.clone().output(folder.path("gen/deep/a.rs")).try_run().unwrap();
    assert!(folder.read("gen/deep/a.rs").contains("@generated"));
    let error = build.output(folder.path("a.l/a.rs")).try_run().unwrap_err();
    assert!(error.is_io() && error.to_string().contains("cannot make the folder"), "{error}");
}

#[test]
fn a_computed_enum_is_documented_and_keeps_its_other_attributes() {
    let mut tokens = TokenEnum::new("Token");
    tokens.attribute("#[derive(Lexer, Debug)] #[cfg(all())]").subpattern("quote", "\"");
    tokens.rule("Quote", Rule::regex("(?&quote)")).variant("/// Mine.\nPair { left: u8 }");
    let folder = Folder::new();
    Build::token_enum(&tokens).output(folder.path("token.rs")).try_run().unwrap();
    let expected = "\
/// The tokens of type `Token`.
#[derive(Debug)]
#[cfg(all())]
pub enum Token {
    /// The token `Quote`.
    Quote,
    /// Mine.
    Pair {
        /// The token's `left`.
        left: u8,
    },
}

#[cfg(all())]
";
    let code = folder.read("token.rs");
    let mut words = code.split(|c: char| !c.is_alphanumeric() && c != '_');
    assert!(code.contains(expected) && !words.any(|word| word == "missing_docs"), "{code}");
}

/// Runs this test again in a process of its own, to read what it prints for Cargo.
#[test]
fn a_warning_about_computed_rules_is_shown_at_its_call() {
    if env::var_os("LEXGEN_TEST_IS_BUILD_SCRIPT").is_some() {
        let mut tokens = TokenEnum::new("Token");
        tokens.rule("Plus", Rule::literal("+"));
        tokens.rule("Digits", Rule::literal("[0-9]+"));
        return Build::token_enum(&tokens).run();
    }
    let folder = Folder::new();
    let mut command = Command::new(env::current_exe().unwrap());
    command.args(["a_warning_about_computed_rules", "--nocapture", "--quiet"]);
    command.env("LEXGEN_TEST_IS_BUILD_SCRIPT", "1").env("OUT_DIR", folder.path(""));
    let printed = Run::of(&mut command).succeeded().stdout;
    let parts = ["\ncargo:warning=[regex_in_token]: ", "tokens.rule(\"Digits\""];
    assert!(parts.iter().all(|part| printed.contains(part)), "{printed}");
}
