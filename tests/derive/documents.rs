//! Documents. `tests/random` edits them at random, and these are the cases that chance seldom finds.

use std::cell::Cell;
use std::fmt::Debug;
use std::panic::{AssertUnwindSafe, catch_unwind};

use lexgen::tokens::{Document, Editable};
use lexgen::{ColumnUnit, Lexer, LineEndings, LineIndex, Position, Scanner, Span};

thread_local! {
    static TOKENS: Cell<usize> = const { Cell::new(0) };
}

fn count<X, T>(_: &mut X, _: &T) {
    TOKENS.set(TOKENS.get() + 1);
}

/// Makes an edit and compares with a fresh scan. It gives the tokens removed and inserted, and how
/// many were made.
#[track_caller]
fn edit<T, X, E>(document: &mut Document<T>, range: Span, new: &str) -> (Span, Span, usize)
where
    T: Editable<Source = str, Error = E> + Debug + PartialEq,
    T: for<'s> Lexer<'s, Source = str, Extras = X, Error = E>,
    X: Default,
    E: Debug + PartialEq,
{
    TOKENS.take();
    let (changed, made) = (document.edit(range, new).unwrap(), TOKENS.take());
    assert_eq!(*document.list(), T::lexer(document.text()).collect_list());
    (changed.removed, changed.inserted, made)
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip r"\s+", on_token = count, brackets(Open, Close))]
#[rustfmt::skip]
enum Token {
    #[regex("[a-z]+", |s| s.slice().to_owned())] Name(String),
    #[regex("[a-z]+", followed_by = "[ a-z]*=")] Target,
    #[regex(r"(?s)/\*.*?\*/")] #[lexer(trivia)] Comment,
    #[regex(r"\[(?<level>=*)\[", until = "]{level}]")] Long,
    #[token("/")] Slash,
    #[token("*")] Star,
    #[token("=")] Assign,
    #[token(";")] Semicolon,
    #[token("(")] Open,
    #[token(")")] Close,
    #[regex("@", |s| s.span().start)] Offset(usize),
    #[regex("#", |s| s.remainder().ends_with(';'))] SeesEnd,
    #[regex(r"\^", |s| s.source().starts_with('a'))] SeesStart,
    #[regex("!", explode)] Bomb,
}

fn explode(_: &mut Scanner<Token>) {
    panic!("a callback fails");
}

/// 3,000 tokens in 6,000 bytes.
fn lines() -> String {
    "a b ;\n".repeat(1000)
}

const FEW: usize = 80;

#[test]
fn only_the_tokens_that_differ_have_changed() {
    let mut document = Document::<Token>::new(lines());
    for (range, new, removed, inserted) in [
        (3000..3000, "x", 1500..1501, 1500..1501),
        (3001..3001, " ", 1500..1501, 1500..1502),
        (3001..3001, "  ", 1501..1501, 1501..1501),
        (3000..3004, "", 1500..1501, 1500..1500),
        (6000..6000, "(c)", 3000..3000, 3000..3003),
    ] {
        let (found_removed, found_inserted, made) = edit(&mut document, range, new);
        assert_eq!((found_removed, found_inserted), (removed, inserted));
        assert!(made < FEW, "{made}");
    }
    let (removed, inserted, _) = edit(&mut document, 6..9, "a b");
    assert!(removed.is_empty() && inserted.is_empty());
}

#[test]
fn an_edit_changes_a_token_whose_search_has_read_it() {
    for (start, typed, first) in [("/*", "*/", 0), ("[=[", "]=]", 0)] {
        let mut document = Document::<Token>::new(format!("{start} {}", lines()));
        assert_eq!(edit(&mut document, 5001..5001, typed).0.start, first);
        assert_eq!(edit(&mut document, 5001..5002, "").1.start, first);
    }
    // All but the first of these searches stop at an entry of the failure memo.
    let mut document = Document::<Token>::new("a ".repeat(1000) + ";");
    assert_eq!(edit(&mut document, 2000..2001, "=").0, 0..1001);
}

#[test]
fn a_token_that_looked_far_is_scanned_again_and_those_between_are_not() {
    for (before, after) in [("/* # ", ""), ("a ", "^"), ("", "@"), ("? ", "?")] {
        let mut document = Document::<Token>::new(format!("{before}{}{after}", lines()));
        for (range, new) in [(3000..3000, "x"), (0..0, "x "), (0..2, "")] {
            let (.., made) = edit(&mut document, range, new);
            assert!(made < FEW, "{made} with {before:?} and {after:?}");
        }
        let end = document.text().len();
        assert!(edit(&mut document, end..end, ";").2 < FEW);
    }
}

#[test]
fn many_patches_can_change_the_number_of_tokens() {
    let mut document =
        Document::<Token>::new(format!("# /**/ ( {} ) ", "a ".repeat(100)).repeat(30));
    let end = document.text().len();
    let (removed, inserted, _) = edit(&mut document, end..end, ";");
    assert_eq!((removed, inserted), (0..3060, 0..3091));
    edit(&mut document, end..end + 1, "");
}

