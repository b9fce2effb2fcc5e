//! What the compiler has to say about a spec. Front ends know where each rule was written.

use crate::limits::{Exceeded, Limit};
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
