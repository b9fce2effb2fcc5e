//! What the rows scan: files that `bench/fetch` makes, and variations on the JavaScript.

use anyhow::Result;
use harness::read_input;

#[derive(Clone, Copy)]
pub enum Input {
    File(&'static str),
    /// The JavaScript, with a new scanner for each piece of about this many bytes.
    Pieces(usize),
    /// The JavaScript without block comments, after this prefix.
    NoCommentEnds(&'static str),
    /// The JavaScript with its template literals as strings, after this prefix.
    NoTemplateEnds(&'static str),
}

pub const JAVASCRIPT: &str = "javascript";

impl Input {
    pub fn read(self) -> Result<String> {
        Ok(match self {
            Input::File(name) => read_input(name)?,
            Input::Pieces(_) => read_input(JAVASCRIPT)?,
            Input::NoCommentEnds(prefix) => {
                prefix.to_owned() + &without_block_comments(&read_input(JAVASCRIPT)?)
            }
            Input::NoTemplateEnds(prefix) => {
                prefix.to_owned() + &read_input(JAVASCRIPT)?.replace('`', "\"")
            }
        })
    }

    /// The parts of the text that each get a new scanner. Cuts fall between tokens.
    pub fn pieces(self, text: &str) -> Vec<&str> {
        let Input::Pieces(length) = self else {
            return vec![text];
        };
        let (mut pieces, mut start) = (Vec::new(), 0);
        for span in logos_ways::spans(text) {
            if span.start - start >= length {
                pieces.push(&text[start..span.start]);
                start = span.start;
            }
        }
        pieces.push(&text[start..]);
        pieces
    }

    /// The same text, whole and without a prefix, on which a row's baseline runs.
    pub fn plain(self) -> Input {
        match self {
            Input::File(_) => self,
            Input::Pieces(_) => Input::File(JAVASCRIPT),
            Input::NoCommentEnds(_) => Input::NoCommentEnds(""),
            Input::NoTemplateEnds(_) => Input::NoTemplateEnds(""),
        }
    }
}

/// Drops the comments, and breaks up their delimiters where they stand in strings.
fn without_block_comments(text: &str) -> String {
    let (mut kept, mut end) = (String::new(), 0);
    for span in logos_ways::spans(text) {
        let gap = &text[end..span.start];
        kept += if gap.contains("/*") { "\n" } else { gap };
        end = span.end;
        kept += &text[span];
    }
    kept.replace("*/", "* /").replace("/*", "/ *")
}