/// Replaces each `old` in `text` by `new`, in a document of its own.
#[track_caller]
fn replace_each<T, X: Default>(text: &str, old: &str, new: &str)
where
    T: Editable<Source = str, Extras = X, Error = lexgen::Error> + Debug + PartialEq,
    T: for<'s> Lexer<'s, Source = str, Extras = X, Error = lexgen::Error>,
{
    assert!(text.contains(old));
    for (at, _) in text.match_indices(old) {
        edit(&mut Document::<T>::new(text), at..at + old.len(), new);
    }
}

/// A token that is long enough to end a segment.
const WORD: &str = "abcdefghijklmnopqrstuvwxyzabcdefghijklmnopqrstuvwxyz";

#[test]
fn a_token_rests_on_its_look_ahead() {
    replace_each::<Token, _>(&format!("{WORD}     ;").repeat(3), ";", "=");
}

#[test]
fn a_search_that_meets_a_failed_one_rests_on_all_that_that_has_read() {
    let mut document = Document::<Token>::new(format!("/* {WORD}; /* {}", "a ;".repeat(100)));
    edit(&mut document, 0..2, "  ");
    assert_eq!(edit(&mut document, 300..300, "*/").0.start, 2);

    let mut document =
        Document::<Template>::new(format!("<{WORD}{{}}<{}", format!("{WORD}{{}}").repeat(6)));
    edit(&mut document, 0..1, "-");
    assert_eq!(edit(&mut document, 300..300, ">").0.start, 2);
}

#[derive(Lexer, Clone, Debug, PartialEq)]
enum Template {
    #[regex(r"\{[a-z]*\}")]
    Hole,
    #[regex("<[^>]*>")]
    Tag,
    #[lexer(fallback)]
    Text,
}

#[test]
fn a_fallback_token_rests_on_the_token_after_it() {
    // The first of these come from the full search, and the later ones from the lanes.
    replace_each::<Template, _>(&format!("{WORD}{{name}}").repeat(40), "}", "-");
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " +", extras = usize)]
#[rustfmt::skip]
enum Curious {
    #[regex("[a-z]+")] Name,
    #[token("=", |s| s.extras)] Extras(usize),
    #[regex("[A-Z]+-*", give_back_dashes)] Dashes(usize),
    #[token("-")] Dash,
    #[regex("(?<sign>@)", |s| s.group_span("sign").map(|span| span.start))] Offset(usize),
    #[token("#", count_the_rest)] Rest(usize),
    #[token("?", note_next_error)] Asks,
    #[regex("[0-9]+", count_down)] Number,
    #[token("!", |s| s.give_back(1))] Stalls,
}

fn give_back_dashes(scanner: &mut Scanner<Curious>) -> usize {
    let dashes = scanner.slice().matches('-').count();
    scanner.give_back(dashes);
    dashes
}

fn count_the_rest(scanner: &mut Scanner<Curious>) -> usize {
    let checkpoint = scanner.checkpoint();
    let count = scanner.by_ref().count();
    scanner.rewind(&checkpoint);
    count
}

fn note_next_error(scanner: &mut Scanner<Curious>) -> bool {
    scanner.extras = scanner.next().and_then(Result::err).map_or(0, |error| error.span().start);
    false
}

fn count_down(scanner: &mut Scanner<Curious>) {
    scanner.extras = 2;
    scanner.then_yield(|left| {
        *left = left.checked_sub(1)?;
        Some(Curious::Dash)
    });
}

#[test]
fn a_token_rests_on_all_that_its_callback_has_seen() {
    replace_each::<Curious, _>(&format!("{}-----", WORD.to_uppercase()), "-", "a");
    replace_each::<Curious, _>(&format!("# {WORD} {WORD} -"), "-", "--");
    for asks in ["@", "?~ ="] {
        replace_each::<Curious, _>(&format!("- {WORD} {WORD} {asks}"), "-", "--");
    }
}

#[test]
fn no_segment_starts_while_the_scanner_has_more_to_do_in_that_place() {
    replace_each::<Curious, _>(&format!("{} a -", "1".repeat(50)), " -", "");
    replace_each::<Curious, _>(&format!("{}! a -", " ".repeat(50)), " -", "");
}

#[test]
fn a_margin_is_read_from_the_start_of_its_line() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " +", on_token = count)]
    #[rustfmt::skip]
    enum Block {
        #[token("x")] Name,
        #[token("#")] #[lexer(trivia)] Note,
        #[token("\n")] #[lexer(newline)] Newline,
        #[lexer(indent)] Indent,
        #[lexer(dedent)] Dedent,
    }
    let mut document =
        Document::<Block>::new(format!("x\n{}x\n{}", "#".repeat(200), "x\n x\n".repeat(500)));
    let (_, inserted, made) = edit(&mut document, 2..2, " ");
    assert!(document.list().tokens()[inserted].contains(&Block::Indent) && made < 200 + FEW);
}

