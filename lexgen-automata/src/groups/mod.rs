//! Finds the named groups in a token that a rule has matched.
//!
//! Scanning knows nothing of groups, so rules that read none pay nothing. Groups are found
//! afterwards, from the token's text. Each end of a group is a *tag*, and has one of two origins:
//!
//! - If all that comes before or after it has a fixed length, it is an offset (`offsets.rs`). In
//!   `"(?<text>.*?)"` both tags are, and no text is read.
//! - Any other comes from one pass of a tagged DFA (Laurikari, "NFAs with tagged transitions").
//!   `nfa.rs` makes the NFA, `threads.rs` does the subset construction, and `registers.rs` drops
//!   the work that no tag depends on. Where that DFA would be large, the NFA is simulated instead
//!   (`simulation.rs`).
//!
//! The token is known to match. So the pass checks nothing, and stops once every tag is settled.

mod nfa;
mod offsets;
mod registers;
mod simulation;
mod threads;

pub use registers::{Edge, TaggedDfa};
pub use simulation::Simulation;

use lexgen_tables::CLOSER_REGISTERS;

use self::nfa::TaggedNfa;
use crate::alphabet::Alphabet;
use crate::ids::IdVec;
use crate::limits::{self, Budget, Exceeded, Limit};
use crate::pattern::Closer;
use crate::spec::{GroupReader, GroupsRead, Rule, RuleId, Spec};

/// The tags of one pass are the bits of a `u64`.
const GROUPS_IN_A_PASS: usize = 32;
/// A DFA of more states makes the build slow, so it is only made if the NFA is too large to simulate.
const MOST_STATES_IF_SIMULABLE: usize = 1000;

/// How to find the groups that one rule reads.
pub struct RuleGroups {
    /// The columns of every finder's pass.
    pub alphabet: Alphabet,
    /// Whether the passes look at nothing but ASCII.
    pub is_ascii: bool,
    /// Fields share a pass. A callback has one for each group, and runs those that it asks for.
    pub finders: Vec<Finder>,
    /// The groups past [`Limit::Groups`], which only [`GroupReader::Unknown`] may have, each with
    /// what to say if the callback reads it after all.
    pub refused: Vec<(String, String)>,
}

/// Finds some groups in at most one pass.
pub struct Finder {
    /// Each with its start and its end.
    pub groups: Vec<(String, [Tag; 2])>,
    /// None if they are all at offsets.
    pub pass: Option<Pass>,
}

pub enum Pass {
    Dfa(TaggedDfa),
    Nfa(Simulation),
}

/// Where an end of a group is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tag {
    /// This many bytes after the start of the match.
    AfterStart(usize),
    /// This many bytes before its end.
    BeforeEnd(usize),
    /// The result of the pass with this number.
    Found(usize),
    /// Where the closer starts. For a rule with `until`, the match of the others is the opener.
    BodyEnd,
    /// The pattern has no such group.
    Absent,
}

/// The groups of all rules.
pub struct Groups {
    pub of_rule: IdVec<RuleId, Option<RuleGroups>>,
    /// For each rule with `until`, the groups that its closer names. It has at most one finder.
    pub of_closer: Vec<(RuleId, RuleGroups)>,
    /// Whether any callback may read one.
    pub in_callbacks: bool,
}

impl Groups {
    pub(crate) fn new(spec: &Spec) -> Result<Self, Exceeded> {
        let mut groups =
            Self { of_rule: IdVec::default(), of_closer: Vec::new(), in_callbacks: false };
        for (id, rule) in spec.rules.entries() {
            groups.of_rule.push(match &rule.groups {
                Some(read) if !read.names.is_empty() => {
                    groups.in_callbacks |= read.reader != GroupReader::Fields;
                    Some(RuleGroups::new(spec, rule, read).map_err(|passed| passed.blame(id))?)
                }
                _ => None,
            });
            if let Some(closer) = &rule.closer {
                let found = RuleGroups::of_closer(spec, rule, closer);
                groups.of_closer.push((id, found.map_err(|passed| passed.blame(id))?));
            }
        }
        Ok(groups)
    }

    /// Whether a group depends on the character after the match, as in `(?<a>x\b)|(?<b>x)`.
    pub fn look_ahead(&self, rule: RuleId) -> bool {
        self.of_rule[rule]
            .as_ref()
            .is_some_and(|groups| groups.finders.iter().any(Finder::looks_ahead))
    }
}

