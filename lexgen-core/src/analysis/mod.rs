//! What the automata prove about a lexer: where its rules overlap, which of them cost it speed or
//! size, and whether it tokenises as another does.

mod backing_up;
mod diff;
mod overlap;
mod size;

pub use backing_up::{BackingUp, backing_up};
pub use diff::{Comparison, Difference, Piece, compare};
pub use overlap::{Outcome, Overlap, Overlaps, overlaps};
pub use size::{Heavy, heavy_rules};

use crate::grammar::Grammar;
use crate::spec::{ModeId, RuleId};

/// How a finding refers to a rule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RuleName {
    /// As `tokenize` prints it.
    pub kind: String,
    /// The default rule has none.
    pub line: Option<usize>,
}

impl Grammar {
    fn rule_name(&self, rule: RuleId) -> RuleName {
        RuleName { kind: self.origins[rule].kind.clone(), line: self.origins[rule].line }
    }

    fn is_default_rule(&self, rule: RuleId) -> bool {
        self.origins[rule].line.is_none()
    }

    /// The name of `mode`, unless it is the only one.
    pub(crate) fn mode_name(&self, mode: ModeId) -> Option<String> {
        (self.spec.modes.len() > 1).then(|| self.spec.modes[mode].clone())
    }
}
