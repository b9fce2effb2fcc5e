use std::io::Write;
use std::process::{Command, Stdio};

#[test]
fn words_are_counted_across_reads() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_word-count"));
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(&b"one two\n\tthree ".repeat(20_000)).unwrap();
    assert_eq!(child.wait_with_output().unwrap().stdout, b"20000 60000 300000\n");
}
