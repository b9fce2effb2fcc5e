//! A place in a `.l` file, and small steps from it.

use super::Span;

#[derive(Clone, Debug)]
pub(crate) struct Cursor<'a> {
    /// The file up to the end of the part being read, so that offsets are the file's own.
    text: &'a str,
    pub(crate) offset: usize,
}

impl<'a> Cursor<'a> {
    pub(crate) fn new(text: &'a str, part: Span) -> Self {
        Self { text: &text[..part.end], offset: part.start }
    }

    pub(crate) fn text(&self, span: &Span) -> &'a str {
        &self.text[span.clone()]
    }

    pub(crate) fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    pub(crate) fn rest_of_line(&self) -> &'a str {
        self.rest().split('\n').next().unwrap_or_default()
    }

    pub(crate) fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub(crate) fn is_done(&self) -> bool {
        self.offset == self.text.len()
    }

    pub(crate) fn at(&self, prefix: &str) -> bool {
        self.rest().starts_with(prefix)
    }

    pub(crate) fn at_line_end(&self) -> bool {
        matches!(self.peek(), None | Some('\n'))
    }

    /// The span of the next character.
    pub(crate) fn here(&self) -> Span {
        self.offset..self.offset + self.peek().map_or(0, char::len_utf8)
    }

    pub(crate) fn since(&self, start: usize) -> Span {
        start..self.offset
    }

    pub(crate) fn bump(&mut self) -> Option<char> {
        let c = self.peek()?;
        self.offset += c.len_utf8();
        Some(c)
    }

    pub(crate) fn eat(&mut self, prefix: &str) -> bool {
        let found = self.at(prefix);
        if found {
            self.offset += prefix.len();
        }
        found
    }

    pub(crate) fn eat_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|c| !wanted(c)).unwrap_or(rest.len());
        self.offset += length;
        &rest[..length]
    }

    pub(crate) fn eat_blanks(&mut self) -> bool {
        !self.eat_while(is_blank).is_empty()
    }

    /// Moves past the next `end`, if there is one.
    pub(crate) fn eat_through(&mut self, end: &str) -> bool {
        let found = self.rest().find(end);
        self.offset += found.map_or(0, |distance| distance + end.len());
        found.is_some()
    }

    /// Moves to the next line, and returns what was left of this one.
    pub(crate) fn eat_line(&mut self) -> Span {
        let start = self.offset;
        self.offset += self.rest_of_line().len();
        let line = self.since(start);
        self.eat("\n");
        line
    }

    /// The name of a definition or a start condition.
    pub(crate) fn eat_name(&mut self) -> Option<&'a str> {
        self.peek().filter(|&c| c.is_ascii_alphabetic() || c == '_')?;
        Some(self.eat_while(|c| c.is_ascii_alphanumeric() || c == '_' || c == '-'))
    }
}

pub(crate) fn is_blank(c: char) -> bool {
    matches!(c, ' ' | '\t')
}
