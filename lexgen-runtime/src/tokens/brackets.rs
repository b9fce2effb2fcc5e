//! Pairs the brackets of a token list.
//!
//! A closer pairs with the innermost open bracket if that is of its pair. If not, one of the two is
//! a stray, and the numbers of openers and closers in the whole list tell which:
//!
//! ```text
//! ( [ ) ] )    `)` is in surplus, so the first one is the stray, and both pairs hold
//! [ ( [ ) ]    `[` is in surplus, so the second one is the stray, and both pairs hold
//! ```

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use crate::Lexer;
use crate::role::Role;

const STRAY: usize = usize::MAX;

/// Each vector has an entry for each bracket.
#[derive(Clone, Default, PartialEq, Eq)]
pub(super) struct Brackets {
    /// Its index among the tokens.
    places: Vec<usize>,
    roles: Vec<Role>,
    /// Its partner's index among the brackets, or [`STRAY`].
    partners: Vec<usize>,
}

/// What is known of one pair of `brackets(…)` during pairing.
#[derive(Clone, Copy, Default)]
struct Tally {
    open: usize,
    /// Its openers less its closers, without those already taken for strays.
    surplus: isize,
}

impl Brackets {
    pub(super) fn new<'s, T: Lexer<'s>>(tokens: &[T]) -> Self {
        if T::__BRACKET_PAIRS == 0 {
            return Self::default();
        }
        let (places, roles) = find(tokens, 0);
        Self { partners: pair(&roles, T::__BRACKET_PAIRS), places, roles }
    }

    /// Follows an edit that has replaced the tokens `removed` by `tokens[inserted]`.
    pub(super) fn update<'s, T: Lexer<'s>>(
        &mut self,
        tokens: &[T],
        removed: Range<usize>,
        inserted: Range<usize>,
    ) {
        if T::__BRACKET_PAIRS == 0 {
            return;
        }
        let [first, after] = [removed.start, removed.end]
            .map(|end| self.places.partition_point(|&place| place < end));
        if removed.end != inserted.end {
            for place in &mut self.places[after..] {
                *place = *place - removed.end + inserted.end;
            }
        }
        let (places, roles) = find(&tokens[inserted.clone()], inserted.start);
        self.places.splice(first..after, places);
        if self.roles[first..after] != roles {
            self.roles.splice(first..after, roles);
            self.partners = pair(&self.roles, T::__BRACKET_PAIRS);
        }
    }

    pub(super) fn partner(&self, token: usize) -> Option<usize> {
        let bracket = self.places.binary_search(&token).ok()?;
        self.places.get(self.partners[bracket]).copied()
    }
}

/// The places and roles of the brackets among `tokens`, of which the first has the index `first`.
fn find<'s, T: Lexer<'s>>(tokens: &[T], first: usize) -> (Vec<usize>, Vec<Role>) {
    let is_bracket = |token: &T| matches!(token.__role(), Role::Open(_) | Role::Close(_));
    let count = tokens.iter().filter(|token| is_bracket(token)).count();
    // Each token is written and only a bracket is kept, as a branch would often be mispredicted.
    let (mut places, mut kept) = (vec![0; count + 1], 0);
    for (index, token) in tokens.iter().enumerate() {
        places[kept] = first + index;
        kept += usize::from(is_bracket(token));
    }
    places.pop();
    let roles = places.iter().map(|place| tokens[place - first].__role()).collect();
    (places, roles)
}

fn pair(roles: &[Role], pairs: usize) -> Vec<usize> {
    let mut tallies = vec![Tally::default(); pairs];
    for role in roles {
        if let Role::Open(pair) | Role::Close(pair) = *role {
            tallies[usize::from(pair)].surplus += if *role == Role::Open(pair) { 1 } else { -1 };
        }
    }
    let (mut partners, mut open) = (vec![STRAY; roles.len()], Vec::new());
    for (index, role) in roles.iter().enumerate() {
        match *role {
            Role::Open(pair) => {
                open.push((index, usize::from(pair)));
                tallies[usize::from(pair)].open += 1;
            }
            Role::Close(pair) => {
                if let Some(opener) = close(usize::from(pair), &mut open, &mut tallies) {
                    (partners[opener], partners[index]) = (index, opener);
                }
            }
            _ => {}
        }
    }
    partners
}

/// The opener for a closer of `pair`, unless that is a stray. It pops the opener from `open`, and
/// any stray openers above it.
fn close(pair: usize, open: &mut Vec<(usize, usize)>, tallies: &mut [Tally]) -> Option<usize> {
    while let Some(&(opener, inner)) = open.last().filter(|_| tallies[pair].open > 0) {
        if inner != pair && tallies[pair].surplus < 0 && tallies[inner].surplus <= 0 {
            break;
        }
        open.pop();
        tallies[inner].open -= 1;
        if inner == pair {
            return Some(opener);
        }
        tallies[inner].surplus -= 1;
    }
    tallies[pair].surplus += 1;
    None
}
