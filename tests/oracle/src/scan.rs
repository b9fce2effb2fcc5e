//! The matching rules, in the plainest way.

use std::cell::OnceCell;
use std::cmp::Reverse;
use std::ops::Range;

use crate::classes::Classes;
use crate::closers::Closer;
use crate::conditions::fold_token;
use crate::grammar::{Callback, Change, Grammar, Product, Rule};
use crate::keyword::{self, Word, matches_in_some_case};
use crate::layout::{Layout, reported};
use crate::machine::{Machine, Regex};
use crate::narrower::{Inclusion, inclusion};

const MODE_STACK: usize = 1024;

/// One item of a scanner, and the scanner's state after it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Event {
    /// The item.
    pub outcome: Outcome,
    /// Its bytes.
    pub span: Range<usize>,
    /// The mode on top of the stack, and the height of the stack.
    pub modes: (usize, usize),
    /// The spans of all callbacks so far, by [`fold_span`], and with `on_token` the tokens.
    pub extras: u64,
}

/// A token or an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// The token of the rule with this number.
    Token(usize),
    /// The same with a payload.
    Measured(usize, usize),
    /// The fallback token of the mode with this number.
    Text(usize),
    /// The `#[lexer(error)]` token.
    Junk,
    /// The `#[lexer(end)]` token.
    End,
    /// The `#[lexer(indent)]` token.
    Indent,
    /// The `#[lexer(dedent)]` token.
    Dedent,
    /// An error.
    Error(Failure),
}

/// The kinds of error, named as in lexgen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs)]
pub enum Failure {
    Unmatched,
    Rejected,
    ModeUnderflow,
    ModeOverflow,
    Unfinished,
    Indentation,
    TooDeep,
}

/// Mixes the span of a callback into the extras.
pub fn fold_span(extras: &mut u64, span: Range<usize>) {
    for offset in [span.start, span.end] {
        *extras = (*extras ^ offset as u64).wrapping_mul(0x100_0000_01B3).wrapping_add(1);
    }
}

/// Says what a scanner for one grammar must yield.
pub struct Oracle {
    /// The rules.
    pub grammar: Grammar,
    pub(crate) classes: Classes,
    pub(crate) machines: Vec<Machine>,
    pub(crate) closers: Vec<Option<Closer>>,
    /// For each rule, the look-aheads that must be present or absent.
    contexts: Vec<Vec<(Machine, bool)>>,
    /// The words of each rule that is a keyword and ignores case.
    keywords: Vec<Option<Vec<Word>>>,
    inclusions: Vec<Vec<OnceCell<Inclusion>>>,
}

/// Positions count characters, or bytes in a grammar of bytes.
struct Progress<'a> {
    grammar: &'a Grammar,
    input: &'a [u8],
    units: Vec<(usize, usize)>,
    /// Before `at` while `more` text is pending.
    start: usize,
    at: usize,
    /// The bytes between the last opener and its closer.
    body: Range<usize>,
    modes: Vec<usize>,
    extras: u64,
    layout: Layout,
    /// The spans that the running callback has reported.
    reports: Vec<Range<usize>>,
    events: Vec<Event>,
}

impl Oracle {
    /// Builds a table for each pattern of `grammar`.
    pub fn new(grammar: Grammar) -> Self {
        let compile = |rule: &Rule| {
            let other = |(pattern, wanted): (&String, bool)| {
                (Regex::new(&grammar.regex(rule, pattern)), wanted)
            };
            let mut operands = vec![(Regex::new(&grammar.main_regex(rule)), true)];
            operands.extend(rule.operands().map(other));
            (operands, rule.contexts().map(other).collect::<Vec<_>>())
        };
        let (operands, contexts): (Vec<_>, Vec<_>) = grammar.rules.iter().map(compile).unzip();
        let all: Vec<&Regex> = operands.iter().chain(&contexts).flatten().map(|it| &it.0).collect();
        let classes = Classes::new(&all, grammar.bytes);
        let context = |(regex, wanted)| (Machine::new(&[(regex, true)], &classes), wanted);
        Self {
            machines: operands.iter().map(|it| Machine::new(it, &classes)).collect(),
            contexts: contexts
                .into_iter()
                .map(|it| it.into_iter().map(context).collect())
                .collect(),
            closers: grammar.rules.iter().map(|rule| Closer::of(&grammar, rule)).collect(),
            keywords: grammar.rules.iter().map(|rule| keyword::words(&grammar, rule)).collect(),
            inclusions: vec![vec![OnceCell::new(); operands.len()]; operands.len()],
            classes,
            grammar,
        }
    }

    /// Every item for `input`, scanning from the boundary `offset`.
    pub fn scan(&self, input: &[u8], offset: usize) -> Vec<Event> {
        self.scan_with_extras(input, offset, 0)
    }