impl RuleGroups {
    fn of_closer(spec: &Spec, rule: &Rule, closer: &Closer) -> Result<Self, Exceeded> {
        let mut names = Vec::new();
        for (name, _) in &closer.groups {
            if !names.contains(name) {
                names.push(name.clone());
            }
        }
        let read =
            GroupsRead { pattern: closer.opener.clone(), names, reader: GroupReader::Closer };
        let groups = Self::new(spec, rule, &read)?;
        match groups.finders.first().and_then(|finder| finder.pass.as_ref()) {
            Some(Pass::Dfa(dfa)) if dfa.registers > CLOSER_REGISTERS => {
                Err(Limit::CloserGroups.into())
            }
            _ => Ok(groups),
        }
    }

    fn new(spec: &Spec, rule: &Rule, read: &GroupsRead) -> Result<Self, Exceeded> {
        let budget = &mut spec.budget();
        let alphabet = Alphabet::new(spec.unit, &[&rule.pattern], budget)?;
        let nfa = TaggedNfa::new(&read.pattern, &alphabet, budget)?;
        let may_simulate =
            read.reader != GroupReader::Closer && nfa.instructions() <= limits::GROUP_NFA_NODES;
        if may_simulate {
            *budget = Budget::within(MOST_STATES_IF_SIMULABLE, &spec.limits);
        }
        let (mut finders, mut refused, mut has_failed) = (Vec::new(), Vec::new(), false);
        let together = match read.reader {
            GroupReader::Fields | GroupReader::Closer => GROUPS_IN_A_PASS,
            GroupReader::Callback | GroupReader::Unknown => 1,
        };
        for names in read.names.chunks(together) {
            let (mut finder, bits, results) = Finder::with_offsets(rule, read, names);
            if results > 0 && !has_failed {
                let threads = threads::determinize(&nfa, &bits, &alphabet, budget);
                let dfa = threads.and_then(|threads| TaggedDfa::new(threads, results, budget));
                finder.pass = dfa.ok().map(Pass::Dfa);
                has_failed = finder.pass.is_none();
            }
            let limit = Limit::Groups(spec.max_states);
            if results == 0 || !has_failed {
                finders.push(finder);
            } else if may_simulate {
                for name in names.chunks(1) {
                    let (mut finder, bits, results) = Finder::with_offsets(rule, read, name);
                    if results > 0 {
                        finder.pass = Some(Pass::Nfa(Simulation::new(&nfa, &bits, &alphabet)));
                    }
                    finders.push(finder);
                }
            } else if read.reader == GroupReader::Unknown {
                let message = format!("the group `{}` of {} passes {limit}", names[0], rule.label);
                refused.push((names[0].clone(), message));
            } else {
                return Err(limit.into());
            }
        }
        Ok(Self { is_ascii: nfa.is_ascii(&alphabet), alphabet, finders, refused })
    }
}

impl Finder {
    /// Returns a finder without its pass; for each tag of the NFA, its bit among the results of
    /// that pass, or zero; and how many results there are.
    fn with_offsets(rule: &Rule, read: &GroupsRead, names: &[String]) -> (Self, Vec<u64>, usize) {
        let mut bits = vec![0_u64; 2 * read.pattern.captures.len()];
        let (mut groups, mut found) = (Vec::new(), 0);
        for name in names {
            let mut tags = [Tag::Absent; 2];
            if rule.closer.is_some() && name == Closer::BODY {
                tags = [Tag::BeforeEnd(0), Tag::BodyEnd];
            } else if let Some(index) = read.pattern.index_of(name) {
                let offsets = offsets::of_group(&read.pattern.tree, index);
                for side in 0..2 {
                    tags[side] = offsets[side].unwrap_or(Tag::Found(found));
                    if offsets[side].is_none() {
                        bits[2 * index + side] = 1 << found;
                        found += 1;
                    }
                }
            }
            groups.push((name.clone(), tags));
        }
        (Self { groups, pass: None }, bits, found)
    }

    fn looks_ahead(&self) -> bool {
        match &self.pass {
            Some(Pass::Dfa(dfa)) => dfa.looks_ahead,
            Some(Pass::Nfa(simulation)) => simulation.has_look,
            None => false,
        }
    }
}
