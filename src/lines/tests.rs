use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;

use super::ColumnUnit::{Bytes, Chars, Utf16};
use super::{ColumnUnit, LineIndex, MARK_SPACING, Position};

/// Counts from the start of the text each time.
fn naive_position(text: &[u8], offset: usize, unit: ColumnUnit) -> Position {
    let lossy = String::from_utf8_lossy;
    let whole = lossy(text);
    let splits_nothing = |&at: &usize| lossy(&text[..at]) + lossy(&text[at..]) == whole;
    let end = if unit == Bytes { offset } else { (0..=offset).rfind(splits_nothing).unwrap() };
    let lines: Vec<_> = text[..end].split(|&byte| byte == b'\n').collect();
    let last = lines[lines.len() - 1];
    let width = match unit {
        Bytes => last.len(),
        Chars => lossy(last).chars().count(),
        Utf16 => lossy(last).encode_utf16().count(),
    };
    Position { line: lines.len(), column: width + 1 }
}

/// Seeded texts that are ASCII, UTF-8 or neither, with short lines or with one line.
fn texts() -> impl Iterator<Item = Vec<u8>> {
    let ascii = ["\n", "\r\n", "\r", "a", "\t"].map(str::as_bytes);
    let wide = ["é", "語", "🦀"].map(str::as_bytes);
    let invalid: [&[u8]; 4] = [b"\xFF", b"\x80", b"\xE8\xAA", b"\xF0\x9F\xA6"];
    let pieces = [&ascii[..], &wide, &invalid].concat();
    let mut state = 1_u32;
    [0..5, 0..8, 2..8, 0..12, 2..12].into_iter().cycle().take(40).enumerate().map(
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
    for text in texts() {
        let index = LineIndex::new(&text);
        for unit in [Bytes, Chars, Utf16] {
            let mut first_offsets = BTreeMap::new();
            for offset in 0..=text.len() {
                let expected = naive_position(&text, offset, unit);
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
