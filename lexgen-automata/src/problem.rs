//! What the compiler has to say about a spec. Front ends know where each rule was written.

use crate::limits::{Exceeded, Limit};
use crate::pattern::{Node, Pattern};
use crate::spec::{RuleId, Spec};
pub use crate::suggest::suggest;

#[derive(Clone, Debug)]
pub struct Problem {
    /// The rule at fault, or none for the spec as a whole.
    pub rule: Option<RuleId>,
    pub message: String,
}

impl Problem {
    pub fn exceeded(spec: &Spec, Exceeded { limit, rule }: Exceeded) -> Self {
        let size = |&rule: &RuleId| spec.rules[rule].pattern.shape().size;
        let largest = spec.rules.ids().rev().max_by_key(size).filter(|_| limit != Limit::Modes);
        let limit = if spec.all_patterns().into_iter().any(has_count) {
            limit.describe(&spec.limits)
        } else {
            limit.without_counts(&spec.limits)
        };
        let message = match (rule, largest) {
            (Some(rule), _) => format!("{} passes {limit}", spec.rules[rule].label),
            (None, Some(largest)) => {
                format!("together with the others, {} passes {limit}", spec.rules[largest].label)
            }
            (None, None) => format!("these rules pass {limit}"),
        };
        Self { rule: rule.or(largest), message }
    }
}

/// Whether `pattern` has a repeat other than `?`, `*` and `+`.
fn has_count(pattern: &Pattern) -> bool {
    matches!(pattern.node(), Node::Repeat(_, repeat) if repeat.max.unwrap_or(repeat.min) > 1)
        || pattern.node().children().into_iter().any(has_count)
}
