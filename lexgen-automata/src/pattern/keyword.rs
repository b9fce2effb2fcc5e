//! Recognises keywords that ignore case, which rank by their words and not by every spelling.

use super::{Case, Node, Pattern, Repeat};
use crate::ids::QuickMap;

/// The words of a pattern that is a literal, or a choice of literals, and ignores case.
#[derive(Clone, Debug)]
pub enum Keyword {
    /// One character, as the pattern that matches it in every case.
    Character(Pattern),
    Concat(Vec<Keyword>),
    Choice(Vec<Keyword>),
}

/// How a letter ignores case, and whether Unicode is on there.
pub(super) type Folding = (Case, bool);

const EXACT: Folding = (Case::Exact, true);

/// The leaves that were written as one character, by [`Pattern::identity`], with the folding of
/// those that are letters. A tree alone cannot tell `(?i)a` from the class `[aA]`.
#[derive(Default)]
pub(super) struct Literals(QuickMap<usize, Option<Folding>>);

impl Literals {
    /// `leaf` must outlive `self`, so that no other tree takes its identity.
    pub(super) fn add(&mut self, leaf: &Pattern, written: char, folding @ (_, unicode): Folding) {
        let is_letter = written.is_ascii_alphabetic()
            || unicode
                && (written.to_lowercase().next() != Some(written)
                    || written.to_uppercase().next() != Some(written));
        let folding = if folding.0 == Case::Exact { EXACT } else { folding };
        self.0.insert(leaf.identity(), is_letter.then_some(folding));
    }

    /// All letters must ignore case in one way. Otherwise `(?i:a)b` and `a(?i:b)` would each be
    /// narrower than the other.
    pub(super) fn keyword(&self, pattern: &Pattern) -> Option<Keyword> {
        let mut folding = None;
        let keyword = self.words(pattern, &mut folding)?;
        (folding? != EXACT).then_some(keyword)
    }

    pub(super) fn is_exact_keyword(&self, pattern: &Pattern) -> bool {
        self.words(pattern, &mut Some(EXACT)).is_some()
    }

    fn words(&self, pattern: &Pattern, folding: &mut Option<Folding>) -> Option<Keyword> {
        if let Some(&leaf) = self.0.get(&pattern.identity()) {
            if let Some(letter) = leaf
                && *folding.get_or_insert(letter) != letter
            {
                return None;
            }
            return Some(Keyword::Character(pattern.clone()));
        }
        let mut parts = Vec::new();
        for part in pattern.node().children() {
            parts.push(self.words(part, folding)?);
        }
        match pattern.node() {
            Node::Concat(_) | Node::Look(_) => Some(Keyword::Concat(parts)),
            Node::Union(_) => Some(Keyword::Choice(parts)),
            Node::Repeat(_, Repeat { min: 0, max: Some(1), lazy: false }) => {
                parts.push(Keyword::Concat(Vec::new()));
                Some(Keyword::Choice(parts))
            }
            Node::Set(_) | Node::Repeat(..) | Node::Combine(..) => None,
        }
    }
}