    /// The same, for extras that start as given.
    pub fn scan_with_extras(&self, input: &[u8], offset: usize, extras: u64) -> Vec<Event> {
        self.run(input, offset, vec![self.grammar.start], extras, Layout::default()).events
    }

    /// Every item for `second`, from the modes, the brackets and the extras in which `first` ends.
    pub fn scan_after(&self, first: &[u8], second: &[u8]) -> Vec<Event> {
        let Progress { modes, extras, layout, .. } =
            self.run(first, 0, vec![self.grammar.start], 0, Layout::default());
        self.run(second, 0, modes, extras, layout).events
    }

    fn run<'a>(
        &'a self,
        input: &'a [u8],
        offset: usize,
        modes: Vec<usize>,
        extras: u64,
        layout: Layout,
    ) -> Progress<'a> {
        let units = self.classes.classify(input);
        let at = units.partition_point(|unit| unit.0 < offset);
        let mut scan = Progress {
            grammar: &self.grammar,
            input,
            units,
            start: at,
            at,
            body: 0..0,
            modes,
            extras,
            layout,
            reports: vec![],
            events: vec![],
        };
        while scan.at < scan.end() {
            match self.winner(&scan) {
                Ok((rule, end)) => {
                    let opener = scan.units[scan.at].0..scan.units[end].0;
                    scan.at = end;
                    if let Some(closer) = &self.closers[rule] {
                        let Some(found) = closer.find(input, opener.clone()) else {
                            scan.at = scan.end();
                            break;
                        };
                        scan.body = opener.end..found.start;
                        scan.at = scan.units.partition_point(|unit| unit.0 < found.end);
                    }
                    scan.act(rule, &self.grammar.rules[rule]);
                }
                Err(_) if self.grammar.fallback_in(scan.mode()).is_some() => {
                    while scan.at < scan.end() && self.winner(&scan).is_err() {
                        scan.at += 1;
                    }
                    scan.emit(Outcome::Text(self.grammar.fallback_in(scan.mode()).unwrap()));
                }
                Err(end) => {
                    scan.at = end;
                    scan.emit(match self.grammar.has_error_token {
                        true => Outcome::Junk,
                        false => Outcome::Error(Failure::Unmatched),
                    });
                }
            }
        }
        if scan.start < scan.at {
            scan.emit(Outcome::Error(Failure::Unfinished));
        }
        for closing in scan.layout.finish(&self.grammar) {
            scan.push(closing, scan.span());
        }
        if self.grammar.has_end_token {
            scan.emit(Outcome::End);
        }
        scan
    }

    /// The winning rule and the end of its match, or else the end of the error.
    fn winner(&self, scan: &Progress) -> Result<(usize, usize), usize> {
        let rules = &self.grammar.rules;
        let mut matches = Vec::new();
        let mut could_have_matched = scan.at + 1;
        let distance = |rule: usize| self.grammar.distance(&rules[rule], scan.mode());
        let exists =
            |&rule: &usize| distance(rule).is_some() && self.grammar.has_rule(rule, scan.extras);
        for rule in (0..rules.len()).filter(exists) {
            let mut ends = Vec::new();
            let reach = self.machines[rule].run(&scan.units, scan.at, |end| {
                ends.push(end);
                true
            });
            could_have_matched = could_have_matched.max(reach);
            let longest = ends.into_iter().rfind(|&end| self.context_holds(rule, scan, end));
            matches.extend(longest.map(|end| (rule, end)));
        }
        let rank = |&(rule, end): &(usize, usize)| {
            let Rule { until, priority, .. } = &rules[rule];
            (until.is_some(), end, priority.unwrap_or(2), Reverse(distance(rule)))
        };
        let best = matches.iter().map(rank).max().ok_or(could_have_matched)?;
        matches.retain(|found| rank(found) == best);
        let gives_way =
            |rule| matches.iter().any(|&(other, _)| other != rule && self.is_narrower(other, rule));
        Ok(*matches.iter().find(|&&(rule, _)| !gives_way(rule)).expect("narrowness has no cycles"))
    }

    fn context_holds(&self, rule: usize, scan: &Progress, at: usize) -> bool {
        self.contexts[rule].iter().all(|(context, wanted)| {
            let mut is_present = false;
            context.run(&scan.units, at, |_| {
                is_present = true;
                false
            });
            is_present == *wanted
        })
    }

    fn is_narrower(&self, rule: usize, than: usize) -> bool {
        let within = |a: usize, b: usize| {
            *self.inclusions[a][b].get_or_init(|| inclusion(&self.machines[a], &self.machines[b]))
        };
        let contexts = |rule: usize| {
            let rule = &self.grammar.rules[rule];
            let meaning = |(pattern, wanted): (&String, bool)| {
                (crate::machine::parse(&self.grammar.regex(rule, pattern)), wanted)
            };
            rule.contexts().map(meaning).collect::<Vec<_>>()
        };
        let guard = |rule: usize| self.grammar.rules[rule].guard;
        let demands_as_much = |a, b| {
            within(a, b).in_every_place
                && guard(b).is_none_or(|it| guard(a) == Some(it))
                && contexts(b).iter().all(|it| contexts(a).contains(it))
        };
        if within(than, rule).of_texts {
            within(rule, than).of_texts
                && demands_as_much(rule, than)
                && !demands_as_much(than, rule)
        } else {
            within(rule, than).of_texts || self.has_its_words_in(rule, than)
        }
    }

    /// Whether `rule` is a keyword that ignores case, and `other`, no exact one, has its words.
    fn has_its_words_in(&self, rule: usize, other: usize) -> bool {
        let is_matched = |word| matches_in_some_case(&self.machines[other], word, &self.classes);
        self.keywords[rule].as_ref().is_some_and(|words| words.iter().all(is_matched))
            && !keyword::is_exact(&self.grammar, &self.grammar.rules[other])
    }
}

