//! Rules with `until`.

use std::ops::Range;

use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::{Anchored, Input};

use crate::grammar::{Callback, Change, Grammar, Product, Rule};
use crate::portable_rng::Rng;

/// Of any 32 grammars in a row, those that have such rules.
const WITH_CLOSERS: &[usize] = &[2, 4, 6, 9, 12, 14, 15, 20, 23, 27, 28];

/// Openers and closers. The regex crate's match of each opener is also its longest.
const RULES: &[(&str, &str)] = &[
    (r"\[(?<a>=*)\[", "]{a}]"),
    (r"--\[(?<a>=*)\[", "]{a}]"),
    ("[bk]?r(?<a>#*)\"", "\"{a}"),
    ("(?<a>`+)", "{a}"),
    ("<<(?<a>[ab]+)\n", "\n{a}"),
    (r"/\*", "*/"),
    ("'", "'"),
    ("@@@", "@@@"),
    ("@", "@"),
    ("(?<a>[ab]+)(?<b>[b0]*)é", "{b}→{a}"),
    (r"\{|(?<a>→)", "}}{a}"),
    ("#", "\n"),
    (r"%(?:(?<a>k(?-u:\b))|(?<b>k))", "{a}{b}{b}"),
    ("(?m:^)=", "\n="),
    (r"ke(?-u:\b)", " "),
];
/// One character decides each.
const CONTEXTS: &[&str] = &["a", "[a-z]", "[ -/]", "(?m:$)"];

impl Grammar {
    pub(crate) fn add_closers(&mut self, rng: &mut Rng, number: usize) {
        if !WITH_CLOSERS.contains(&(number % 32)) {
            return;
        }
        let has_guards = self.rules.iter().any(|rule| rule.guard.is_some());
        let has_callbacks = self.rules.iter().any(|rule| rule.callback.is_some());
        // Neighbours in the list often overlap.
        let first = rng.usize(..RULES.len());
        for index in [first, (first + 1) % RULES.len(), rng.usize(..RULES.len())] {
            let (pattern, until) = (RULES[index].0.to_owned(), Some(RULES[index].1.to_owned()));
            let mut rule = Rule { pattern, until, ..Rule::default() };
            let mut context =
                || (rng.u32(..6) == 0).then(|| CONTEXTS[rng.usize(..CONTEXTS.len())].to_owned());
            (rule.followed_by, rule.not_followed_by) = (context(), context());
            rule.not_followed_by.take_if(|absent| Some(&*absent) == rule.followed_by.as_ref());
            rule.priority = (rng.u32(..4) == 0).then(|| rng.u8(..5));
            rule.guard = (has_guards && rng.bool()).then(|| rng.u8(..4));
            rule.product =
                [Product::Token, Product::Token, Product::Skip, Product::More][rng.usize(..4)];
            if self.modes > 0 {
                rule.modes = (0..self.modes).filter(|_| rng.u32(..3) > 0).collect();
                let changes = [Change::Push(rng.usize(..self.modes)), Change::Pop];
                rule.change = changes.get(rng.usize(..5)).copied();
            }
            let callbacks = [Callback::NoteBody, Callback::NoteBody, Callback::Bump(2)];
            rule.callback = callbacks.get(rng.usize(..5)).copied().filter(|_| has_callbacks);
            let place = rng.usize(..=self.rules.len());
            self.rules.insert(place, rule);
        }
        self.rules.sort_by_key(|rule| rule.product == Product::Token);
    }
}

/// Writes out the closer of one rule.
pub(crate) struct Closer {
    opener: PikeVM,
    written: String,
}

impl Closer {
    pub(crate) fn of(grammar: &Grammar, rule: &Rule) -> Option<Self> {
        let written = rule.until.clone()?;
        Some(Self { opener: PikeVM::new(&grammar.main_regex(rule)).unwrap(), written })
    }

    /// The closer for the opener at `span` of `input`, unless that is no opener.
    pub(crate) fn text(&self, input: &[u8], span: Range<usize>) -> Option<Vec<u8>> {
        let (mut cache, mut groups) = (self.opener.create_cache(), self.opener.create_captures());
        let search = Input::new(input).range(span.clone()).anchored(Anchored::Yes);
        self.opener.captures(&mut cache, search, &mut groups);
        groups.get_match().filter(|found| found.end() == span.end)?;
        let (mut text, mut rest) = (Vec::new(), self.written.as_str());
        while !rest.is_empty() {
            let length = match rest.find(['{', '}']) {
                Some(0) if rest.starts_with("{{") || rest.starts_with("}}") => {
                    text.push(rest.as_bytes()[0]);
                    2
                }
                Some(0) => {
                    let name = &rest[1..rest.find('}').unwrap()];
                    text.extend(groups.get_group_by_name(name).map_or(&[][..], |it| &input[it]));
                    name.len() + 2
                }
                brace => {
                    let plain = &rest[..brace.unwrap_or(rest.len())];
                    text.extend(plain.bytes());
                    plain.len()
                }
            };
            rest = &rest[length..];
        }
        Some(text)
    }

    /// The first closer after the opener at `span`.
    pub(crate) fn find(&self, input: &[u8], span: Range<usize>) -> Option<Range<usize>> {
        let text =
            self.text(input, span.clone()).expect("the regex crate matches the whole opener");
        let start = span.end + input[span.end..].windows(text.len()).position(|it| it == text)?;
        Some(start..start + text.len())
    }
}
