//! What the automata prove about a lexer: where its rules overlap, which of them cost it speed or
//! size, and whether it tokenises as another does.

mod backing_up;
mod diff;
mod keywords;
mod overlap;
mod size;

pub use backing_up::{BackingUp, backing_up};
pub use diff::{CodeChange, Comparison, Difference, Piece, code_changes, compare, group_changes};
pub(crate) use keywords::keywords;
pub use overlap::{Idiom, Outcome, Overlap, Overlaps, overlaps};
pub use size::{Heavy, Sizes, heavy_rules};

use lexgen_automata::spec::RuleId;
use lexgen_core::driver::LoadedSpec;

/// How a finding refers to a rule.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RuleName {
    /// As `tokenize` prints it.
    pub kind: String,
    /// The default rule has none.
    pub line: Option<usize>,
}

fn rule_name(loaded: &LoadedSpec, rule: RuleId) -> RuleName {
    RuleName { kind: loaded.origins[rule].kind.clone(), line: loaded.origins[rule].line }
}

fn is_default_rule(loaded: &LoadedSpec, rule: RuleId) -> bool {
    loaded.origins[rule].line.is_none()
}
