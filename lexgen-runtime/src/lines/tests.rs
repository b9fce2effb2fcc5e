use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::ColumnUnit::{Bytes, Chars, Utf16};
use super::{ColumnUnit, LineEndings, LineIndex, MARK_SPACING, Position};

/// Each choice with its endings, the longest first.
const ENDINGS: [(LineEndings, &[&str]); 3] = [
    (LineEndings::Lf, &["\r\n", "\n"]),
    (LineEndings::Lsp, &["\r\n", "\n", "\r"]),
    (LineEndings::JavaScript, &["\r\n", "\n", "\r", "\u{2028}", "\u{2029}"]),
];

/// The lines without their endings, found by trying each ending at each offset.
fn naive_lines(text: &[u8], endings: &[&str]) -> Vec<Range<usize>> {
    let (mut lines, mut start, mut at) = (Vec::new(), 0, 0);
    while at < text.len() {
        match endings.iter().find(|ending| text[at..].starts_with(ending.as_bytes())) {
            Some(ending) => {
                lines.push(start..at);
                at += ending.len();
                start = at;
            }
            None => at += 1,
        }
    }
    lines.push(start..at);
    lines
}

/// Counts from the start of the line each time.
fn naive_position(
    text: &[u8],
    lines: &[Range<usize>],
    offset: usize,
    unit: ColumnUnit,
) -> Position {
    let line = lines.iter().filter(|line| line.start <= offset).count();
    let (start, lossy) = (lines[line - 1].start, String::from_utf8_lossy);
    let (text, offset) = (&text[start..], offset - start);
    let splits_nothing = |&at: &usize| lossy(&text[..at]) + lossy(&text[at..]) == lossy(text);
    let before = || lossy(&text[..(0..=offset).rfind(splits_nothing).unwrap()]);
    let width = match unit {
        Bytes => offset,
        Chars => before().chars().count(),
        Utf16 => before().encode_utf16().count(),
    };
    Position { line, column: width + 1 }
}

/// Seeded texts that are ASCII, UTF-8 or neither, with short lines or with one line.
fn texts() -> impl Iterator<Item = Vec<u8>> {
    let ascii = ["\n", "\r\n", "\r", "a", "\t"].map(str::as_bytes);
    let wide = ["é", "語", "🦀", "\u{2027}", "\u{2028}", "\u{2029}"].map(str::as_bytes);
    let invalid: [&[u8]; 5] = [b"\xFF", b"\xA8", b"\xE2\x80", b"\xE8\xAA", b"\xF0\x9F\xA6"];
    let pieces = [&ascii[..], &wide, &invalid].concat();
    let mut state = 1_u32;
    [0..5, 0..11, 3..9, 0..16, 2..16].into_iter().cycle().take(40).enumerate().map(
        move |(round, choice)| {
            let mut text = Vec::new();
            while text.len() < round * MARK_SPACING / 12 {
                state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
                text.extend(pieces[choice.start + (state >> 16) as usize % choice.len()]);
            }
            text
        },
    )
}

#[test]
fn positions_and_offsets_agree_with_counting_from_the_start() {
    // Five kinds of text and three choices of endings meet in every pair.
    for (text, (choice, endings)) in texts().zip(ENDINGS.into_iter().cycle()) {
        let (index, lines) = (LineIndex::with_endings(&text, choice), naive_lines(&text, endings));
        for unit in [Bytes, Chars, Utf16] {
            let mut first_offsets = BTreeMap::new();
            for offset in 0..=text.len() {
                let expected = naive_position(&text, &lines, offset, unit);
                assert_eq!(index.position(offset, unit), Some(expected), "{offset} in {text:?}");
                first_offsets.entry(expected).or_insert(offset);
            }
            for &Position { line, column } in first_offsets.keys() {
                for (line, column) in [(line, column), (line, column + 1), (line + 1, column)] {
                    let position = Position { line, column };
                    let expected = first_offsets.get(&position).copied();
                    assert_eq!(index.offset(position, unit), expected, "{position} in {text:?}");
                }
            }
        }
    }
}

#[test]
fn lines_agree_with_trying_each_ending() {
    for text in texts() {
        for (choice, endings) in ENDINGS {
            let index = LineIndex::with_endings(&text, choice);
            let lines: Vec<_> = (1..=index.line_count()).flat_map(|n| index.line_span(n)).collect();
            assert_eq!(lines, naive_lines(&text, endings), "{choice:?} in {text:?}");
        }
    }
}

#[test]
fn lines_leave_out_their_endings() {
    let text = "a\r\n\nb\rc\r\r\n\r";
    let index = LineIndex::new(text);
    let line = |number| &text[index.line_span(number).unwrap()];
    assert_eq!((1..=index.line_count()).map(line).collect::<Vec<_>>(), ["a", "", "b\rc\r", "\r"]);
    assert_eq!(LineIndex::new("").line_span(1), Some(0..0));
    assert_eq!(LineIndex::new(b"a\n").line_span(2), Some(2..2));
}

#[test]
fn places_outside_the_text_are_none() {
    const FAR: usize = usize::MAX;
    for text in ["a\nbc", "a\né"] {
        let index = LineIndex::new(text);
        assert_eq!([0, 3, FAR].map(|line| index.line_span(line)), [None, None, None]);
        for unit in [Bytes, Chars, Utf16] {
            for (start, end) in [(0, 5), (5, 5), (2, 1), (0, FAR)] {
                assert_eq!(index.range(start..end, unit), None);
            }
            for (line, column) in [(0, 1), (1, 0), (3, 1), (FAR, 1), (1, FAR), (2, FAR)] {
                assert_eq!(index.offset(Position { line, column }, unit), None);
            }
        }
    }
}

/// A look-up decodes from one mark to the next, so this is what bounds its work.
#[test]
fn marks_stay_close_on_one_long_line() {
    let text = "a🦀".repeat(100_000);
    let index = LineIndex::new(&text);
    let stops: Vec<_> = index.marks.iter().map(|mark| mark.bytes).chain([text.len()]).collect();
    assert_eq!(stops[0], 0);
    assert!(stops.windows(2).all(|pair| pair[1] - pair[0] < MARK_SPACING + 4));
    assert_eq!(index.position(text.len(), Utf16), Some(Position { line: 1, column: 300_001 }));
}
