//! `located` and `count_lines`, against `LineIndex`.

use std::io::Read;
use std::ops::Range;

use fastrand::Rng;
use lexgen::ColumnUnit::{Bytes, Chars, Utf16};
use lexgen::LineEndings::{JavaScript, Lf, Lsp};
use lexgen::stream::{Feed, Reader, Streamable};
use lexgen::{ColumnUnit, Lexer, LineEndings, LineIndex, Position, Scanner, Span};

/// Its tokens end inside CRLF, span lines, overlap, and have empty spans.
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(extras = bool, skip "[ \t]+", skip "\u{2029}")]
enum Text {
    #[regex(r"\p{L}+")]
    Word,
    #[regex("[\r\n\u{2028}]")]
    Break,
    #[regex("'[^']*'")]
    Quoted,
    #[regex(r"<[^<>]*>", |s| s.keep_text())]
    Kept,
    #[token("!\r", |s| s.then_yield(|again| { *again = !*again; again.then_some(Text::Word) }))]
    Followed,
    #[lexer(end)]
    End,
}

/// Its tokens also end inside characters.
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(utf8 = false, skip " +")]
enum Raw {
    #[regex("[a-z]+")]
    Word,
    #[regex(b"(?-u)'[^']*'")]
    Quoted,
    #[regex(b"(?-u)<[^<>]*[>\xE2]", |s| s.keep_text())]
    Kept,
    #[regex(b"(?-u)[\r\n\x80-\xFF]")]
    Byte,
}

/// Its items come out of order and without a match of their own, and its closers end in CR.
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(reports, skip "[ \t]+", skip(r"!", until = "\r"))]
enum Laid {
    #[regex(r"\p{L}+")]
    Word,
    #[regex("'[^']*'", report_each_character)]
    Quoted,
    #[token("<", until = ">")]
    Long,
    #[regex("\r|\r?\n")]
    #[lexer(newline)]
    Newline,
    #[lexer(indent)]
    Indent,
    #[lexer(dedent)]
    Dedent,
}

fn report_each_character(scanner: &mut Scanner<Laid>) {
    for (offset, character) in scanner.slice().char_indices().rev() {
        let start = scanner.span().start + offset;
        scanner.report(start..start + character.len_utf8(), ());
    }
}

const PIECES: [&str; 20] = [
    "a", "word", " ", " ", "\t", "\x0B", "'", "<", ">", "!", "\n", "\r", "\r\n", "é", "語", "🦀",
    "𐐀", "\u{2027}", "\u{2028}", "\u{2029}",
];
const NOT_UTF8: [&[u8]; 7] =
    [b"\xFF", b"\xA8", b"\x80\x80\x80\x80", b"\xE2\x80", b"\xF0\x9F\xA6", b"\xED\xA0", b"\x8A"];

struct Case {
    input: Vec<u8>,
    unit: ColumnUnit,
    endings: LineEndings,
    random: Rng,
}

/// Mostly short inputs, and some long enough for the lanes. Some have one line, or only ASCII.
fn cases(not_utf8: &[&'static [u8]]) -> impl Iterator<Item = Case> {
    (0..180).map(move |seed| {
        let mut random = Rng::with_seed(seed as u64);
        let mut pieces = Vec::from_iter(PIECES.map(str::as_bytes));
        pieces.extend(not_utf8);
        pieces.truncate([10, 13, usize::MAX, usize::MAX][random.usize(..4)]);
        let count = random.usize(..if seed % 10 == 0 { 4000 } else { 60 });
        let input =
            (0..count).flat_map(|_| pieces[random.usize(..pieces.len())]).copied().collect();
        let (unit, endings) =
            ([Bytes, Chars, Utf16][seed % 3], [Lf, Lsp, JavaScript][seed / 3 % 3]);
        Case { input, unit, endings, random }
    })
}

fn indexed(case: &Case, spans: impl Iterator<Item = Span>) -> Vec<Range<Position>> {
    let index = LineIndex::with_endings(&case.input, case.endings);
    spans.map(|span| index.range(span, case.unit).unwrap()).collect()
}

fn check_slice<'s, T: Lexer<'s, Extras: Default + Clone>>(case: &Case, source: &'s T::Source) {
    let located = || T::lexer(source).located(case.unit).with_endings(case.endings);
    let expected = indexed(case, T::lexer(source).spanned().map(|item| item.1));
    let mut folded = Vec::new();
    located().for_each(|(_, place)| folded.push(place));
    assert_eq!(folded, expected, "{}", case.input.escape_ascii());

    // Forwards and backwards, and past items that only the scanner sees.
    let (mut items, mut random) = (located(), case.random.clone());
    let (mut checkpoints, mut spans, mut places) = (Vec::new(), Vec::new(), Vec::new());
    for _ in 0..3 * expected.len() {
        checkpoints.push(items.checkpoint());
        match random.u8(..40) {
            0..4 => items.rewind(&checkpoints[random.usize(..checkpoints.len())]),
            4..8 => items.rewind(&checkpoints[checkpoints.len().saturating_sub(3)]),
            8 => items = items.clone(),
            9 => _ = (*items).next(),
            _ => {}
        }
        if let Some((_, place)) = items.next() {
            places.push(place);
            spans.push(items.span());
        }
    }
    assert_eq!(places, indexed(case, spans.into_iter()), "{}", case.input.escape_ascii());
}

#[test]
fn located_agrees_with_the_index_wherever_the_scanner_moves() {
    for case in cases(&[]) {
        check_slice::<Text>(&case, str::from_utf8(&case.input).unwrap());
        check_slice::<Laid>(&case, str::from_utf8(&case.input).unwrap());
    }
    for case in cases(&NOT_UTF8) {
        check_slice::<Raw>(&case, &case.input);
    }
}

struct Chunks<'a>(&'a [u8], usize, &'a mut Rng);

impl Read for Chunks<'_> {
    fn read(&mut self, room: &mut [u8]) -> std::io::Result<usize> {
        let length = self.2.usize(1..=self.1).min(room.len());
        self.0.read(&mut room[..length])
    }
}

