//! Keeps the note at the end of a line, such as `// calc.l:12`, within what rustc shows.
//!
//! rustc cuts a line that is wider than the terminal down to the part around the error. So a long
//! line is broken into short ones, each with the note.

use crate::frontend::flex::code;

/// With rustc's margin, such a line fits in 80 columns. Indentation that all share is not shown.
const WIDTH: usize = 70;
/// A line keeps this much code, however long the file's name is.
const LEAST_CODE: usize = 24;

/// `text`, with its long lines broken between tokens. Each of its notes starts with `prefix`.
pub(super) fn break_long_lines(text: &str, prefix: &str) -> String {
    let mut lexemes = code::lexemes(text, &(0..text.len())).map(|(_, span)| span).peekable();
    let (mut broken, mut start) = (String::with_capacity(text.len()), 0);
    for line in text.split_inclusive('\n') {
        let end = start + line.len();
        let spans = Vec::from_iter(std::iter::from_fn(|| lexemes.next_if(|it| it.start < end)));
        let code_end = spans.last().map_or(end, |last| last.end);
        let note_start = line.rfind(prefix).map(|at| start + at).filter(|&at| at >= code_end);
        if let Some(note_start) = note_start {
            let note = text[note_start..end].trim_end();
            let indent = &line[..line.len() - line.trim_start_matches(' ').len()];
            let most = WIDTH.saturating_sub(indent.len() + note.len()).max(LEAST_CODE);
            let gaps = spans.windows(2).filter(|pair| can_break(text, pair[0].end, pair[1].start));
            let mut places = Vec::from_iter(gaps.map(|pair| pair[0].end));
            // The user's own comment may follow the code.
            places.extend([code_end, start + text[start..note_start].trim_end().len()]);
            places.dedup();
            let mut code_start = start + indent.len();
            for pair in places.windows(2) {
                if pair[1] - code_start > most {
                    broken += &format!("{} {note}\n{indent}", &text[start..pair[0]]);
                    start = end - text[pair[0]..end].trim_start_matches(' ').len();
                    code_start = start;
                }
            }
        }
        broken += &text[start..end];
        start = end;
    }
    broken
}

/// Whether a line break between the lexemes that end at `end` and start at `next` changes nothing.
fn can_break(text: &str, end: usize, next: usize) -> bool {
    let (before, after) = (&text[..end], &text[next..]);
    let starts_method = after.starts_with('.') && before.ends_with([')', ']', '?']);
    end < next || starts_method || before.ends_with(['(', '[', '{', ',', ';'])
}
