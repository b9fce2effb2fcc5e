//! Whether a `/` starts a regex literal or divides, from the tokens before it.

use super::{Kind, Token};

/// A `)` is matched with its `(` if fewer than this many levels of parentheses lie between them.
const LEVELS: usize = 32;

/// The kinds of the last four tokens, a byte each, so that adding one is a shift.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Recent(u32);

impl Recent {
    /// The latest first.
    fn kinds(self) -> [Option<Kind>; 4] {
        self.0.to_le_bytes().map(|number| Kind::ALL.get(usize::from(number)).copied())
    }
}

impl Default for Recent {
    fn default() -> Self {
        Self(u32::MAX)
    }
}

/// What the tokens so far say of the next.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Context {
    recent: Recent,
    /// For each level of parentheses, `recent` as it was when that level was last left.
    at_open_paren: [Recent; LEVELS],
    level: usize,
}

impl Context {
    /// This runs for every token, so it only takes notes. The guard does the thinking.
    #[inline]
    pub(crate) fn see(&mut self, token: &Token) {
        let kind = token.kind();
        self.recent = Recent(self.recent.0 << 8 | kind as u32);
        self.at_open_paren[self.level % LEVELS] = self.recent;
        let step = isize::from(kind == Kind::OpenParen) - isize::from(kind == Kind::CloseParen);
        self.level = self.level.wrapping_add_signed(step);
    }

    pub(crate) fn is_at_start(&self) -> bool {
        self.recent.kinds()[0].is_none()
    }

    /// Only a parser knows whether a `}` ends a block, or `++` a value. These are the usual answers.
    pub(crate) fn expects_value(&self) -> bool {
        use Kind::*;
        match self.recent.kinds() {
            [Some(CloseParen), ..] => self.closed_condition(),
            // After a dot, a keyword is the name of a property.
            [Some(last), Some(Dot | QuestionDot), ..] => matches!(last, OpenParen | OpenBracket),
            [Some(Identifier | PrivateName | This | Super | Null | True | False), ..] => false,
            [Some(Decimal | Integer | String | Regex | Template | TemplateTail), ..] => false,
            [Some(CloseBracket | Increment | Decrement), ..] => false,
            _ => true,
        }
    }

    /// Whether the `)` just seen ends something like `if (…)`, after which a statement starts.
    fn closed_condition(&self) -> bool {
        use Kind::*;
        match self.at_open_paren[self.level % LEVELS].kinds() {
            [_, _, Some(Dot | QuestionDot), _] => false,
            [_, Some(If | For | While | With), ..] | [_, Some(Await), Some(For), _] => true,
            _ => false,
        }
    }
}
