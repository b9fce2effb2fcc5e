//! `.l` files. Random ones must give the tokens that flex's scanners give.
//!
//! `LEXGEN_FLEX_SEEDS=100..900` tries other files.

mod actions;
mod files;
mod lints;
mod options;
mod patterns;
mod programs;
mod syntax;
mod unicode;
mod warnings;

use std::fs::File;
use std::io::{self, Write};
use std::ops::Range;
use std::process::Command;

use fastrand::Rng;

use crate::support::{Folder, Run};
use files::{CONDITIONS, RandomFile};

fn seeds(usual: Range<u64>) -> Range<u64> {
    let Ok(chosen) = std::env::var("LEXGEN_FLEX_SEEDS") else { return usual };
    let (first, end) = chosen.split_once("..").expect("a range, such as 100..900");
    first.parse().unwrap()..end.parse().unwrap()
}

/// Says what is skipped past the test harness, which would hide `eprintln!`.
fn has_flex(test: &str) -> bool {
    let runs = |program: &&str| Command::new(program).arg("--version").output().is_ok();
    let missing = ["flex", "cc", "timeout"].into_iter().find(|program| !runs(program));
    if let Some(program) = missing {
        _ = writeln!(io::stderr(), "skipped {test}: `{program}` is not installed");
    }
    missing.is_none()
}

/// Compiles the runtime to `liblexgen.rlib`. A program that uses it needs `-L.`.
pub(crate) fn build_runtime(folder: &Folder) {
    let library = |name: &str, path: &str, more: &[&str]| {
        let path = format!("{}/../{path}/lib.rs", env!("CARGO_MANIFEST_DIR"));
        let usual = ["--edition=2024", "--crate-type=rlib", "--crate-name", name, &path];
        folder.rustc(&[&usual, more].concat()).succeeded();
    };
    library("lexgen_tables", "lexgen-tables/src", &[]);
    let features = ["--cfg=feature=\"std\"", "--cfg=feature=\"alloc\"", "--cfg=feature=\"lanes\""];
    library(
        "lexgen",
        "lexgen-runtime/src",
        &[&features[..], &["-L.", "--extern=lexgen_tables"]].concat(),
    );
}

/// What flex's scanner for `file` prints for a random input, in each start condition.
fn flex_tokens(folder: &Folder, file: &RandomFile, seed: u64, pieces: usize) -> Vec<String> {
    folder.write("c.l", file.in_c());
    folder.write(&format!("input{seed}"), patterns::input(&mut Rng::with_seed(seed), pieces));
    let flex = Run::of(&mut folder.command("flex", &["c.l"]));
    assert_eq!(flex.status, Some(0), "seed {seed}: {}\n{}", flex.stderr, file.in_c());
    Run::of(&mut folder.command("cc", &["-w", "lex.yy.c", "-o", "flex-scanner"])).succeeded();
    let scan = |condition: usize| {
        let input = File::open(folder.path(&format!("input{seed}"))).unwrap();
        let mut scanner = folder.command(folder.path("flex-scanner"), &[&condition.to_string()]);
        Run::of(scanner.stdin(input)).succeeded().stdout
    };
    (0..CONDITIONS.len()).map(scan).collect()
}

#[track_caller]
fn assert_same(ours: &str, flex: &str, seed: u64, condition: &str, file: &str) {
    let lines = |text: &str| text.lines().chain(["the end"]).map(str::to_owned).collect::<Vec<_>>();
    let difference = lines(ours).into_iter().zip(lines(flex)).find(|(ours, flex)| ours != flex);
    assert_eq!(difference, None, "ours and flex's, for seed {seed} in {condition}:\n{file}");
}

#[test]
fn tokenize_agrees_with_flex() {
    if !has_flex("the comparison of `tokenize` with flex") {
        return;
    }
    let folder = Folder::new();
    for seed in seeds(0..40) {
        let file = RandomFile::new(seed, false);
        for (condition, flex) in CONDITIONS.iter().zip(flex_tokens(&folder, &file, seed, 1000)) {
            let input = format!("input{seed}");
            let run = folder.lexgen(&["tokenize", "c.l", &input, "--json", "--mode", condition]);
            assert_eq!(run.status, Some(0), "seed {seed}: {}", run.stderr);
            let line = |token: serde_json::Value| {
                let [start, end] = ["start", "end"].map(|key| token[key].as_u64().unwrap());
                match file.returned.iter().find(|rule| token["rule_line"] == rule.0) {
                    Some((_, returned)) => format!("{returned} {start} {end}\n"),
                    None => format!("echo {}\n", end - start),
                }
            };
            let ours: String = run.json_lines().map(line).collect();
            assert_same(&ours, &flex, seed, condition, &file.in_c());
        }
    }
}

/// Takes a scanner's seed, and prints what flex's would, for each strategy and start condition.
const RUST_MAIN: &str = r#"
macro_rules! scanners {
    ($($seed:literal $name:ident)*) => {
        $(mod $name { include!(concat!(stringify!($name), ".rs")); })*
        fn main() {
            let seed = std::env::args().nth(1).unwrap();
            let input = std::fs::read(format!("input{seed}")).unwrap();
            for strategy in lexgen::__private::Strategy::ALL {
                $(if seed == stringify!($seed) {
                    use $name::{Scanner, StartCondition::*};
                    for condition in [INITIAL, SOFT, HARD] {
                        let mut scanner = Scanner::new(&input);
                        scanner.force(strategy);
                        scanner.begin(condition);
                        for (item, span) in scanner.spanned() {
                            match item {
                                Ok(rule @ 1000..) => println!("end {rule}"),
                                Ok(rule) => println!("{rule} {} {}", span.start, span.end),
                                // flex drops what `yymore` holds at the end.
                                Err(error) => assert_eq!(error.kind(), lexgen::ErrorKind::Unfinished),
                            }
                        }
                        println!("---");
                    }
                })*
            }
        }
    };
}
"#;

#[test]
fn compiled_scanners_agree_with_flex() {
    if !has_flex("the comparison of compiled scanners with flex") {
        return;
    }
    let folder = Folder::new();
    let files: Vec<_> = seeds(1000..1016).map(|seed| (seed, RandomFile::new(seed, true))).collect();
    let mut modules = String::new();
    for (seed, file) in &files {
        let name = format!("scanner{seed}");
        folder.write(&format!("{name}.l"), file.in_rust());
        let build = lexgen_core::Build::lex_file(folder.path(&format!("{name}.l")));
        build.output(folder.path(&format!("{name}.rs"))).try_run().unwrap();
        modules += &format!("{seed} {name} ");
    }
    folder.write("main.rs", format!("{RUST_MAIN}scanners!({modules});"));
    build_runtime(&folder);
    folder.rustc(&["--edition=2024", "-L.", "--extern=lexgen", "main.rs"]).succeeded();

    for (seed, file) in &files {
        // Long enough to cross the edges of the blocks that are scanned ahead.
        let flex = flex_tokens(&folder, file, *seed, 8000);
        let ours = Run::of(&mut folder.command(folder.path("main"), &[&seed.to_string()]));
        let ours = ours.succeeded().stdout;
        let runs: Vec<&str> = ours.split_terminator("---\n").collect();
        assert!(runs.len() > CONDITIONS.len());
        for (ours, (flex, condition)) in runs.iter().zip(flex.iter().zip(CONDITIONS).cycle()) {
            assert_same(ours, flex, *seed, condition, &file.in_c());
        }
    }
}
