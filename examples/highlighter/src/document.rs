//! A text whose colours are kept current as it is edited.

use std::borrow::Cow;
use std::ops::Range;

use lexgen::{Lexer, Span};
use ropey::Rope;

use crate::lexer::{Colour, State};

pub struct Document {
    text: Rope,
    lines: Vec<Line>,
}

#[derive(Clone)]
struct Line {
    /// The state in which the line was scanned.
    start: State,
    /// Spans count from the start of the line.
    colours: Vec<(Colour, Span)>,
}

impl Document {
    pub fn new(text: Rope) -> Self {
        let blank = Line { start: Colour::lexer("").state(), colours: Vec::new() };
        let mut document = Self { lines: vec![blank; text.len_lines()], text };
        document.scan(0..document.lines.len());
        document
    }

    pub fn text(&self) -> &Rope {
        &self.text
    }

    pub fn colours(&self, line: usize) -> &[(Colour, Span)] {
        &self.lines[line].colours
    }

    /// Replaces a range of characters, and returns the lines that it scanned again.
    pub fn edit(&mut self, range: Range<usize>, new: &str) -> Range<usize> {
        let [first, last] = [range.start, range.end].map(|at| self.text.char_to_line(at));
        self.text.remove(range.clone());
        self.text.insert(range.start, new);
        let count = new.matches('\n').count() + 1;
        let blank = Line { start: self.lines[first].start.clone(), colours: Vec::new() };
        self.lines.splice(first..=last, vec![blank; count]);
        self.scan(first..first + count)
    }

    /// Scans the `changed` lines, and then on until a line starts in the state that it had before.
    fn scan(&mut self, changed: Range<usize>) -> Range<usize> {
        let mut state = self.lines[changed.start].start.clone();
        for (number, line) in self.lines.iter_mut().enumerate().skip(changed.start) {
            if number >= changed.end && line.start == state {
                return changed.start..number;
            }
            // This copies only a line that lies across two of the rope's chunks.
            let text = Cow::from(self.text.line(number));
            let mut scanner = Colour::lexer(&text).with_state(state.clone()).spanned();
            // The one possible error is a comment nested too deeply.
            let colours = scanner.by_ref().map(|(it, span)| (it.unwrap_or(Colour::Comment), span));
            *line = Line { colours: colours.collect(), start: state };
            state = scanner.state();
        }
        changed.start..self.lines.len()
    }
}
