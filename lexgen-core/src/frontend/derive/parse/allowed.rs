//! `allow(…)`, which silences warnings.

use lexgen_automata::check::Lint;
use lexgen_automata::problem::suggest;
use syn::Result;

use super::arguments::Argument;
use crate::frontend::derive::errors::fail;

/// What `allow(…)` names, on the enum or on a variant.
#[derive(Default)]
pub(crate) struct Allowed {
    /// Rules that can never win, which are otherwise errors.
    pub(crate) unreachable: bool,
    pub(crate) lints: Vec<Lint>,
}

impl Allowed {
    pub(crate) fn read(&mut self, argument: &Argument) -> Result<()> {
        const UNREACHABLE: &str = "unreachable";
        for listed in argument.list("allow(name, …)")? {
            let Some(name) = listed.word() else { return listed.misused("allow(name, …)") };
            match Lint::ALL.iter().find(|lint| name == lint.name()) {
                Some(&lint) => self.lints.push(lint),
                None if name == UNREACHABLE => self.unreachable = true,
                None => {
                    let known = Lint::ALL.map(Lint::name).into_iter().chain([UNREACHABLE]);
                    let hint = suggest(&name.to_string(), known);
                    return fail(name, format!("there is no warning `{name}`{hint}"));
                }
            }
        }
        Ok(())
    }
}
