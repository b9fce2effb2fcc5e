//! Lines, brackets, indentation and reports, as docs/indentation.md and docs/attributes.md have them.

use std::ops::Range;

use crate::grammar::{Callback, Grammar, Product, Role, Rule};
use crate::portable_rng::Rng;
use crate::scan::{Failure, Outcome};

/// Of any 32 grammars in a row, those that have a `newline`, indentation too, and `reports`.
const WITH_LINES: &[usize] = &[1, 2, 6, 8, 11, 15, 22, 28];
const INDENTED: &[usize] = &[1, 2, 6, 8, 15, 22, 28];
const REPORTING: &[usize] = &[2, 3, 6, 10, 15, 27];

const MOST_BRACKETS: usize = 256;
const WIDEST_MARGIN: usize = 1024;

/// The opener and the closer of each pair.
const BRACKETS: [[&str; 2]; 2] = [["\x01", "\x02"], ["\x03", "\x04"]];

type Item = (Outcome, Range<usize>);

impl Grammar {
    pub(crate) fn add_layout(&mut self, rng: &mut Rng, number: usize) {
        let is_among = |numbers: &[usize]| numbers.contains(&(number % 32));
        self.has_reports = is_among(REPORTING);
        self.has_indentation = is_among(INDENTED);
        if !is_among(WITH_LINES) {
            return;
        }
        for rule in self.rules.iter_mut().filter(|rule| rule.product == Product::Token) {
            rule.role = match rng.u32(..30) {
                0..6 => Some(Role::Trivia),
                6 => Some(Role::Open(0)),
                _ => None,
            };
        }
        let everywhere =
            Rule { priority: Some(9), modes: Vec::from_iter(0..self.modes), ..Rule::default() };
        let rule =
            |pattern: &str, role| Rule { pattern: pattern.into(), role, ..everywhere.clone() };
        self.rules.insert(0, Rule { product: Product::Skip, ..rule("[ \t]+", None) });
        for (pair, [open, close]) in BRACKETS.into_iter().enumerate() {
            self.rules.push(rule(open, Some(Role::Open(pair))));
            self.rules.push(rule(close, Some(Role::Close(pair))));
        }
        // The margin may be a part of the newline, and a line may hold several.
        let pattern = ["\n", "\n[ \t]*", "\r?\n|\x05"][rng.usize(..3)];
        let callback = (self.has_reports && rng.bool()).then_some(Callback::SkipIfOdd);
        self.rules.push(Rule { callback, ..rule(pattern, Some(Role::Newline)) });
    }

    /// The number of the rule whose token has `role`, for a role that only one can have.
    pub(crate) fn holder(&self, role: Role) -> Option<usize> {
        self.rules.iter().position(|rule| rule.role == Some(role))
    }

    /// The options of the enum.
    pub(crate) fn layout_options(&self) -> Vec<String> {
        let brackets = self.rules.iter().enumerate().filter_map(|(number, rule)| {
            let Role::Open(pair) = rule.role? else { return None };
            Some(format!("brackets(R{number}, R{})", self.holder(Role::Close(pair))?))
        });
        brackets.chain(self.has_reports.then(|| "reports".to_owned())).collect()
    }
}

/// The spans that a callback reports in a grammar with `reports`, for its match at `span`.
pub fn reported(span: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    [span.clone(), span.end..span.end].into_iter().take(span.len() % 3)
}

/// A line break and a margin, which is mostly like `margin`, the last one. It may close brackets.
pub(crate) fn line_break(margin: &mut Vec<u8>, rng: &mut fastrand::Rng) -> Vec<u8> {
    let closers = [BRACKETS[0][1], BRACKETS[1][1]].concat().repeat(rng.usize(..3));
    match rng.u32(..40) {
        0..10 => margin.resize(margin.len() + 2, b' '),
        10..12 => margin.extend(b"\t\t"),
        12 => margin.extend(b" \t".repeat(rng.usize(..50))),
        13..21 => margin.truncate(margin.len().saturating_sub(2 * rng.usize(1..4))),
        21 => margin.reverse(),
        22..25 => margin.clear(),
        _ => {}
    }
    [closers.as_bytes(), b"\n", margin].concat()
}

