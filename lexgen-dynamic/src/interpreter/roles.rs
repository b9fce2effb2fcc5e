//! What an interpreter's tokens mean to lines, brackets and indentation.

use lexgen_automata::ids::IdVec;
use lexgen_automata::spec::{ModeId, RuleId};
use lexgen_runtime::__private::Role;

use super::Found;

/// For rules of which one makes a `newline` token.
#[derive(Clone, Debug)]
pub struct Roles {
    /// The role of each rule's token. The entries of skips are unused.
    pub of_rule: IdVec<RuleId, Role>,
    /// The role of each mode's own fallback token.
    pub of_fallback: IdVec<ModeId, Role>,
    /// The role of [`Found::Unmatched`].
    pub of_unmatched: Role,
    /// Whether there are `indent` and `dedent` tokens.
    pub has_indentation: bool,
}

impl Roles {
    pub(super) fn of(&self, found: Found) -> Role {
        match found {
            Found::Rule(rule) => self.of_rule[rule],
            Found::Skip(_) => Role::Trivia,
            Found::Fallback(mode) => self.of_fallback[mode],
            Found::Unmatched => self.of_unmatched,
            Found::Layout(_) | Found::End => Role::Other,
        }
    }
}
