//! The limits that keep a build quick and small whatever the rules say.

use std::fmt;

use crate::ids::RuleId;

pub const PATTERN_BYTES: usize = 100_000;
pub const NESTING: u32 = 250;
pub const REPETITION: u32 = 10_000;
pub const NFA_STATES: usize = 1_000_000;
pub(crate) const DEFAULT_DFA_STATES: usize = 100_000;
pub const HIGHEST_DFA_STATES: usize = 1_000_000;
pub const RULES: usize = 20_000;
pub const MODES: usize = 256;
/// Pairs of brackets. The runtime keeps each in seven bits.
pub const BRACKET_PAIRS: usize = 127;
/// How many modes may be pushed. It equals the runtime's `MODE_STACK_LIMIT`.
pub const MODE_STACK: usize = 1024;
/// Different patterns in `followed_by` and `not_followed_by`.
pub(crate) const CONTEXTS: usize = 256;
/// The positions that a search for groups holds at once, which are on the stack.
pub const GROUP_REGISTERS: usize = 4096;
/// Different guards on the rules of a mode that can start with one character. Each doubles the mode's start states.
pub(crate) const OVERLAPPING_GUARDS: usize = 10;
/// The size of an NFA that may be simulated to find groups. Each node takes 80 bytes of stack.
pub const GROUP_NFA_NODES: usize = 1000;
/// One build reports at most this many mistakes.
pub const REPORTED_ERRORS: usize = 50;
/// For parsing all patterns. Length does not bound that work, as a short class can be huge.
const PATTERN_STEPS: usize = 40_000_000;
/// States alone do not bound the work: a state's cost grows with its subset and the alphabet.
const DFA_STEPS: usize = 40_000_000;
/// Raising `max_states` above its default allows this many more steps for each state.
const STEPS_PER_EXTRA_STATE: usize = 60;

/// The limits that a lexer built at run time may lower. That on DFA states is the spec's `max_states`.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub pattern_bytes: usize,
    pub pattern_steps: usize,
    pub nesting: usize,
    pub repetition: usize,
    pub nfa_states: usize,
    pub dfa_steps: usize,
    pub rules: usize,
    pub modes: usize,
    pub contexts: usize,
}

impl Limits {
    pub const DEFAULT: Self = Self {
        pattern_bytes: PATTERN_BYTES,
        pattern_steps: PATTERN_STEPS,
        nesting: NESTING as usize,
        repetition: REPETITION as usize,
        nfa_states: NFA_STATES,
        dfa_steps: DFA_STEPS,
        rules: RULES,
        modes: MODES,
        contexts: CONTEXTS,
    };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    PatternBytes,
    PatternSteps,
    Nesting,
    Repetition,
    NfaStates,
    DfaStates(usize),
    Steps(usize),
    /// As `DfaStates` and `Steps`, where the rules would fit without their guards.
    GuardedStates(usize),
    GuardedSteps(usize),
    Rules,
    Modes,
    Contexts,
    /// Holds the limit on states.
    Groups(usize),
    Guards,
    OpenerLookAhead,
    CloserGroups,
}

impl Limit {
    /// The limit as the automaton for guards meets it.
    pub(crate) fn for_guards(self) -> Self {
        match self {
            Self::DfaStates(max) => Self::GuardedStates(max),
            Self::Steps(max) => Self::GuardedSteps(max),
            other => other,
        }
    }

    /// The limit as rules with no repetition count meet it.
    pub(crate) fn without_counts(self, limits: &Limits) -> String {
        const SIMPLIFY: &str = "use fewer or shorter rules, avoid a loop that overlaps what follows \
                                it or another rule's loop, or raise `max_states`";
        match self {
            Self::DfaStates(max) => format!("the limit of {max} DFA states; {SIMPLIFY}"),
            Self::Steps(max) => format!("the limit of {max} steps to build a DFA; {SIMPLIFY}"),
            other => other.describe(limits),
        }
    }

