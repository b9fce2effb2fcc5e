//! The REPL, driven through pipes as a person would drive it.

use std::io::{self, BufRead, BufReader, Write};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

#[test]
fn each_line_is_answered_before_the_next_is_sent() {
    let (keyboard, mut input) = io::pipe().unwrap();
    let (output, screen) = io::pipe().unwrap();
    let repl = thread::spawn(move || crate::repl(keyboard, screen).unwrap());
    let (sender, answers) = mpsc::channel();
    thread::spawn(move || BufReader::new(output).lines().try_for_each(|it| sender.send(it)));
    // A REPL that waits for more input fails the test, rather than hanging it.
    let answer = || answers.recv_timeout(Duration::from_secs(60)).unwrap().unwrap();
    for (line, expected) in [
        ("2 3 +", "[5.0]"),
        ("=x x x *", "[25.0]"),
        ("1.5 (a comment (that", "..."),
        ("goes) on) -", "[23.5]"),
        ("? 7", "error: unexpected `?`"),
        ("y", "error: `y` has no value"),
        ("", "[23.5]"),
    ] {
        writeln!(input, "{line}").unwrap();
        assert_eq!(answer(), expected, "after {line:?}");
    }
    write!(input, "2 /").unwrap();
    drop(input);
    assert_eq!(answer(), "[11.75]");
    repl.join().unwrap();
}
