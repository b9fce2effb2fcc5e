//! The end of an included input, `Scanner::include`, and `%option send`.

use renamed::ErrorKind;
use renamed::lex_reader::INCLUDE_LIMIT;

use crate::{includes_eof, includes_plain, includes_send};

/// The rest of a scanner's tokens, each as `text line/depth`.
macro_rules! rest {
    ($scanner:expr) => {{
        let (scanner, mut items) = (&mut $scanner, Vec::new());
        while let Some(item) = scanner.next() {
            let text = item.unwrap_or_else(|error| format!("{:?}", error.kind()));
            items.push(format!("{text} {}/{}", scanner.line(), scanner.include_depth()));
        }
        items.join(", ")
    }};
}

#[test]
fn include_eof_keeps_an_open_string_from_swallowing_the_parent() {
    let plain = "in 1/1, <open> 2/1, <after> 1/0, unclosed 1/0";
    assert_eq!(rest!(includes_plain::Scanner::new("Safter")), plain);
    let with_option = "in 1/1, <open> 2/1, unclosed 2/1, end0 2/1, after 1/0";
    assert_eq!(rest!(includes_eof::Scanner::new("Safter")), with_option);
}

#[test]
fn kept_text_goes_to_the_action_at_the_end_of_an_include() {
    assert_eq!(rest!(includes_plain::Scanner::new("Ka")), "Unfinished 1/1, a 1/0");
    assert_eq!(rest!(includes_eof::Scanner::new("Ka")), "end1 1/1, a 1/0");
}

#[test]
fn yyterminate_at_the_end_of_an_include_ends_the_scan() {
    assert_eq!(rest!(includes_eof::Scanner::new("a Q b")), "a 1/0");
}

#[test]
fn a_parser_can_include_text_that_it_borrows() {
    let (first, second) = (String::from("x\ny"), String::from("z"));
    let mut scanner = includes_eof::Scanner::new("\na b");
    scanner.next();
    scanner.include(second.as_bytes());
    scanner.include(first.as_bytes());
    assert_eq!((scanner.text(), scanner.span(), scanner.line()), (&b"a"[..], 1..2, 2));
    assert_eq!(rest!(scanner), "x 1/2, y 2/2, end0 2/2, z 1/1, end0 1/1, b 2/0");
    // A parser that looks ahead has seen the end before it acts on the last directive.
    scanner.include(second.as_bytes());
    assert_eq!(rest!(scanner), "z 1/1, end0 1/1");
}

#[test]
fn a_parser_can_include_after_the_last_token_of_an_include() {
    let mut scanner = includes_eof::Scanner::new("Ka");
    assert_eq!(scanner.next(), Some(Ok("end1".to_owned())));
    scanner.include(&b"x"[..]);
    assert_eq!(rest!(scanner), "x 1/1, end0 1/1, a 1/0");
}

#[test]
fn too_many_includes_from_a_parser_are_an_error() {
    let mut scanner = includes_plain::Scanner::new("a");
    for depth in 1..=INCLUDE_LIMIT {
        scanner.include(&b"b c"[..]);
        assert_eq!((scanner.next(), scanner.include_depth()), (Some(Ok("b".to_owned())), depth));
    }
    scanner.include(&b"b"[..]);
    assert_eq!(scanner.next().unwrap().unwrap_err().kind(), ErrorKind::IncludeOverflow);
    scanner.include(&b"b"[..]);
    assert_eq!(scanner.next(), None);
}

#[test]
fn with_send_a_scanner_moves_to_a_thread_inside_an_include() {
    let mut scanner = includes_send::Scanner::from_reader(&b"LS\nb"[..]);
    assert_eq!(scanner.next(), Some(Ok("in".to_owned())));
    let rest = std::thread::spawn(move || rest!(scanner)).join().unwrap();
    // It has `noyylineno` too, with which an include leaves the line alone.
    assert_eq!(rest, "<open> 11/1, unclosed 11/1, end0 11/1, b 11/0");
}
