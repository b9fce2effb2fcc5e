//! The rules of one lexer, as every front end hands them to the pipeline.

pub use crate::ids::RuleId;
use crate::ids::{Id, IdVec, define_id};
use crate::limits::{self, Budget, Limits};
use crate::pattern::{Closer, GroupedPattern, Keyword, Pattern, Unit};

define_id! {
    /// A start condition. Scanning starts in the first, so a front end numbers the mode of `start` first.
    ModeId
}

define_id! {
    /// A `when`: a condition on the extras that switches some rules on and off.
    GuardId
}

impl ModeId {
    pub const FIRST: Self = Self(0);
}

#[derive(Clone, Debug)]
pub struct Spec {
    pub unit: Unit,
    /// Never empty.
    pub modes: IdVec<ModeId, String>,
    pub inheritance: Inheritance,
    pub rules: IdVec<RuleId, Rule>,
    pub dialect: Dialect,
    /// The modes with a fallback token of their own, which takes the text between their other tokens.
    pub fallback_modes: Vec<ModeId>,
    pub allow_unreachable: bool,
    /// Whether a rule may match the empty string. Such a match is never taken.
    pub allow_empty: bool,
    /// Whether rules over bytes spell out UTF-8. The fast path may then leave characters outside
    /// ASCII to the full search, to stay small.
    pub spells_utf8: bool,
    pub max_states: usize,
    pub limits: Limits,
    pub backend: Option<Backend>,
}

impl Spec {
    pub fn new(unit: Unit) -> Self {
        Self {
            unit,
            modes: IdVec::from_iter(["Initial".to_owned()]),
            inheritance: Inheritance::default(),
            rules: IdVec::default(),
            dialect: Dialect::Lexgen,
            fallback_modes: Vec::new(),
            allow_unreachable: false,
            allow_empty: false,
            spells_utf8: false,
            max_states: limits::DEFAULT_DFA_STATES,
            limits: Limits::DEFAULT,
            backend: None,
        }
    }

    /// Whether an error also covers the next character if that character's first byte could continue
    /// a match, as in logos.
    ///
    /// It does not with guards, fallback tokens or `more`, where the DFA alone cannot tell.
    pub fn widens_errors(&self) -> bool {
        self.dialect == Dialect::Logos
            && self.unit == Unit::Char
            && !self.is_conditional()
            && !self.rules.iter().any(|rule| rule.product == Product::More)
    }

    /// The work that one stage of compiling may do.
    pub(crate) fn budget(&self) -> Budget {
        Budget::within(self.max_states, &self.limits)
    }

    /// Whether there is a guard or a fallback token.
    pub fn is_conditional(&self) -> bool {
        !self.fallback_modes.is_empty() || self.rules.iter().any(|rule| rule.guard.is_some())
    }

    /// Whether some rule has `until`.
    pub fn has_closers(&self) -> bool {
        self.rules.iter().any(|rule| rule.closer.is_some())
    }

    /// The patterns of the rules and of their look-aheads.
    pub fn all_patterns(&self) -> Vec<&Pattern> {
        let written = self.rules.iter().map(|rule| {
            [Some(&rule.pattern), rule.followed_by.as_ref(), rule.not_followed_by.as_ref()]
        });
        written.flatten().flatten().collect()
    }

    /// The rules of each mode, its own and those that it inherits, in the order of listing.
    pub fn rules_by_mode(&self) -> IdVec<ModeId, Vec<RuleId>> {
        let mut by_mode = IdVec::filled(Vec::new(), self.modes.len());
        for (id, rule) in self.rules.entries() {
            for mode in self.with_heirs(&rule.modes) {
                by_mode[mode].push(id);
            }
        }
        by_mode
    }

    /// `modes`, and after them the other modes that inherit from one of them.
    pub fn with_heirs(&self, modes: &[ModeId]) -> Vec<ModeId> {
        let mut all = modes.to_vec();
        for mode in self.inheritance.parents.ids() {
            if self.inheritance.nearest(mode, modes).is_some_and(|nearest| nearest != mode) {
                all.push(mode);
            }
        }
        all
    }

