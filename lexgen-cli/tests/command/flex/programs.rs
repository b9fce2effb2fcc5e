//! `%option main`: whole programs from `lexgen generate` and a bare `rustc`.

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use crate::support::{Folder, Run};

fn build(spec: &str) -> Folder {
    let folder = Folder::new();
    folder.write("t.l", spec).lexgen(&["generate", "t.l", "--output", "t.rs"]).succeeded();
    assert_eq!(folder.rustc(&["t.rs"]).succeeded().stderr, "");
    folder
}

fn filter(folder: &Folder, input: &str) -> Run {
    let input = std::fs::File::open(folder.write("input", input).path("input")).unwrap();
    Run::of(folder.command(folder.path("t"), &[]).stdin(input))
}

#[test]
fn the_word_counter_needs_no_cargo() {
    let folder = build(include_str!("../../../../examples/build-scripts/src/bin/word-count/wc.l"));
    assert_eq!(filter(&folder, "one two\n\n  three").succeeded().stdout, "2 3 16\n");
}

#[test]
fn a_filter_answers_each_line_as_it_comes_and_reports_errors() {
    let folder = build(
        "%option main\n%%\n[0-9]+ print!(\"<{}>\", yy.as_str()?);\nx+ REJECT;\n! loop { yy_pop_state(); }\n\
         @ unput(b'7');",
    );
    let mut command = folder.command(folder.path("t"), &[]);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (mut typed, mut shown) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    let mut shown = BufReader::new(&mut shown).lines();
    for (line, answer) in [("a 12\n", "a <12>"), ("xx@1\n", "xx<71>")] {
        typed.write_all(line.as_bytes()).unwrap();
        assert_eq!(shown.next().unwrap().unwrap(), answer);
    }
    drop(typed);
    assert!(child.wait().unwrap().success());

    let run = filter(&folder, "a\nb!c");
    let message = "error: line 2: nothing is open for the token to close at bytes 3..4\n";
    assert_eq!((run.status, &*run.stdout, &*run.stderr), (Some(1), "a\nb", message));
}