fn check_streams<T: Streamable<Extras: Default>>(case: &Case, spans: impl Iterator<Item = Span>) {
    let (expected, mut random) = (indexed(case, spans), case.random.clone());
    for longest in [1, 5, 100, 1 << 20] {
        let mut feed = Feed::<T>::new().count_lines(case.unit).with_endings(case.endings);
        let mut places = Vec::new();
        for chunk in case.input.chunks(longest).map(Some).chain([None]) {
            match chunk {
                Some(chunk) => feed.push(chunk),
                None => feed.finish(),
            }
            // An item that waits for a byte goes on waiting if it is asked for again.
            for _ in 0..2 {
                while feed.next_token().transpose().unwrap().is_some() {
                    places.push(feed.location());
                }
            }
            assert!(places.last().is_none_or(|last| *last == feed.location()));
        }
        assert_eq!(places, expected, "by {longest}: {}", case.input.escape_ascii());

        let reader = Reader::<T, _>::new(Chunks(&case.input, longest, &mut random));
        let mut reader = reader.count_lines(case.unit).with_endings(case.endings);
        let places = std::iter::from_fn(|| reader.next().map(|_| reader.location()));
        assert_eq!(Vec::from_iter(places), expected, "{}", case.input.escape_ascii());
    }
}

#[test]
fn streams_agree_with_the_index_wherever_they_are_cut() {
    for case in cases(&[]) {
        let text = str::from_utf8(&case.input).unwrap();
        check_streams::<Text>(&case, Text::lexer(text).spanned().map(|item| item.1));
        check_streams::<Laid>(&case, Laid::lexer(text).spanned().map(|item| item.1));
    }
    for case in cases(&NOT_UTF8) {
        check_streams::<Raw>(&case, Raw::lexer(&case.input).spanned().map(|item| item.1));
    }
}

#[test]
fn an_item_waits_only_if_the_next_byte_decides_its_position() {
    for (chunk, unit, endings, count) in [
        (&b"a\r"[..], Chars, Lf, 2),
        (b"a\r", Chars, Lsp, 1),
        (b"\r\n", Chars, Lsp, 2),
        (b"\xE8\xAA", Bytes, Lf, 2),
        (b"\xE8\xAA", Chars, Lf, 1),
        (b"\xE8\xAA\x9E", Chars, Lf, 3),
        (b"\xFF", Chars, Lf, 1),
    ] {
        let mut feed = Feed::<Raw>::new().count_lines(unit).with_endings(endings);
        feed.push(chunk);
        assert_eq!(std::iter::from_fn(|| feed.next_token()).count(), count, "{chunk:?}");
    }
}

#[test]
fn a_report_that_ends_inside_crlf_leaves_later_lines_right() {
    #[derive(Lexer)]
    #[lexer(reports, skip r"\s+")]
    enum Token {
        #[token("a", |s| s.report(1..2, ()))]
        A,
        #[token("b")]
        B,
    }
    let input = (&b"a\r"[..]).chain(&b"\nb"[..]);
    let reader = Reader::<Token, _>::new(input).callback_lookahead(0);
    let mut reader = reader.count_lines(Chars).with_endings(Lsp);
    assert_eq!(reader.by_ref().count(), 3);
    assert_eq!(reader.location().start, Position { line: 2, column: 1 });
}

#[test]
fn an_item_that_waits_comes_before_the_streams_error() {
    let mut reader = Reader::<Text, _>::new((&b"\r"[..]).chain(&b"\xFF"[..]));
    reader = reader.count_lines(Chars).with_endings(Lsp);
    assert_eq!(reader.next().unwrap().unwrap(), Ok(Text::Break));
    assert!(reader.next().unwrap().is_err());
    assert_eq!(reader.location().end, Position { line: 2, column: 1 });
}

#[test]
fn tokens_that_borrow_have_positions_on_both_back_ends_and_nothing_is_allocated() {
    let input = "größe b\n".repeat(2000);
    let last = Position { line: 2000, column: 7 }..Position { line: 2000, column: 8 };
    on_both_back_ends! {
        #[lexer(skip r"\s+")]
        enum Token<'s> {
            #[regex(r"\w+")] Word(&'s str),
        }
        let heap = allocation_counter::measure(|| {
            let mut items = Token::lexer(&input).starting_at(input.len() - 2).located(Chars);
            assert_eq!(items.next(), Some((Ok(Token::Word("b")), last.clone())));
        });
        assert_eq!(heap.count_total, 0);

        let mut reader = Reader::<Token, _>::new(input.as_bytes()).count_lines(Chars);
        for (_, place) in Token::lexer(&input).located(Chars) {
            assert!(reader.next_borrowed().is_some());
            assert_eq!(reader.location(), place);
        }
    }
}

#[test]
#[should_panic = "call `count_lines`"]
fn a_stream_that_does_not_count_has_no_location() {
    Feed::<Raw>::new().location();
}

#[test]
#[should_panic = "before it scans anything"]
fn counting_cannot_start_in_the_middle() {
    let mut reader = Reader::<Raw, _>::new(&b"a b"[..]);
    reader.next();
    _ = reader.count_lines(Bytes);
}