impl Progress<'_> {
    fn end(&self) -> usize {
        self.units.len() - 1
    }

    fn mode(&self) -> usize {
        self.modes[self.modes.len() - 1]
    }

    fn span(&self) -> Range<usize> {
        self.units[self.start].0..self.units[self.at].0
    }

    fn emit(&mut self, outcome: Outcome) {
        let span = self.span();
        let (before, is_kept) =
            self.layout.arrange(self.grammar, self.input, (outcome, span.clone()));
        before.into_iter().for_each(|inserted| self.push(inserted, span.start..span.start));
        self.push_reports();
        if is_kept {
            self.push(outcome, span);
        }
        self.start = self.at;
    }

    fn push_reports(&mut self) {
        for span in std::mem::take(&mut self.reports) {
            self.push(Outcome::Error(Failure::Rejected), span);
        }
    }

    fn push(&mut self, outcome: Outcome, span: Range<usize>) {
        if self.grammar.has_on_token && !matches!(outcome, Outcome::Error(_)) {
            fold_token(&mut self.extras, outcome);
        }
        let modes = (self.mode(), self.modes.len());
        self.events.push(Event { outcome, span, modes, extras: self.extras });
    }

    fn change_mode(&mut self, change: Change) -> Result<(), Failure> {
        match change {
            Change::Push(_) if self.modes.len() == MODE_STACK => return Err(Failure::ModeOverflow),
            Change::Pop if self.modes.len() == 1 => return Err(Failure::ModeUnderflow),
            Change::Push(mode) => self.modes.push(mode),
            Change::Pop => _ = self.modes.pop(),
            Change::Switch(mode) => *self.modes.last_mut().unwrap() = mode,
        }
        Ok(())
    }

    fn act(&mut self, number: usize, rule: &Rule) {
        if let Some(Err(failure)) = rule.change.map(|change| self.change_mode(change)) {
            return self.emit(Outcome::Error(failure));
        }
        let span = self.span();
        let is_odd = span.len() % 2 == 1;
        let mut product = rule.product;
        if let Some(callback) = rule.callback {
            fold_span(&mut self.extras, span.clone());
            self.reports.extend(reported(span.clone()).filter(|_| self.grammar.has_reports));
            match callback {
                Callback::Measure => return self.emit(Outcome::Measured(number, span.len())),
                Callback::RejectIfOdd if is_odd => {
                    return self.emit(Outcome::Error(Failure::Rejected));
                }
                Callback::SkipIfOdd if is_odd => product = Product::Skip,
                Callback::NoteBody => fold_span(&mut self.extras, self.body.clone()),
                Callback::Bump(count) => self.at = self.end().min(self.at + count),
                Callback::GiveBack if self.at - self.start > 1 => self.at -= 1,
                Callback::Change(change) => _ = self.change_mode(change),
                _ => {}
            }
        }
        match product {
            Product::Token => self.emit(Outcome::Token(number)),
            Product::Skip => self.start = self.at,
            Product::More => {}
        }
        self.push_reports();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn random_grammars_have_ties_that_only_the_words_of_a_keyword_settle() {
        let (mut literals, mut choices) = (0, 0);
        for number in [0, 2, 4, 6, 8, 10, 12, 14] {
            let oracle = Oracle::new(Grammar::random(1, number));
            for (rule, words) in oracle.keywords.iter().enumerate() {
                let is_settled = |earlier: usize| {
                    oracle.has_its_words_in(rule, earlier)
                        && !inclusion(&oracle.machines[rule], &oracle.machines[earlier]).of_texts
                };
                match words.as_deref().filter(|_| (0..rule).any(is_settled)) {
                    Some([_]) => literals += 1,
                    Some(_) => choices += 1,
                    None => {}
                }
            }
        }
        assert!(literals > 0 && choices > 0, "{literals} literals and {choices} choices");
    }
}
