//! Reads textbook notation: `+`, juxtaposition, `*`, `ε` and `∅`.

use super::error::{Error, PATTERN_DEPTH};
use crate::limits::PATTERN_BYTES;
use crate::pattern::{CharSet, Node, Pattern, Repeat};

/// The characters that are letters only after a backslash.
pub(super) const SPECIAL: &str = r"\+*()ε∅ |?[]{}";

pub(super) fn parse(text: &str) -> Result<Pattern, Error> {
    if text.len() > PATTERN_BYTES {
        return Err(Error::limit("this pattern", PATTERN_BYTES, "bytes", "build it in parts"));
    }
    let mut parser = Parser { text, offset: 0, depth: 0 };
    let pattern = parser.union()?;
    match parser.peek() {
        None => Ok(pattern),
        Some(_) => Err(parser.error_here("this `)` closes nothing")),
    }
}

struct Parser<'a> {
    text: &'a str,
    offset: usize,
    depth: u32,
}

impl Parser<'_> {
    fn rest(&self) -> &str {
        &self.text[self.offset..]
    }

    /// The next character that is not white space.
    fn peek(&mut self) -> Option<char> {
        self.offset = self.text.len() - self.rest().trim_start().len();
        self.rest().chars().next()
    }

    fn eat(&mut self, wanted: char) -> bool {
        let found = self.peek() == Some(wanted);
        self.offset += if found { wanted.len_utf8() } else { 0 };
        found
    }

    fn error_here(&self, message: &str) -> Error {
        let length = self.rest().chars().next().map_or(0, char::len_utf8);
        Error::syntax(Some(self.offset..self.offset + length), message)
    }

    fn union(&mut self) -> Result<Pattern, Error> {
        let mut parts = vec![self.concat()?];
        while self.eat('+') {
            parts.push(self.concat()?);
        }
        Ok(Pattern::union(parts))
    }

    fn concat(&mut self) -> Result<Pattern, Error> {
        let mut parts = vec![self.closure()?];
        while !matches!(self.peek(), None | Some('+' | ')')) {
            parts.push(self.closure()?);
        }
        Ok(Pattern::concat(parts))
    }

    fn closure(&mut self) -> Result<Pattern, Error> {
        let atom = self.atom()?;
        if !self.eat('*') {
            return Ok(atom);
        }
        while self.eat('*') {}
        Ok(Pattern::new(Node::Repeat(atom, Repeat { min: 0, max: None, lazy: false })))
    }

    fn atom(&mut self) -> Result<Pattern, Error> {
        let c = match self.peek() {
            None | Some('+' | ')') => {
                let message = "an operand is missing here; `+` is union, and `ε` the empty word";
                return Err(self.error_here(message));
            }
            Some('*') => return Err(self.error_here("this `*` follows nothing")),
            Some(c @ ('|' | '?' | '[' | ']' | '{' | '}')) => {
                return Err(self.error_here(&format!(
                    "textbook notation has no `{c}`; write `+` for union, or `\\{c}` for the letter"
                )));
            }
            Some(c) => c,
        };
        let start = self.offset;
        self.offset += c.len_utf8();
        Ok(match c {
            'ε' => Pattern::concat(Vec::new()),
            '∅' => Pattern::union(Vec::new()),
            '(' => self.group(start)?,
            '\\' => Pattern::set(CharSet::single(self.escape(start)?.into())),
            _ => Pattern::set(CharSet::single(c.into())),
        })
    }

    fn group(&mut self, start: usize) -> Result<Pattern, Error> {
        if self.depth == PATTERN_DEPTH {
            let levels = PATTERN_DEPTH as usize;
            return Err(Error::limit("this pattern", levels, "levels", "build it in parts"));
        }
        self.depth += 1;
        let inner = self.union()?;
        self.depth -= 1;
        if !self.eat(')') {
            return Err(Error::syntax(Some(start..start + 1), "this `(` is never closed"));
        }
        Ok(inner)
    }

    /// The letter that the backslash at `start` introduces.
    fn escape(&mut self, start: usize) -> Result<char, Error> {
        let hex = |digits: &str| {
            let valid = digits.bytes().all(|digit| digit.is_ascii_hexdigit());
            char::from_u32(u32::from_str_radix(digits, 16).ok().filter(|_| valid)?)
        };
        let rest = self.rest();
        let read = match rest.chars().next() {
            Some('t') => Some(('\t', 1)),
            Some('n') => Some(('\n', 1)),
            Some('r') => Some(('\r', 1)),
            Some('x') => match rest.strip_prefix("x{").and_then(|rest| rest.split_once('}')) {
                Some((digits, _)) => hex(digits).map(|c| (c, digits.len() + 3)),
                None => rest.get(1..3).and_then(hex).map(|c| (c, 3)),
            },
            Some(c) if !c.is_ascii_alphanumeric() => Some((c, c.len_utf8())),
            _ => None,
        };
        let message = r"a backslash needs punctuation, `t`, `n`, `r`, `xHH` or `x{H…}` after it";
        let (c, length) = read.ok_or_else(|| Error::syntax(Some(start..start + 1), message))?;
        self.offset += length;
        Ok(c)
    }
}