    /// Makes `child` inherit from `parent`. The error is a message, if that would close a circle.
    pub fn inherit(&mut self, child: ModeId, parent: ModeId) -> Result<(), String> {
        if self.inheritance.nearest(parent, &[child]).is_some() {
            let (mut circle, mut next) = (self.modes[child].clone(), Some(parent));
            while let Some(mode) = next {
                circle += &format!(": {}", self.modes[mode]);
                next = self.inheritance.parent(mode).filter(|_| mode != child);
            }
            return Err(format!(
                "the mode `{}` would inherit from itself (`{circle}`); put the rules that the \
                 modes share in one that inherits from none of them",
                self.modes[child]
            ));
        }
        let parents = &mut self.inheritance.parents;
        while parents.len() <= child.index() {
            parents.push(None);
        }
        parents[child] = Some(parent);
        Ok(())
    }
}

/// Which modes also have the rules of another. It has no circle.
#[derive(Clone, Debug, Default)]
pub struct Inheritance {
    /// It ends with the last mode that has a parent.
    parents: IdVec<ModeId, Option<ModeId>>,
}

impl Inheritance {
    pub fn is_empty(&self) -> bool {
        self.parents.is_empty()
    }

    pub fn parent(&self, mode: ModeId) -> Option<ModeId> {
        *self.parents.get(mode.index())?
    }

    /// The first of `mode`, its parent, its grandparent and so on that is among `owners`.
    pub fn nearest(&self, mut mode: ModeId, owners: &[ModeId]) -> Option<ModeId> {
        while !owners.contains(&mode) {
            mode = self.parent(mode)?;
        }
        Some(mode)
    }

    /// How many ancestors the mode has from which `mode` gets `rule`. The higher level wins a tie.
    pub fn level(&self, rule: &Rule, mode: ModeId) -> usize {
        let (mut level, mut owner) = (0, self.nearest(mode, &rule.modes));
        while let Some(parent) = owner.and_then(|owner| self.parent(owner)) {
            (level, owner) = (level + 1, Some(parent));
        }
        level
    }
}

#[derive(Clone, Debug)]
pub struct Rule {
    /// How a message refers to the rule, such as ``the rule "[a-z]+" of `Name` ``.
    pub label: String,
    pub pattern: Pattern,
    /// The words of `pattern`, if it is a keyword that ignores case.
    pub caseless_keyword: Option<Keyword>,
    /// Whether `pattern` is a case-sensitive keyword.
    pub is_exact_keyword: bool,
    pub priority: u64,
    /// The modes whose own rule it is. No mode is listed twice.
    pub modes: Vec<ModeId>,
    pub followed_by: Option<Pattern>,
    pub not_followed_by: Option<Pattern>,
    /// That of `until`. The pattern and the look-aheads then describe the token's opener.
    pub closer: Option<Closer>,
    pub guard: Option<GuardId>,
    pub mode_change: Option<ModeChange>,
    pub product: Product,
    pub has_callback: bool,
    pub bumps: Bumps,
    pub groups: Option<GroupsRead>,
}

impl Rule {
    pub const DEFAULT_PRIORITY: u64 = 2;

    pub fn new(label: String, pattern: Pattern, product: Product) -> Self {
        Self {
            label,
            pattern,
            caseless_keyword: None,
            is_exact_keyword: false,
            priority: Self::DEFAULT_PRIORITY,
            modes: vec![ModeId::FIRST],
            followed_by: None,
            not_followed_by: None,
            closer: None,
            guard: None,
            mode_change: None,
            product,
            has_callback: false,
            bumps: Bumps::No,
            groups: None,
        }
    }
}

/// Whether a rule's callback moves the end of its token forward. Only a warning depends on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bumps {
    No,
    /// The callback's code cannot be seen.
    Maybe,
    Yes,
}

/// Whose way of choosing a token the rules follow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Lexgen,
    /// Priorities alone settle a tie. The front end has set them, and made every repeat greedy.
    Logos,
}

/// The named groups that a rule reads. They have no part in what it matches.
#[derive(Clone, Debug)]
pub struct GroupsRead {
    pub pattern: GroupedPattern,
    /// For fields, their names in order, even those for which the pattern has no group.
    pub names: Vec<String>,
    pub reader: GroupReader,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GroupReader {
    Fields,
    Callback,
    /// A callback whose code cannot be seen. It may read no group, so no limit refuses its rule.
    Unknown,
    /// The runtime's search for a closer.
    Closer,
}

/// What becomes of the text that a rule matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Product {
    /// A token with no payload, or with a constant one.
    Token,
    /// A token that holds its text and nothing else. Any callback only returns that, and is not run.
    Text,
    /// A token with another payload.
    Payload,
    Skip,
    /// The start of the next token.
    More,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange {
    Push(ModeId),
    Pop,
    Switch(ModeId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Backend {
    Match,
    Table,
}
