//! Rules that compile, but almost surely do not mean what they say.

use super::errors::winners;
use super::example;
use super::modes::{DeadEnd, dead_ends};
use super::openers::shadowed_openers;
use super::repeats::Repeats;
use crate::automata::Automata;
use crate::ids::IdVec;
use crate::spec::{ModeChange, Rule, RuleId, Spec};

/// A kind of warning. `docs/attributes.md` describes each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lint {
    Greedy,
    TrailingLazy,
    ShadowedInAscii,
    EmptyMode,
    DeadEndMode,
    ShadowedOpener,
    /// This and those after it are found by the front end, which alone knows how a rule was written.
    RegexInToken,
    UnreadGroup,
    SubpatternInClass,
    SkippedNewline,
}

impl Lint {
    pub const ALL: [Self; 10] = [
        Self::Greedy,
        Self::TrailingLazy,
        Self::ShadowedInAscii,
        Self::EmptyMode,
        Self::DeadEndMode,
        Self::ShadowedOpener,
        Self::RegexInToken,
        Self::UnreadGroup,
        Self::SubpatternInClass,
        Self::SkippedNewline,
    ];

    /// As written in `allow(…)`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Greedy => "greedy",
            Self::TrailingLazy => "trailing_lazy",
            Self::ShadowedInAscii => "shadowed_in_ascii",
            Self::EmptyMode => "empty_mode",
            Self::DeadEndMode => "dead_end_mode",
            Self::ShadowedOpener => "shadowed_opener",
            Self::UnreadGroup => "unread_group",
            Self::RegexInToken => "regex_in_token",
            Self::SubpatternInClass => "subpattern_in_class",
            Self::SkippedNewline => "skipped_newline",
        }
    }
}

#[derive(Clone, Debug)]
pub struct Warning {
    pub lint: Lint,
    pub rule: RuleId,
    /// What goes wrong, and what to write instead.
    pub message: String,
}

/// The warnings about `spec`, in the order of its rules.
pub fn warnings(spec: &Spec, automata: &Automata) -> Vec<Warning> {
    let (dead_ends, openers) = (dead_ends(spec, automata), shadowed_openers(spec, automata));
    let shadowed = shadowed_in_ascii(spec, automata);
    let mut warnings = Vec::new();
    for (id, rule) in spec.rules.entries() {
        let mut warn = |lint, what: &str| {
            warnings.push(Warning { lint, rule: id, message: format!("{} {what}", rule.label) });
        };
        let repeats = Repeats::of(&rule.pattern);
        if repeats.passes_closer {
            warn(
                Lint::Greedy,
                "runs on to the last closer, because its repeat matches the closer too; \
                 to stop at the first, make the repeat lazy, as in `.*?`, \
                 or leave the closer out of it, as in `[^\"]*`",
            );
        }
        if repeats.stops_at_once {
            warn(
                Lint::TrailingLazy,
                "has a lazy repeat with nothing required after it, so the repeat takes as little \
                 as it may; make it greedy, as in `.*`, or add the text that must end it",
            );
        }
        if let Some(what) = &shadowed[id] {
            warn(Lint::ShadowedInAscii, what);
        }
        if let Some(found) = openers.iter().find(|found| found.opener == id) {
            let what = format!(
                "seldom gets to run its callback: if almost any character follows {}, {} is longer \
                 and wins; write `until` in place of the callback, or give that rule `except = \"OPENER.*\"`, with this rule's pattern for OPENER",
                example(&found.word, &automata.alphabet),
                spec.rules[found.rival].label
            );
            warn(Lint::ShadowedOpener, &what);
        }
        if let Some(ModeChange::Push(mode) | ModeChange::Switch(mode)) = rule.mode_change
            && let Some(dead_end) = dead_ends[mode]
            && rule.modes != [mode]
        {
            let (lint, fault) = match dead_end {
                DeadEnd::NoRules => {
                    (Lint::EmptyMode, "has no rule, so everything after it is an error")
                }
                DeadEnd::OnlySkips => {
                    (Lint::DeadEndMode, "has only skips and no way out, so no token ever follows")
                }
            };
            let name = &spec.modes[mode];
            let advice = format!("give the rules for that mode `mode = {name}`");
            warn(lint, &format!("enters the mode `{name}`, which {fault}; {advice}"));
        }
    }
    warnings
}

/// Describes each rule that matches ASCII texts but wins only on others.
///
/// A rule with a lowered priority, or one that loses only to narrower rules, is a catch-all by
/// design, and is left out.
fn shadowed_in_ascii(spec: &Spec, automata: &Automata) -> IdVec<RuleId, Option<String>> {
    let Automata { alphabet, subsets, ranking, verdicts, .. } = automata;
    let exact = automata.exact();
    let is_ascii = |symbol| alphabet.members[symbol].ranges()[0].0 < 0x80;
    let mut shadowed = IdVec::filled(None, spec.rules.len());

    let in_ascii = exact.reach_by(&exact.starts, is_ascii).states;
    let wins_in_ascii = winners(spec, automata, &in_ascii);
    if !wins_in_ascii.contains(&false) {
        return shadowed;
    }
    let wins = winners(spec, automata, &Vec::from_iter(exact.states()));
    let reached = subsets.reach_by(&subsets.starts, is_ascii);
    for &state in &reached.states {
        for &(rule, _) in &subsets.labels[state] {
            let priority = spec.rules[rule].priority;
            let is_suspect =
                wins[rule] && !wins_in_ascii[rule] && priority >= Rule::DEFAULT_PRIORITY;
            if !is_suspect || shadowed[rule].is_some() {
                continue;
            }
            let outcomes = ranking.outcomes(verdicts[state]);
            let Some(&Some(winner)) = outcomes.last() else { continue };
            if ranking.is_narrower(winner, rule) {
                continue;
            }
            let advice = if spec.rules[winner].priority > priority {
                "drop that rule's `priority`, or give this one a higher one"
            } else {
                "list this rule first, or keep it to ASCII, as with `[0-9]` for `\\d`"
            };
            shadowed[rule] = Some(format!(
                "wins only on texts outside ASCII: {}, for one, goes to {}; {advice}",
                example(&reached.word_to(state), alphabet),
                spec.rules[winner].label
            ));
        }
    }
    shadowed
}
