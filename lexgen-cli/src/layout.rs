//! An enum's `newline`, `indent`, `dedent`, `trivia` and `brackets(…)`, as the command needs them.

use std::collections::BTreeSet;

use lexgen::__private::{LayoutToken, Role};
use lexgen_automata::ids::IdVec;
use lexgen_core::driver::{self, Front, Interface, LoadedSpec, VariantId};
use lexgen_dynamic::interpreter::Roles;

/// The options of an enum with a `newline` token. In any other, they change no token.
#[derive(Clone, Copy)]
pub struct Layout<'a> {
    loaded: &'a LoadedSpec,
    interface: &'a Interface,
    newline: VariantId,
}

impl<'a> Layout<'a> {
    /// None unless `loaded` has a `newline` token.
    pub fn of(loaded: &'a LoadedSpec) -> Option<Self> {
        let Front::Enum(interface) = &loaded.front else { return None };
        Some(Self { loaded, interface, newline: interface.layout.newline()? })
    }

    /// Each option in words, such as `Comment is trivia`. Their order in the enum does not matter.
    pub fn declarations(self) -> BTreeSet<String> {
        let layout = &self.interface.layout;
        let describe = |&(variant, role): &(VariantId, driver::Role)| {
            let what = match role {
                driver::Role::Trivia => "is trivia".to_owned(),
                driver::Role::Newline => "is the newline".to_owned(),
                driver::Role::Open(pair) => {
                    let closer = layout.roles.iter().find(|it| it.1 == driver::Role::Close(pair));
                    format!("is closed by {}", self.name(closer?.0))
                }
                driver::Role::Close(_) => return None,
            };
            Some(format!("{} {what}", self.name(variant)))
        };
        let mut all = BTreeSet::from_iter(layout.roles.iter().filter_map(describe));
        for (&variant, role) in layout.indentation.iter().flatten().zip(["indent", "dedent"]) {
            all.insert(format!("{} is the {role}", self.name(variant)));
        }
        all
    }

    pub(crate) fn roles(self) -> Roles {
        let Interface { actions, conditions, unmatched, layout, .. } = self.interface;
        let role = |variant: Option<VariantId>| match variant.and_then(|it| layout.role_of(it)) {
            None => Role::Other,
            Some(driver::Role::Trivia) => Role::Trivia,
            Some(driver::Role::Newline) => Role::Newline,
            Some(driver::Role::Open(pair)) => Role::Open(pair),
            Some(driver::Role::Close(pair)) => Role::Close(pair),
        };
        let mut of_fallback = IdVec::filled(Role::Other, self.loaded.spec.modes.len());
        for (variant, modes) in &conditions.fallbacks {
            modes.iter().for_each(|&mode| of_fallback[mode] = role(Some(*variant)));
        }
        Roles {
            of_rule: actions.iter().map(|action| role(action.variant)).collect(),
            of_fallback,
            of_unmatched: role(*unmatched),
            has_indentation: layout.indentation.is_some(),
        }
    }

    /// The kind of a token that the layout inserts.
    pub(crate) fn kind(self, token: LayoutToken) -> Option<&'a str> {
        let indentation = self.interface.layout.indentation;
        Some(self.name(match token {
            LayoutToken::Newline => self.newline,
            LayoutToken::Indent => indentation?[0],
            LayoutToken::Dedent => indentation?[1],
        }))
    }

    fn name(self, variant: VariantId) -> &'a str {
        &self.loaded.variant_kinds[variant]
    }
}
