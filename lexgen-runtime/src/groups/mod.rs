//! The parts of a token that its pattern's named groups match.
//!
//! Generated code finds them after the match, by fixed offsets or with a [`GroupWalk`], and turns
//! them into fields with [`read_field`]. A callback finds one only when it asks for it.

mod field;
mod walk;

pub use self::field::{field_failure, read_field};
pub use self::walk::GroupWalk;
use crate::engine::cursor::{FindGroup, Groups};
use crate::{Lexer, Scanner, Span};

/// The position of a group that took no part in the match.
pub const NO_GROUP: usize = usize::MAX;

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// In a rule's callback, the text that the group `(?<name>…)` of its pattern matched.
    ///
    /// It is `None` if the group took no part, if the pattern has none of that name, and outside
    /// a callback. [`bump`](Self::bump) and [`give_back`](Self::give_back) move no group.
    ///
    /// ```
    /// use lexgen::Lexer;
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[regex("0x(?<digits>[0-9a-f]+)", |s| u8::from_str_radix(s.group("digits")?, 16).ok())]
    ///     Byte(u8),
    /// }
    ///
    /// assert_eq!(Token::lexer("0xff").next(), Some(Ok(Token::Byte(255))));
    /// ```
    #[inline(always)]
    pub fn group(&self, name: &str) -> Option<&'s T::Source> {
        Some(&self.source[self.find_group(name)?])
    }

    /// Like [`group`](Self::group), but gives byte offsets that count as [`span`](Self::span)'s do.
    #[inline(always)]
    pub fn group_span(&self, name: &str) -> Option<Span> {
        let span = self.find_group(name)?;
        Some(self.base + span.start..self.base + span.end)
    }

    #[inline(always)]
    fn find_group(&self, name: &str) -> Option<Span> {
        let Groups { find, start, end } = self.cursor.groups?;
        let span = find(self.source.as_ref(), start..end, name);
        if span.start == NO_GROUP { None } else { Some(span) }
    }
}

/// The input at hand, and in it what the rule's own pattern matched: the token without kept text.
#[inline(always)]
pub fn rule_match<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>) -> (&'s [u8], Span) {
    let place = &scanner.cursor.place;
    (scanner.source.as_ref(), place.span.start.max(place.joined_at)..place.span.end)
}

/// The groups of a callback that has scanned on by itself, while another callback runs.
pub struct OuterGroups(Option<Groups>);

/// Goes before a callback. `find` is for the groups of its rule, if that has any.
#[inline(always)]
pub fn enter_groups<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    find: Option<FindGroup>,
) -> OuterGroups {
    let Span { start, end } = rule_match(scanner).1;
    let groups = find.map(|find| Groups { find, start, end });
    OuterGroups(core::mem::replace(&mut scanner.cursor.groups, groups))
}

/// Goes after the callback.
#[inline(always)]
pub fn leave_groups<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>, outer: OuterGroups) {
    scanner.cursor.groups = outer.0;
}

/// For a group that is past a limit, in a rule whose callback was not seen to read it.
#[cold]
pub fn refuse_group(message: &str) -> Span {
    panic!("{}", message)
}
