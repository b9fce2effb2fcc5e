//! The manual's program that reads standard input.

use std::io::Write;
use std::process::{Command, Stdio};

#[test]
fn the_numbers_on_standard_input_are_added_up() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lex-file-tests"));
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(b"1 and 20,\n\xFF 300\n").unwrap();
    assert_eq!(child.wait_with_output().unwrap().stdout, b"321\n");
}
