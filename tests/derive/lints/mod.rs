//! Programs that must compile whatever lints they forbid, by the derive and from build scripts.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use lexgen_core::{Build, Rule, TokenEnum};

const OFTEN_TURNED_ON: &str = "elided_lifetimes_in_paths explicit_outlives_requirements \
    let_underscore_drop missing_copy_implementations missing_debug_implementations missing_docs \
    redundant_imports redundant_lifetimes single_use_lifetimes trivial_casts trivial_numeric_casts \
    unit_bindings unreachable_pub unsafe_code unused_extern_crates unused_import_braces \
    unused_lifetimes unused_results";

/// Each lint that this rustc warns of by default, and the usual ones that it does not.
fn lints() -> Vec<String> {
    let rustc = env::var_os("RUSTC").unwrap_or("rustc".into());
    let help = Command::new(rustc).args(["-W", "help"]).output().unwrap().stdout;
    let warned = |line: &str| match Vec::from_iter(line.split_whitespace())[..] {
        [name, "warn", ..] => Some(name.replace('-', "_")),
        _ => None,
    };
    let mut lints = Vec::from_iter(str::from_utf8(&help).unwrap().lines().filter_map(warned));
    assert!(lints.iter().any(|lint| lint == "deprecated"));
    lints.extend(OFTEN_TURNED_ON.split(' ').map(str::to_owned));
    lints
}

/// Writes the programs, and returns their paths.
pub fn programs() -> Vec<PathBuf> {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("lints");
    fs::create_dir_all(&folder).unwrap();
    let write = |name: &str, text: &str| {
        fs::write(folder.join(name), text).unwrap();
        folder.join(name)
    };
    let run = |name: &str, build: Build| {
        fs::read_to_string(build.output(folder.join(name)).try_run().unwrap()).unwrap()
    };
    let from_file = |name: &str, source: &str| {
        run(&format!("{name}.out"), Build::rust_file(write(&format!("{name}.in"), source)))
    };
    let lints = lints();
    let program = |name: &str, level: &str, modules: &[String]| {
        let mut text = "//! A program.\n".to_owned();
        // The list holds lints of nightly Rust, which a stable rustc would call unknown.
        text += "#![allow(unknown_lints)]\n";
        for lint in lints.iter().filter(|&lint| lint != "unknown_lints") {
            text += &format!("#![{level}({lint})]\n");
        }
        for (number, module) in modules.iter().enumerate() {
            text += &format!("/// Lexers.\npub mod m{number} {{\n{module}\n}}\n");
        }
        write(name, &(text + "fn main() {}\n"))
    };

    let deprecated = include_str!("deprecated.rs");
    let (mut derived, mut generated) = (vec![deprecated.to_owned()], Vec::new());
    for backend in ["match", "table"] {
        let source = include_str!("tokens.rs").replace("BACKEND", backend);
        generated.push(from_file(backend, &source));
        derived.push(source);
    }
    let mut computed = TokenEnum::new("Token");
    computed.attribute("#[derive(Clone, Copy, Debug)]").skip(Rule::regex(" +"));
    computed.rule("Name", Rule::regex("[a-z]+")).rule("If", Rule::literal("if"));
    generated.push(run("computed.out", Build::token_enum(&computed)));
    vec![
        program("derived_forbid.rs", "forbid", &derived),
        program("generated_forbid.rs", "forbid", &generated),
        program(
            "generated_deny.rs",
            "deny",
            &[from_file("deprecated", deprecated), derived.remove(1)],
        ),
    ]
}

#[test]
fn clippys_optional_lints_can_be_forbidden() {
    let source = include_str!("tokens.rs").replace("BACKEND", "match");
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
    fs::write(folder.join("clippy.rs"), source).unwrap();
    let build = Build::rust_file(folder.join("clippy.rs")).output(folder.join("clippy.out"));
    let generated = fs::read_to_string(build.try_run().unwrap()).unwrap();
    assert!(generated.contains("clippy::indexing_slicing") && !generated.contains("restriction"));

    let derived = crate::support::expand("#[lexer(kind = K, modes(M))] enum T { A }").to_string();
    for group in ["pedantic", "nursery", "restriction"] {
        assert!(derived.contains("clippy") && !derived.contains(group), "{group}");
    }
}

/// Under clippy, an `allow` of one of these in the derive's code would be an error.
#[forbid(clippy::unwrap_used, clippy::indexing_slicing, clippy::cast_lossless, clippy::use_self)]
const _: () = {
    #[derive(lexgen::Lexer)]
    #[lexer(kind = Kind, modes(Code), skip " +")]
    enum Token {
        #[regex("[a-z]+", |s| s.slice().len() > 1)]
        Name,
    }
    let _ = Token::Name;
};
