//! The parts of a token that its pattern's named groups match.
//!
//! Generated code finds them after the match, by fixed offsets or with a [`GroupWalk`], and turns
//! them into fields with [`read_field`]. A callback finds one only when it asks for it.

mod field;
mod walk;

pub use self::field::{field_failure, read_field};
pub use self::walk::GroupWalk;
use crate::engine::{Body, FindGroup, GroupStore, Groups, Reads, Storage};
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
    #[inline]
    pub fn group(&self, name: &str) -> Option<&'s T::Source> {
        Some(&self.source[self.find_group(name)?])
    }

    /// Like [`group`](Self::group), but gives byte offsets that count as [`span`](Self::span)'s do.
    #[inline(always)]
    pub fn group_span(&self, name: &str) -> Option<Span> {
        self.note(Reads::OFFSET);
        let span = self.find_group(name)?;
        Some(self.base + span.start..self.base + span.end)
    }

    #[inline(always)]
    fn find_group(&self, name: &str) -> Option<Span> {
        let Groups { find, start, end } = self.groups.get()?;
        let span = find(self.source.as_ref(), start..end, start + self.groups.body().end, name);
        if span.start == NO_GROUP { None } else { Some(span) }
    }
}

/// The input at hand, what the rule's own pattern matched in it, and where the body after that
/// ends.
#[inline(always)]
pub fn rule_match<'s, T: Lexer<'s>>(
    scanner: &Scanner<'s, T>,
    has_closer: bool,
) -> (&'s [u8], Span, usize) {
    let (matched, body_end) = scanner.cursor.pattern_match(has_closer);
    (scanner.source.as_ref(), matched, body_end)
}

/// A scanner while a callback runs that may read its rule's groups.
///
/// Callbacks nest if one calls `next` on its scanner. Dropping this, in a panic too, restores the
/// groups of the outer callback.
pub struct GroupScope<'a, 's, T: Lexer<'s>> {
    /// For the callback.
    pub scanner: &'a mut Scanner<'s, T>,
    outer: <T::ScannerStorage as Storage>::Groups,
}

/// Goes before a callback. `find` is for the groups of its rule, if that has any.
#[inline(always)]
pub fn enter_groups<'a, 's, T: Lexer<'s>>(
    scanner: &'a mut Scanner<'s, T>,
    find: Option<FindGroup>,
    has_closer: bool,
) -> GroupScope<'a, 's, T> {
    let (Span { start, end }, body_end) = scanner.cursor.pattern_match(has_closer);
    let outer = scanner.groups;
    scanner.groups = GroupStore::new(find.map(|find| Groups { find, start, end }));
    scanner.groups = scanner.groups.with_body(Body { start: end - start, end: body_end - start });
    GroupScope { scanner, outer }
}

impl<'s, T: Lexer<'s>> Drop for GroupScope<'_, 's, T> {
    #[inline]
    fn drop(&mut self) {
        self.scanner.groups = self.outer;
    }
}

/// For a group that is past a limit, in a rule whose callback was not seen to read it.
#[cold]
pub fn refuse_group(message: &str) -> Span {
    panic!("{}", message)
}
