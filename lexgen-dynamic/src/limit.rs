//! The limits that a caller can lower.

use lexgen_automata::limits::Limits;

use crate::BuildError;

/// A limit on building a lexer, for [`Builder::limit`](crate::Builder::limit).
///
/// The limit on DFA states is set by [`Builder::max_states`](crate::Builder::max_states).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// The length of one pattern, in bytes. A literal counts with its escapes.
    PatternBytes,
    /// The levels of groups, classes, repetitions, set operators and subpatterns in a pattern.
    Nesting,
    /// A count, as in `{n}` or `{n,m}`.
    Repetition,
    /// The steps to read all patterns.
    PatternSteps,
    /// The NFA states of all rules, with counts and subpatterns written out.
    NfaStates,
    /// The steps to build the DFAs.
    DfaSteps,
    /// The rules, with the skips.
    Rules,
    /// The modes, with the first.
    Modes,
    /// The different patterns in `followed_by` and `not_followed_by`.
    LookAheads,
}

/// The default limits, with each of `lowered` in turn.
pub(crate) fn lowered_limits(lowered: &[(Limit, usize)]) -> Result<Limits, BuildError> {
    let (mut limits, mut defaults) = (Limits::DEFAULT, Limits::DEFAULT);
    for &(limit, most) in lowered {
        let default = *limit.field(&mut defaults);
        if most > default {
            let message = format!("`Limit::{limit:?}` can only be lowered, from {default}");
            return Err(BuildError::new(None, message));
        }
        *limit.field(&mut limits) = most;
    }
    Ok(limits)
}

impl Limit {
    fn field(self, limits: &mut Limits) -> &mut usize {
        match self {
            Self::PatternBytes => &mut limits.pattern_bytes,
            Self::Nesting => &mut limits.nesting,
            Self::Repetition => &mut limits.repetition,
            Self::PatternSteps => &mut limits.pattern_steps,
            Self::NfaStates => &mut limits.nfa_states,
            Self::DfaSteps => &mut limits.dfa_steps,
            Self::Rules => &mut limits.rules,
            Self::Modes => &mut limits.modes,
            Self::LookAheads => &mut limits.contexts,
        }
    }
}