/// What is open.
#[derive(Clone, Default)]
pub(crate) struct Layout {
    is_line_open: bool,
    /// The number of each one's pair.
    brackets: Vec<usize>,
    margins: Vec<Vec<u8>>,
}

impl Layout {
    /// The items that come before the item `outcome` at `span`, and whether that comes itself.
    pub(crate) fn arrange(
        &mut self,
        grammar: &Grammar,
        input: &[u8],
        (outcome, span): Item,
    ) -> (Vec<Outcome>, bool) {
        let role = match outcome {
            _ if grammar.holder(Role::Newline).is_none() => return (vec![], true),
            Outcome::Error(_) | Outcome::End => return (vec![], true),
            Outcome::Token(rule) | Outcome::Measured(rule, _) => grammar.rules[rule].role,
            _ => None,
        };
        match role {
            Some(Role::Trivia) => return (vec![], true),
            Some(Role::Newline) if !self.brackets.is_empty() => return (vec![], false),
            Some(Role::Newline) => return (vec![], std::mem::take(&mut self.is_line_open)),
            _ => {}
        }
        let mut before = Vec::new();
        if !self.is_line_open && self.brackets.is_empty() && grammar.has_indentation {
            let line = input[..span.start]
                .iter()
                .rposition(|it| b"\n\r".contains(it))
                .map_or(0, |it| it + 1);
            let blanks = input[line..span.end].iter().take_while(|it| b" \t".contains(it));
            before = self.move_to(blanks.copied().collect());
        }
        self.is_line_open = true;
        match role {
            Some(Role::Open(pair)) => {
                let overflows = self.brackets.len() == MOST_BRACKETS;
                before.extend(overflows.then_some(Outcome::Error(Failure::TooDeep)));
                self.brackets.push(pair);
            }
            Some(Role::Close(_)) if self.brackets.len() > MOST_BRACKETS => _ = self.brackets.pop(),
            Some(Role::Close(pair)) => {
                let opener = self.brackets.iter().rposition(|&open| open == pair);
                self.brackets.truncate(opener.unwrap_or(usize::MAX));
            }
            _ => {}
        }
        (before, true)
    }

    fn move_to(&mut self, margin: Vec<u8>) -> Vec<Outcome> {
        let open = [&[Vec::new()], &self.margins[..]].concat();
        if let Some(kept) = open.iter().position(|outer| *outer == margin) {
            return self.margins.drain(kept..).map(|_| Outcome::Dedent).collect();
        }
        if !margin.starts_with(&open[open.len() - 1]) {
            return vec![Outcome::Error(Failure::Indentation)];
        }
        if margin.len() > WIDEST_MARGIN {
            return vec![Outcome::Error(Failure::TooDeep)];
        }
        self.margins.push(margin);
        vec![Outcome::Indent]
    }

    /// The tokens at the end of the input.
    pub(crate) fn finish(&mut self, grammar: &Grammar) -> Vec<Outcome> {
        let newline = grammar.holder(Role::Newline).filter(|_| self.is_line_open);
        self.is_line_open = false;
        let dedents = self.margins.drain(..).map(|_| Outcome::Dedent);
        newline.map(Outcome::Token).into_iter().chain(dedents).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Inputs, Oracle};

    #[test]
    fn random_inputs_often_indent_dedent_and_miss_their_margins() {
        // In some grammars, a rule takes most line breaks into a longer token.
        let has_all = |&&number: &&usize| {
            let oracle = Oracle::new(Grammar::random(1, number));
            let mut rng = fastrand::Rng::with_seed(1);
            let mut inputs = Inputs::new(&oracle, &mut rng);
            let events = Vec::from_iter((0..40).flat_map(|_| oracle.scan(&inputs.mixed(500), 0)));
            let count = |wanted| events.iter().filter(|event| event.outcome == wanted).count();
            let kinds = [Outcome::Indent, Outcome::Dedent, Outcome::Error(Failure::Indentation)];
            kinds.map(count).iter().all(|&count| count >= 20)
        };
        assert!(INDENTED.iter().filter(has_all).count() > INDENTED.len() / 2);
    }
}
