//! Follows lines, brackets and margins, for a lexer with a `newline` token.

use fastrand::Rng;
use lexgen::__private::Role;

use super::characters::Text;

/// How many brackets, and how many margins, a text may have open.
const MOST_OPEN: usize = 8;
const WIDEST_MARGIN: usize = 64;

/// What is open at one place in a text.
#[derive(Clone)]
pub(super) struct Lines {
    /// Whether a token other than trivia has come since the last newline.
    is_open: bool,
    /// The pairs of the open brackets.
    brackets: Vec<u8>,
    /// The open margins, from the empty one on. A lexer without indentation has none at all.
    margins: Vec<Text>,
}

impl Lines {
    pub(super) fn new(has_indentation: bool) -> Self {
        let margins = Vec::from_iter(has_indentation.then(Text::new));
        Self { is_open: false, brackets: Vec::new(), margins }
    }

    /// The role that keeps lines short and brackets paired, if one does.
    pub(super) fn closing_role(&self) -> Option<Role> {
        let closer = self.brackets.last().map(|&pair| Role::Close(pair));
        closer.or(self.is_open.then_some(Role::Newline))
    }

    /// A margin for the next token, if it is the first of its line: a wider one, or one that is
    /// open.
    pub(super) fn next_margin(&self, rng: &mut Rng) -> Option<Text> {
        let innermost = self.margins.last().filter(|_| !self.is_open)?;
        Some(match rng.u32(..3) {
            0 => [innermost, &[u32::from(' '); 4][..]].concat(),
            1 => innermost.clone(),
            _ => self.margins[rng.u32(..self.margins.len() as u32) as usize].clone(),
        })
    }

    /// Takes the token that stands in `text` from `start` on, and says by how many tokens that
    /// makes the text longer. None if it would be an error, or nest deeply.
    ///
    /// The newline of a line counts when the line opens, and a dedent counts with its indent, as
    /// the end of the input brings both.
    pub(super) fn take(&mut self, role: Role, text: &[u32], start: usize) -> Option<usize> {
        let mut count = 1;
        match role {
            Role::Trivia => return Some(1),
            Role::Newline => {
                self.is_open &= !self.brackets.is_empty();
                return Some(0);
            }
            _ if !self.is_open => count += 1 + 2 * usize::from(self.enter_margin(text, start)?),
            _ => {}
        }
        self.is_open = true;
        match role {
            Role::Open(pair) => self.brackets.push(pair),
            Role::Close(pair) => {
                let opener = self.brackets.iter().rposition(|&open| open == pair);
                self.brackets.truncate(opener.unwrap_or(usize::MAX));
            }
            _ => {}
        }
        (self.brackets.len().max(self.margins.len()) <= MOST_OPEN).then_some(count)
    }

    /// Says whether the line of `start` is indented.
    fn enter_margin(&mut self, text: &[u32], start: usize) -> Option<bool> {
        let Some(innermost) = self.margins.last() else { return Some(false) };
        let is_blank = |unit: &u32| [' ', '\t'].map(u32::from).contains(unit);
        let line = text[..start].iter().rposition(|&unit| unit == u32::from('\n'));
        let margin = Text::from_iter(
            text[line.map_or(0, |at| at + 1)..].iter().copied().take_while(is_blank),
        );
        if let Some(outer) = self.margins.iter().position(|open| *open == margin) {
            self.margins.truncate(outer + 1);
            return Some(false);
        }
        (margin.starts_with(innermost) && margin.len() <= WIDEST_MARGIN).then_some(())?;
        self.margins.push(margin);
        Some(true)
    }
}
