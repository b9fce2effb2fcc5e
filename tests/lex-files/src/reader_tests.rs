//! Scanners with `%option reader`: their places, their limits, and when they read.

use std::cell::Cell;
use std::io::{self, Read};

use crate::reader::Scanner;

/// Gives one piece for each read and counts them. Then it fails, or ends.
struct Pieces<'a> {
    pieces: Vec<&'a [u8]>,
    reads: &'a Cell<usize>,
    fails: bool,
}

impl Read for Pieces<'_> {
    fn read(&mut self, room: &mut [u8]) -> io::Result<usize> {
        match self.pieces.get(self.reads.replace(self.reads.get() + 1)) {
            Some([]) => Err(io::ErrorKind::Interrupted.into()),
            Some(piece) => {
                room[..piece.len()].copy_from_slice(piece);
                Ok(piece.len())
            }
            None if self.fails => Err(io::Error::other("the disk is gone")),
            None => Ok(0),
        }
    }
}

/// Each item as `text span line/depth`.
fn described(mut scanner: Scanner) -> Vec<String> {
    let mut items = Vec::new();
    while let Some(Ok(text) | Err(text)) = scanner.next() {
        let (span, line, depth) = (scanner.span(), scanner.line(), scanner.include_depth());
        items.push(format!("{text} {span:?} {line}/{depth}"));
    }
    items
}

/// The same, which must not depend on how the input is cut.
fn scan(input: &str, limit: usize, fails: bool) -> Vec<String> {
    let [whole, rest @ ..] = [8000, 1, 2, 3, 7].map(|length| {
        let pieces = input.as_bytes().chunks(length).flat_map(|piece| [piece, b""]).collect();
        let reads = &Cell::new(0);
        described(Scanner::from_reader(Pieces { pieces, reads, fails }).token_limit(limit))
    });
    rest.iter().for_each(|cut| assert_eq!(*cut, whole));
    whole
}

#[test]
fn a_line_gives_its_tokens_before_the_next_is_read() {
    let reads = &Cell::new(0);
    let pieces = vec![&b"one two\n"[..], b"/* a\n", b"b */\n", b"end\n"];
    let scanner = Scanner::from_reader(Pieces { pieces, reads, fails: false });
    assert_eq!(Vec::from_iter(scanner.map(|_| reads.get())), [1, 1, 3, 4]);
}

#[test]
fn unput_keeps_the_text_and_the_places_of_what_follows() {
    let expected = ["M 12..13 0/0", "two 3..6 0/0", "words 7..12 0/0", "end 13..16 1/0"];
    assert_eq!(scan("            Mend", 99, false), expected);
    let at_start = ["M 0..1 0/0", "two 0..0 0/0", "words 0..0 0/0", "end 1..4 1/0"];
    assert_eq!(scan("Mend", 99, false), at_start);
}

#[test]
fn yyinput_reads_on_and_lengthens_the_text() {
    let comment = format!("/*{}*/", "x\n".repeat(50_000));
    let expected = [format!("{comment} 0..100004 50001/0"), "a 100004..100005 50001/0".into()];
    assert_eq!(scan(&(comment + "a"), 1 << 20, false), expected);
}

#[test]
fn each_input_has_its_own_tokens_offsets_and_lines() {
    let expected = ["a 2..3 3/0", "in 0..2 1/1", "side 3..7 2/1", "b 4..5 3/0"];
    assert_eq!(scan("\n\naIb", 99, false), expected);
    let unfinished = "the input ends inside the token at bytes 0..1 0..1 1/1";
    assert_eq!(scan("Jb", 99, false), [unfinished, "b 1..2 1/0"]);
}

#[test]
fn yyrestart_goes_on_with_another_input() {
    let mut scanner = Scanner::with_extra("a\nb", vec![b"d", b"", b"c\n"]);
    assert_eq!(Vec::from_iter(scanner.by_ref().flatten()), ["a", "b", "c", "d"]);
    scanner.restart(&b"e"[..]);
    assert_eq!(described(scanner), ["e 0..1 3/0"]);
}

#[test]
fn a_failed_read_comes_after_the_tokens_before_it() {
    let error = "input or output failed at bytes 5..5: the disk is gone 5..5 2/0";
    assert_eq!(scan("a\nb c", 99, true), ["a 0..1 1/0", "b 2..3 2/0", error]);
    let in_action = "input or output failed at bytes 0..4: the disk is gone 0..4 1/0";
    assert_eq!(scan("/* a", 99, true), [in_action]);
}

#[test]
fn a_token_past_the_limit_ends_the_scan() {
    let error = |span| format!("the token passes the scanner's limit at bytes {span} {span} 2/0");
    assert_eq!(scan("abcd\nabcde f", 4, false), ["abcd 0..4 1/0".to_owned(), error("5..6")]);
    assert_eq!(scan("\n/* a */ f", 4, false), [error("1..6")]);
    assert_eq!(scan("\nKKKKKK", 4, false), [error("1..2")]);
    let comment = format!("/-{}", "x".repeat(999));
    let pieces = Pieces {
        pieces: comment.as_bytes().chunks(1).collect(),
        reads: &Cell::new(0),
        fails: true,
    };
    let copying = described(Scanner::from_reader(pieces).token_limit(2000));
    assert!(copying[0].starts_with("the token passes"), "{copying:?}");
    let endless = Scanner::from_reader(io::repeat(b'a')).token_limit(200_000);
    assert_eq!(endless.map(|item| item.is_err()).collect::<Vec<_>>(), [true]);
}

#[test]
fn what_would_never_end_is_an_error() {
    let too_deep = "includes are nested too deeply at bytes 0..1 0..1 1/200";
    assert_eq!(described(Scanner::new("S a")), [too_deep]);
    for input in ["\nL a", "\nG a", "\nF a", "\nE", "\nP"] {
        let items = described(Scanner::new(input));
        let is_stall = |it: &str| it.starts_with("callbacks keep giving") && it.ends_with("2/0");
        assert!(matches!(&items[..], [only] if is_stall(only)), "{input:?}: {items:?}");
    }
}

#[test]
fn a_long_input_is_scanned_by_the_lanes() {
    let input = "some words\nand more ".repeat(20_000);
    let (mut scanner, mut predicted) = (Scanner::new(&input), 0);
    while scanner.next().is_some() {
        predicted += usize::from(scanner.__is_speculating());
    }
    assert!(predicted > 70_000 && scanner.line() == 20_001, "{predicted}");
}