#[test]
fn scanning_goes_on_until_the_modes_and_the_extras_are_as_they_were() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Plain, Quoted), extras = Vec<u8>, on_token = count)]
    #[rustfmt::skip]
    enum Nested {
        #[token("<", mode(*), push = Quoted)] #[token(">", mode = Quoted, pop)] Angle,
        #[token("+", |s| s.extras.push(0))] #[token("0", |s| s.extras.clear())] Sign,
        #[token(".", |s| s.extras.len())] Count(usize),
        #[token(".", mode = Quoted)] Dot,
    }
    let dots = ".".repeat(1000);
    let mut document = Document::<Nested>::new(format!("{dots}0{dots}<{dots}>{dots}"));
    let (removed, _, made) = edit(&mut document, 0..1, "+");
    assert!(removed == (0..1000) && made < 1000 + FEW);
    assert_eq!(edit(&mut document, 2002..2003, "<").0, 2002..4003);

    let mut counted = Document::<Nested>::with_extras(".", vec![0; 7]);
    counted.edit(0..0, ".").unwrap();
    assert_eq!(counted.list().tokens(), [Nested::Count(7), Nested::Count(7)]);
}

#[test]
fn a_refused_or_panicking_edit_changes_nothing() {
    let mut document = Document::<Token>::new("a é\n(b)");
    let before = document.clone();
    for (range, cause) in [
        (Span { start: 2, end: 1 }, "2..1: the range ends before it starts"),
        (1..9, "1..9: the text has only 8 bytes"),
        (0..3, "0..3: byte 3 is inside a character"),
    ] {
        let error = document.edit(range, "x").unwrap_err();
        assert_eq!(error.to_string(), format!("cannot edit bytes {cause}"));
    }
    assert!(catch_unwind(AssertUnwindSafe(|| document.edit(0..4, "x\n\n!"))).is_err());
    assert_eq!((document.text(), document.list()), (before.text(), before.list()));
    assert_eq!(document.position(5, ColumnUnit::Bytes), Position { line: 2, column: 1 });
    edit(&mut document, 0..1, "(");
}

#[test]
fn positions_are_clamped() {
    use ColumnUnit::*;
    let document = Document::<Token>::new("a🦀b\r\nc\rd");
    let positions = [3, 5, 6, 7, 8, 10, 99].map(|at| document.position(at, Utf16).to_string());
    assert_eq!(positions, ["1:2", "1:4", "1:5", "1:5", "2:1", "3:1", "3:2"]);
    assert_eq!(document.position(3, Bytes).column, 2);
    let offset = |(line, column, unit)| document.offset(Position { line, column }, unit);
    let far = usize::MAX;
    assert_eq!(
        [(1, 3, Utf16), (1, 3, Chars), (1, 4, Bytes), (0, 0, Chars)].map(offset),
        [1, 5, 1, 0]
    );
    assert_eq!(
        [(1, far, Utf16), (2, 3, Chars), (3, 9, Bytes), (far, 1, Chars)].map(offset),
        [6, 9, 11, 11]
    );
}

#[test]
fn positions_follow_edits_also_of_bytes_that_are_no_text() {
    #[derive(Lexer, PartialEq)]
    #[lexer(utf8 = false)]
    enum Bytes {
        #[token("a")]
        Letter,
    }
    let pieces: [&[u8]; 8] =
        [b"\r", b"\n", b"a", &[b'a'; 150], "é".as_bytes(), "🦀".as_bytes(), b"\xF0\x9F", b"\xA6"];
    let (mut random, mut document) = (fastrand::Rng::with_seed(1), Document::<Bytes>::new(b""));
    for round in 0..400 {
        let (length, choices) = (document.text().len(), if round < 30 { 4 } else { 8 });
        let start = random.usize(..=length);
        let end = length.min(start + random.usize(..if length > 700 { 300 } else { 4 }));
        let new = Vec::from_iter((0..random.usize(..4)).map(|_| pieces[random.usize(..choices)]));
        document.edit(start..end, &new.concat()).unwrap();
        let (text, unit) = (document.text(), [ColumnUnit::Chars, ColumnUnit::Utf16][round % 2]);
        let fresh = LineIndex::with_endings(text, LineEndings::Lsp);
        for at in (0..20).map(|_| random.usize(..=text.len())).chain([start]) {
            if !(text[..at].ends_with(b"\r") && text[at..].starts_with(b"\n")) {
                let position = document.position(at, unit);
                assert_eq!(Some(position), fresh.position(at, unit));
                assert_eq!(Some(document.offset(position, unit)), fresh.offset(position, unit));
            }
        }
    }
}

#[test]
fn documents_cross_threads() {
    fn is_shared<T: Send + Sync>(_: T) {}
    is_shared((Document::<Token>::new(""), Token::lexer("")));
}
