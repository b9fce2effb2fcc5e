//! The modes that an enum declares, and the names by which its rules refer to them.

use lexgen_automata::ids::{Id, IdVec};
use lexgen_automata::problem::suggest;
use lexgen_automata::spec::{ModeChange, ModeId, Rule, Spec};
use proc_macro2::Ident;
use syn::{Error, Result};

use crate::frontend::derive::errors::{Errors, fail};
use crate::frontend::derive::parse::options::Options;
use crate::frontend::derive::parse::rule::{self, Modes};
use crate::frontend::derive::tokens::unraw;

/// Gives `spec` its modes, and says which inherit.
pub(super) fn declare(options: &Options, spec: &mut Spec, errors: &mut Errors) {
    let names = ModeNames::new(options);
    if let Some(declared) = &names.declared {
        spec.modes = declared.clone();
    }
    if let Some(start) = &options.start {
        errors.keep(names.find(start));
    }
    for mode in options.modes.iter().flatten() {
        if let Some(name) = &mode.parent
            && let Some(parent) = errors.keep(names.find(name))
            && let Some(child) = errors.keep(names.find(&mode.name))
            && let Err(message) = spec.inherit(child, parent)
        {
            errors.at(name, message);
        }
    }
}

pub(super) struct ModeNames {
    /// None if the enum declares no modes.
    declared: Option<IdVec<ModeId, String>>,
    /// The one that is declared first.
    default: ModeId,
}

impl ModeNames {
    const DECLARE: &'static str = "declare them on the enum with `#[lexer(modes(First, …))]`";

    pub(super) fn new(options: &Options) -> Self {
        let names = options.mode_names().iter().map(unraw).collect();
        let default = ModeId::new(options.start_index().min(1));
        Self { declared: options.modes.is_some().then_some(names), default }
    }

    /// The modes that `mode…` names, or else the first.
    pub(super) fn resolve(&self, written: Option<&Modes>) -> Result<Vec<ModeId>> {
        let names = match (written, &self.declared) {
            (Some(Modes::All), Some(declared)) => return Ok(declared.ids().collect()),
            (Some(Modes::Named(names)), _) => names,
            (Some(Modes::All), None) | (None, _) => return Ok(vec![self.default]),
        };
        let mut modes = Vec::new();
        for name in names {
            let mode = self.find(name)?;
            if modes.contains(&mode) {
                return fail(name, format!("the mode `{name}` is listed twice"));
            }
            modes.push(mode);
        }
        Ok(modes)
    }

    pub(super) fn apply(&self, written: &rule::Rule, rule: &mut Rule) -> Result<()> {
        rule.modes = self.resolve(written.modes.as_ref())?;
        rule.mode_change = match &written.mode_change {
            None => None,
            Some((_, rule::ModeChange::Push(name))) => Some(ModeChange::Push(self.find(name)?)),
            Some((_, rule::ModeChange::Switch(name))) => Some(ModeChange::Switch(self.find(name)?)),
            Some((_, rule::ModeChange::Pop)) if self.declared.is_some() => Some(ModeChange::Pop),
            Some((argument, rule::ModeChange::Pop)) => {
                let advice = "for a callback of that name, write `callback = pop`";
                return fail(argument, format!("`pop` needs modes: {}; {advice}", Self::DECLARE));
            }
        };
        Ok(())
    }

    fn find(&self, name: &Ident) -> Result<ModeId> {
        let Some(declared) = &self.declared else {
            return fail(name, format!("there are no modes; {}", Self::DECLARE));
        };
        let text = unraw(name);
        declared.ids().find(|&mode| declared[mode] == text).ok_or_else(|| {
            let hint = suggest(&text, declared.iter().map(String::as_str));
            Error::new(name.span(), format!("unknown mode `{text}`{hint}"))
        })
    }
}
