//! The manual's program that reads standard input.

use std::io::Write;
use std::process::{Command, Stdio};

#[test]
fn the_filter_changes_its_matches_and_copies_the_rest() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lex-file-tests"));
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(b"1 and 20,\n\xFF 300").unwrap();
    assert_eq!(child.wait_with_output().unwrap().stdout, b"0x1 and 0x14,\n\xFF 0x12c");
}
