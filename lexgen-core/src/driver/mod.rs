//! Turns a file into scanners, for build scripts and the command.
//!
//! `load` runs a front end and builds the automata. `emit` hands the result to code generation.

mod code;
mod emit;
mod load;

pub use code::Code;
pub use emit::{Generated, generate_without_runtime, with_deep_stack};
pub(crate) use emit::{Runtime, generate_from_calls, generate_from_lex, generate_from_rust};

pub use crate::frontend::flex::{Side, Split};
pub use crate::frontend::origin::{Origin, Trailing};
pub use crate::frontend::rust_file::cfg::{Assumptions, CfgOption};
pub use crate::interface::{Interface, Role, VariantId};

use crate::files::{Diagnostic, SourceFile};
use crate::frontend::flex::LexFile;
use lexgen_automata::automata::Automata;
use lexgen_automata::ids::IdVec;
use lexgen_automata::plan::Plan;
use lexgen_automata::spec::{ModeId, RuleId, Spec};
use lexgen_automata::tables::TableSet;
use syn::spanned::Spanned;

/// A `.l` file or a token enum, read, built and checked.
pub struct LoadedSpec {
    pub file: SourceFile,
    pub spec: Spec,
    pub automata: Automata,
    plan: Plan,
    tables: TableSet,
    /// Where each rule was written.
    pub origins: IdVec<RuleId, Origin>,
    /// The variant that stands for unmatched text.
    pub unmatched_kind: Option<String>,
    /// The name of each variant of an enum.
    pub variant_kinds: IdVec<VariantId, String>,
    fallback_kinds: Vec<(ModeId, String)>,
    /// The variant that the end of the input yields.
    pub end_kind: Option<String>,
    pub warnings: Vec<Diagnostic>,
    pub front: Front,
}

/// What only one kind of file has.
#[derive(Debug)]
pub enum Front {
    Enum(Box<Interface>),
    Lex(Box<LexFile>, IdVec<RuleId, Option<Split>>),
}

impl LoadedSpec {
    /// Whether it comes from a `.l` file.
    pub fn is_lex(&self) -> bool {
        matches!(self.front, Front::Lex(..))
    }

    /// Whether a match of `rule` is an error of kind `Unmatched`.
    pub fn is_unmatched(&self, rule: RuleId) -> bool {
        let fails = matches!(&self.front, Front::Lex(lex, _) if lex.default_rule_fails());
        fails && self.spec.rules.ids().next_back() == Some(rule)
    }

    /// The name of the token enum, unless it comes from a `.l` file.
    pub fn enum_name(&self) -> Option<String> {
        let Front::Enum(interface) = &self.front else { return None };
        Some(interface.token.name.to_string())
    }

    /// The variant that takes the text between tokens in `mode`.
    pub fn fallback_kind(&self, mode: ModeId) -> Option<&str> {
        self.fallback_kinds.iter().find(|kind| kind.0 == mode).map(|kind| kind.1.as_str())
    }

    /// Whether callbacks may call `report`.
    pub fn has_reports(&self) -> bool {
        matches!(&self.front, Front::Enum(interface) if interface.has_reports)
    }
    /// The `value` of `rule` as it is written, if it has one.
    pub fn value(&self, rule: RuleId) -> Option<&str> {
        let Front::Enum(interface) = &self.front else { return None };
        self.file.text.get(interface.actions[rule].value.as_ref()?.span().byte_range())
    }

    /// Whether some rule has a `value`.
    pub fn has_values(&self) -> bool {
        self.spec.rules.ids().any(|rule| self.value(rule).is_some())
    }

    /// Whether some rule has a `when`.
    pub fn has_guards(&self) -> bool {
        self.automata.guarded.is_some()
    }

    /// The names of the modes or start conditions. Scanning starts in the first.
    pub fn modes(&self) -> &[String] {
        &self.spec.modes
    }

    /// Each warning as a compiler would show it.
    pub fn warnings(&self, colour: bool) -> Vec<String> {
        self.warnings.iter().map(|warning| warning.render(Some(&self.file), colour)).collect()
    }

    /// The index of the mode called `name`, or a message that lists the modes.
    pub fn find_mode(&self, name: &str) -> Result<usize, String> {
        self.modes().iter().position(|mode| mode == name).ok_or_else(|| {
            let advice =
                lexgen_automata::problem::suggest(name, self.modes().iter().map(String::as_str));
            format!("{} has no mode `{name}`{advice}", self.file.name)
        })
    }

    /// The name of `mode`, unless it is the only one.
    pub fn mode_name(&self, mode: ModeId) -> Option<String> {
        (self.spec.modes.len() > 1).then(|| self.spec.modes[mode].clone())
    }
}
