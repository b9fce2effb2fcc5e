//! The words of `tokenize --explain`, which are those of the manual's "Which rule wins".

use std::io::{self, Write};

use anstyle::Style;
use lexgen_automata::spec::{ModeId, RuleId};
use lexgen_cli::explain::{Condition, Loser, Reason};
use lexgen_cli::tokenizer::Search;
use lexgen_core::driver::LoadedSpec;
use serde_json::Value;

use super::text::{excerpt, json_string, rule_at_line};
use crate::terminal::{self, Output};

/// The rules that lost one search.
pub(super) struct Explanation<'a> {
    pub(super) loaded: &'a LoadedSpec,
    pub(super) input: &'a [u8],
    pub(super) search: Search,
    pub(super) losers: Vec<Loser>,
}

impl Explanation<'_> {
    /// A line for each rule.
    pub(super) fn print(&self, out: &mut Output) -> io::Result<()> {
        let dim = Style::new().dimmed();
        for loser in &self.losers {
            let verb =
                if matches!(loser.reason, Reason::Incomplete(_)) { "reads" } else { "matches" };
            let text = excerpt(&self.input[self.search.span.start..loser.end]);
            let (rule, (_, cause)) = (rule_at_line(self.loaded, loser.rule), self.cause(loser));
            let line = terminal::escape_controls(&format!("{rule} {verb} {text}: {cause}"));
            writeln!(out, "{:11}{dim}{line}{dim:#}", "")?;
        }
        Ok(())
    }

    /// An array with an object for each rule.
    pub(super) fn json(&self) -> String {
        let object = |loser: &Loser| {
            let (origin, (reason, cause)) = (&self.loaded.origins[loser.rule], self.cause(loser));
            let (kind, line) = (json_string(&origin.kind), Value::from(origin.line));
            let (end, message) = (loser.end, json_string(&cause));
            format!(
                r#"{{"kind":{kind},"end":{end},"rule_line":{line},"reason":"{reason}","message":{message}}}"#
            )
        };
        format!("[{}]", Vec::from_iter(self.losers.iter().map(object)).join(","))
    }

    /// A word for programs, and a clause for people.
    fn cause(&self, loser: &Loser) -> (&'static str, String) {
        let (modes, fixed) =
            (&self.loaded.spec.modes, |word, clause: &str| (word, clause.to_owned()));
        match loser.reason {
            Reason::NoCloser => {
                fixed("until", "a rule with `until` counts as longer than any without")
            }
            Reason::Unclosed => fixed("unclosed", "its closer never comes"),
            Reason::Shorter => fixed("shorter", "the longest match wins"),
            Reason::Priority(winning, own) => {
                ("priority", format!("the highest priority wins, {winning} over {own}"))
            }
            Reason::Inherited(owner) if owner == self.search.mode => {
                fixed("inherited", "the mode's own rule wins over one that it inherits")
            }
            Reason::Inherited(owner) => (
                "inherited",
                format!("the rule inherited from the nearer mode, {}, wins", modes[owner]),
            ),
            Reason::Wider => fixed("wider", "the narrower rule wins"),
            Reason::GaveWay(third) => {
                let third = rule_at_line(self.loaded, third);
                (
                    "wider",
                    format!(
                        "it loses to a narrower rule, {third}, and of the rest the first listed wins"
                    ),
                )
            }
            Reason::ListedLater => fixed("listed-later", "the first listed wins"),
            Reason::OtherMode => ("mode", self.other_mode(loser.rule)),
            Reason::Guard => fixed("guard", "its guard is false"),
            Reason::Fails(Condition::Anchor) => fixed("anchor", "its anchor does not hold here"),
            Reason::Fails(Condition::FollowedBy) => {
                fixed("look-ahead", "what follows does not match its `followed_by`")
            }
            Reason::Fails(Condition::NotFollowedBy) => {
                fixed("look-ahead", "what follows matches its `not_followed_by`")
            }
            Reason::Incomplete(Some(ref next)) => {
                let found = String::from_utf8_lossy(
                    &self.input[loser.end..self.input.len().min(loser.end + 4)],
                );
                let found = found
                    .chars()
                    .next()
                    .map_or("the end of the input".to_owned(), |c| format!("{:?}", c.to_string()));
                ("incomplete", format!("it needs a match of `{next}` next, and finds {found}"))
            }
            Reason::Incomplete(None) => fixed("incomplete", "it cannot go on from there"),
        }
    }

    fn other_mode(&self, rule: RuleId) -> String {
        let spec = &self.loaded.spec;
        let name = |mode: ModeId| spec.modes[mode].as_str();
        let own = Vec::from_iter(spec.with_heirs(&spec.rules[rule].modes).into_iter().map(name));
        let noun = if self.loaded.is_lex() { "start condition" } else { "mode" };
        let (plural, current) = (if own.len() == 1 { "" } else { "s" }, name(self.search.mode));
        format!(
            "it applies only in the {noun}{plural} {}, and the scanner is in {current}",
            own.join(", ")
        )
    }
}