    /// The limit in words, with its value in `limits`.
    pub fn describe(self, limits: &Limits) -> String {
        let Limits { pattern_bytes, pattern_steps, nesting, repetition, nfa_states, .. } = limits;
        let Limits { rules, modes, contexts, .. } = limits;
        const SHRINK: &str = "use smaller counts, avoid a count after a loop that overlaps it, \
                              or raise `max_states`";
        const FEWER_GUARDS: &str = "each different guard (`when`) on rules that can start with the \
            same character doubles the states after that character; write some `when`s alike, \
            put their rules in a mode, or raise `max_states`";
        match self {
            Self::GuardedStates(max) => format!("the limit of {max} DFA states; {FEWER_GUARDS}"),
            Self::GuardedSteps(max) => {
                format!("the limit of {max} steps to build a DFA; {FEWER_GUARDS}")
            }
            Self::PatternBytes => format!("the limit of {pattern_bytes} bytes in a pattern"),
            Self::PatternSteps => format!(
                "the limit of {pattern_steps} steps to read all patterns; \
                 use fewer different large classes, or less text"
            ),
            Self::Nesting => format!("the limit of {nesting} levels of nesting"),
            Self::Repetition => format!("the limit of {repetition} on a repetition count"),
            Self::NfaStates => format!(
                "the limit of {nfa_states} NFA states, with counts and subpatterns written out"
            ),
            Self::DfaStates(max) => format!("the limit of {max} DFA states; {SHRINK}"),
            Self::Steps(max) => format!("the limit of {max} steps to build a DFA; {SHRINK}"),
            Self::Rules => format!("the limit of {rules} rules"),
            Self::Modes => format!("the limit of {modes} modes"),
            Self::Guards => format!(
                "the limit of {OVERLAPPING_GUARDS} different guards on rules that can start with \
                 the same character; write some `when`s alike, which makes them one, \
                 or put their rules in a mode"
            ),
            Self::OpenerLookAhead => String::from(
                "the limit of one character on the look-ahead of an opener that a rule without \
                 `until` can read past; look at one character only, or keep that rule off the opener with `except`",
            ),
            Self::CloserGroups => format!(
                "the limit of {} registers to find the groups of its closer; \
                 put a character between parts that match the same text",
                lexgen_tables::CLOSER_REGISTERS
            ),
            Self::Contexts => format!("the limit of {contexts} different look-ahead patterns"),
            Self::Groups(max) => format!(
                "the limits on finding groups ({GROUP_NFA_NODES} NFA states, or else a DFA within \
                 {max} states, its steps and {GROUP_REGISTERS} registers); use smaller counts, or put a character \
                 between parts that match the same text"
            ),
        }
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.describe(&Limits::DEFAULT))
    }
}

/// A limit was passed. `rule` is the likeliest cause, if one stands out.
#[derive(Clone, Copy, Debug)]
pub struct Exceeded {
    pub limit: Limit,
    pub rule: Option<RuleId>,
}

impl Exceeded {
    pub(crate) fn blame(self, rule: RuleId) -> Self {
        Self { rule: Some(rule), ..self }
    }
}

impl From<Limit> for Exceeded {
    fn from(limit: Limit) -> Self {
        Self { limit, rule: None }
    }
}

/// The work that one compilation may still do. Counting steps, not time, keeps builds repeatable.
#[derive(Debug)]
pub struct Budget {
    max_states: usize,
    max_nfa_states: usize,
    max_steps: usize,
    steps: usize,
}

impl Budget {
    pub fn new(max_states: usize) -> Self {
        Self::within(max_states, &Limits::DEFAULT)
    }

    pub(crate) fn within(max_states: usize, limits: &Limits) -> Self {
        let extra = max_states.saturating_sub(DEFAULT_DFA_STATES);
        let max_steps = match limits.dfa_steps {
            DFA_STEPS => extra.saturating_mul(STEPS_PER_EXTRA_STATE).saturating_add(DFA_STEPS),
            lowered => lowered,
        };
        Self { max_states, max_nfa_states: limits.nfa_states, max_steps, steps: 0 }
    }

    pub(crate) fn for_patterns(limits: &Limits) -> Self {
        Self { max_states: 0, max_nfa_states: 0, max_steps: limits.pattern_steps, steps: 0 }
    }

    #[inline(always)]
    pub(crate) fn spend(&mut self, steps: usize) -> Result<(), Exceeded> {
        self.steps = self.steps.saturating_add(steps);
        if self.steps > self.max_steps {
            return Err(Limit::Steps(self.max_steps).into());
        }
        Ok(())
    }

    pub(crate) fn allow_nfa_states(&self, states: usize) -> Result<(), Exceeded> {
        if states > self.max_nfa_states {
            return Err(Limit::NfaStates.into());
        }
        Ok(())
    }

    pub(crate) fn allow_states(&self, states: usize) -> Result<(), Exceeded> {
        if states > self.max_states {
            return Err(Limit::DfaStates(self.max_states).into());
        }
        Ok(())
    }
}
