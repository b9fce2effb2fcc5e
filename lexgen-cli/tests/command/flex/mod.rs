//! Random `.l` files must give the tokens that flex's scanners give.
//!
//! `LEXGEN_FLEX_SEEDS=100..900` tries other files.

mod files;
mod patterns;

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
    let missing = ["flex", "cc"].into_iter().find(|program| !runs(program));
    if let Some(program) = missing {
        writeln!(io::stderr(), "skipped {test}: `{program}` is not installed").unwrap();
    }
    missing.is_none()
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
