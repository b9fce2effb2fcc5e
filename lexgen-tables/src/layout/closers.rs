//! The closers of rules with `until`.

use super::{Classes, Field, GroupDfa, Numbers, Writer};

/// The most groups that one closer names. A stream that waits for a closer keeps the span of each.
pub const CLOSER_GROUPS: usize = 4;
/// The most registers that the pass for those groups has.
pub const CLOSER_REGISTERS: usize = 32;

/// Where an end of a group is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OpenerOffset {
    /// This many bytes after the start of the opener.
    AfterStart(usize),
    /// This many bytes before its end.
    BeforeEnd(usize),
    /// The result of the [`CloserPass`] with this number.
    Found(usize),
}

impl OpenerOffset {
    /// The number that a table holds for it.
    pub fn encode(self) -> usize {
        match self {
            Self::AfterStart(length) => length << 2,
            Self::BeforeEnd(length) => length << 2 | 1,
            Self::Found(result) => result << 2 | 2,
        }
    }

    #[inline(always)]
    fn decode(number: usize) -> Self {
        match number & 3 {
            0 => Self::AfterStart(number >> 2),
            1 => Self::BeforeEnd(number >> 2),
            _ => Self::Found(number >> 2),
        }
    }
}

table! {
    /// Plain text, into which the texts of some of the opener's groups are inserted.
    struct Closer {
        /// The plain text.
        text: B,
        /// For each group, where in `text` it goes.
        places: Numbers<B>,
        /// For each group, its start and its end as [`OpenerOffset::encode`] gives them.
        offsets: Numbers<B>,
    }
}

table! {
    /// Finds the ends of a closer's groups that are at no fixed offset.
    struct CloserPass {
        /// Characters to the columns of `dfa`.
        classes: Classes<B>,
        /// Reads the opener.
        dfa: GroupDfa<B>,
    }
}

impl Closer<&[u8]> {
    /// The start and the end of a group.
    #[inline(always)]
    pub fn group(&self, index: usize) -> [OpenerOffset; 2] {
        let (start, end) = (self.offsets.get(2 * index), self.offsets.get(2 * index + 1));
        [OpenerOffset::decode(start), OpenerOffset::decode(end)]
    }
}
